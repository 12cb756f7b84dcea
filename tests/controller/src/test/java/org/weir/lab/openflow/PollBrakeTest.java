package org.weir.lab.openflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the lab needs of the brake on rule polls. */
class PollBrakeTest {
    private final PollBrake brake = new PollBrake();

    @ParameterizedTest(name = "{0} s of {1} changes, then {2} s of none: {3}")
    @CsvSource({
        // Busy seconds, changes in each, quiet seconds, whether a poll goes out.
        " 0,   0,  0, true",
        " 5,  50,  0, true",
        "90,  50,  0, true",
        " 1, 400,  0, false",
        " 1, 400, 14, false",
        " 1, 400, 15, true",
        "90, 501,  0, false",
        "90, 501, 15, true",
    })
    void aRushOfChangesStopsThePollsForAWhile(int busySeconds, int changes, int quietSeconds, boolean polls) {
        pass(busySeconds, changes);
        pass(quietSeconds, 0);

        assertThat(brake.admitPoll()).isEqualTo(polls);
    }

    @Test
    void fivePollsAreSkippedWhileOneIsUnanswered() {
        assertThat(IntStream.range(0, 7).mapToObj(poll -> brake.admitPoll()))
                .containsExactly(true, false, false, false, false, false, true);

        brake.replied();
        assertThat(brake.admitPoll()).isTrue();
    }

    private void pass(int seconds, int changesPerSecond) {
        for (int second = 0; second < seconds; second++) {
            brake.recordChanges(changesPerSecond);
            brake.tick();
        }
    }
}
