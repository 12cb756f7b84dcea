package org.weir.agent.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.weir.api.Cycle;

class HistoryTest {

    private final History history = new History(List.of());

    private void add(int number, String trigger) {
        history.add(new Cycle.Builder().number(number).timeMillis(100_000 + 200 * number).trigger(trigger)
                .status("optimal").utility(1).nonReliability(0).gap(0).iterations(1).solveMillis(1).cycleMillis(1)
                .flows(1).metersChanged(2).applied(true).build(), Duration.ofSeconds(5));
    }

    @Test
    void cyclesForTrafficGetOneEntryAPeriodWhichCountsAllTheirChanges() {
        for (int number = 0; number <= 60; number++) {
            add(number, number == 30 ? "change" : "traffic");
        }

        assertThat(history.cycles()).extracting(Cycle::number, Cycle::metersChanged)
                .containsExactly(tuple(0L, 2), tuple(25L, 50), tuple(30L, 10), tuple(55L, 50));
    }

    @Test
    void aCommandsEntryHasOnlyItsOwnChanges() {
        List<String> triggers = List.of("period", "traffic", "command", "period");
        for (int number = 0; number < triggers.size(); number++) {
            add(number, triggers.get(number));
        }

        assertThat(history.cycles()).extracting(Cycle::number, Cycle::metersChanged)
                .containsExactly(tuple(0L, 2), tuple(2L, 2), tuple(3L, 4));
    }
}
