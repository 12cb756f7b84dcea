package org.weir.agent.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.weir.api.Cycle;

class HistoryTest {

    @Test
    void cyclesForTrafficGetOneEntryAPeriodWhichCountsAllTheirChanges() {
        History history = new History(List.of());
        for (int number = 0; number <= 60; number++) {
            history.add(new Cycle.Builder().number(number).timeMillis(100_000 + 200 * number)
                    .trigger(number == 30 ? "change" : "traffic").status("optimal").utility(1).nonReliability(0).gap(0)
                    .iterations(1).solveMillis(1).cycleMillis(1).flows(1).metersChanged(2).applied(true).build(),
                    Duration.ofSeconds(5));
        }

        assertThat(history.cycles()).extracting(Cycle::number, Cycle::metersChanged)
                .containsExactly(tuple(0L, 2), tuple(25L, 50), tuple(30L, 10), tuple(55L, 50));
    }
}
