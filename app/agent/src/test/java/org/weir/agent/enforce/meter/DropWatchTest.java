package org.weir.agent.enforce.meter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which counters show a meter that passes nothing. */
class DropWatchTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        "a meter that passes nothing       | 15 25 35 | 10 20 30 | 0 to 1000",
        "one that passes a little          | 15 26 37 | 10 20 30 |",
        "a flood that has ended            | 15 25 25 | 10 20 20 |",
        "one that was rewritten            | 30 40 10 | 30 40 10 |",
        "an idle one that starts to drop   |  5  5 15 |  0  0 10 |",
        "a switch that counts only drops   | -1 -1 -1 | 10 20 30 |"})
    void tellsOfDropsAfterASecondInWhichNothingPassed(String scene, String in, String dropped, String expected) {
        List<String> alarms = new ArrayList<>();
        DropWatch watch = new DropWatch((id, from, to) -> alarms.add(from + " to " + to));
        for (int second = 0; second < 3; second++) {
            watch.counted(1, Long.parseLong(in.split(" +")[second]), Long.parseLong(dropped.split(" +")[second]),
                    1_000L * second);
        }

        assertThat(alarms).as(scene).isEqualTo(expected == null ? List.of() : List.of(expected));
    }
}
