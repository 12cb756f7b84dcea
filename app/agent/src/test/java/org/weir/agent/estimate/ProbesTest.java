package org.weir.agent.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProbesTest {

    /** Returns the seconds at which an arc that is always in use is probed. */
    private static List<Long> seconds(long learntAt) {
        List<Long> begun = new ArrayList<>();
        Probes probes = Probes.from(1000 * learntAt, 0);
        for (long second = learntAt; second <= 600; second++) {
            if (probes.dueAt(1000 * second)) {
                probes = probes.begin(PortHistory.EMPTY.with(1000 * second, 200, 1, 0, 0, 0), 0);
                begun.add(second);
            }
        }
        return begun;
    }

    @Test
    void probesGrowRareAndThoseOfAllArcsComeToCoincide() {
        assertThat(seconds(0)).containsExactly(15L, 30L, 60L, 120L, 240L, 360L, 480L, 600L);
        assertThat(seconds(37)).startsWith(52L).endsWith(360L, 480L, 600L);
    }

    @Test
    void otherSendersAreWorthAProbeButNotSoonAfterTheLast() {
        Probes probes = Probes.from(0, 7);

        assertThat(probes.dueFor(7, 100_000)).isFalse();
        assertThat(probes.dueFor(8, 14_000)).isFalse();
        assertThat(probes.dueFor(8, 15_000)).isTrue();
    }
}
