package org.weir.agent.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SwitchLossTest {
    private SwitchLoss loss = SwitchLoss.NONE;
    private long now = 1_000_000;

    private double inQueuesAfter(int readings, double missing, boolean somePortFull) {
        for (int reading = 0; reading < readings; reading++) {
            now += 200;
            loss = loss.next(missing, somePortFull, now, 200, true);
        }
        return loss.inQueues();
    }

    @Test
    void whatGoesMissingWhileNoPortIsFullIsNotBlamedOnAQueueLater() {
        assertThat(inQueuesAfter(20, 3, false)).isZero();
        assertThat(inQueuesAfter(20, 8, true)).isEqualTo(5);
    }

    @Test
    void aFullPortThatIsSlowForAMomentGoesOnOwningItsLoss() {
        inQueuesAfter(20, 12, true);
        inQueuesAfter(2, 14, false);

        assertThat(inQueuesAfter(20, 12, true)).isEqualTo(12);
    }
}
