package org.weir.lab.openflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PollBrakeTest {
    private final PollBrake brake = new PollBrake();

    @Test
    void aBurstOfChangesStopsThePollsUntilItIsFifteenSecondsOld() {
        pass(60, 0);
        pass(1, 400);

        pass(14, 0);
        assertThat(brake.admitPoll()).isFalse();
        pass(1, 0);
        assertThat(brake.admitPoll()).isTrue();
    }

    @Test
    void aTrickleOfChangesStopsNothing() {
        pass(60, 0);
        pass(5, 50);

        assertThat(brake.admitPoll()).isTrue();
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
