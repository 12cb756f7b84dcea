package org.weir.agent.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.weir.agent.model.MeterSample;

class DemandTest {
    private static final double LIMIT = 10;
    private static final double FREE = 0.5;
    private static final double FULL = 1;
    private static final double OVERFULL = 1.05;

    private Demand demand = Demand.NONE;
    private long now = 1_000_000;

    private Demand sends(double rate, double seconds, double pathLoad) {
        for (long end = now + Math.round(1000 * seconds); now < end;) {
            now += 200;
            Reading reading = Reading.of(MeterSample.of(rate, Math.max(0, rate - LIMIT), LIMIT, 200), now);
            demand = demand.next(reading, new PathLoad(pathLoad, reading));
        }
        return demand;
    }

    @Test
    void hungerOutlastsTheLastPushByItsPatience() {
        assertThat(sends(11, 1, FULL).hungry()).isTrue();
        assertThat(sends(7, 0.4, FULL).hungry()).isTrue();
        assertThat(sends(7, 0.2, FULL).hungry()).isFalse();
    }

    @Test
    void anOverfullPathKeepsAFlowHungryWhileItUsesHalfOfItsLimit() {
        sends(11, 1, FULL);

        assertThat(sends(6, 10, OVERFULL).hungry()).isTrue();
        assertThat(sends(4, 0.6, OVERFULL).hungry()).isFalse();
        assertThat(sends(6, 10, OVERFULL).hungry()).isFalse();
    }

    @Test
    void theLevelRisesAtOnceAndFallsSoonerTheSurerTheFallIs() {
        assertThat(sends(8, 0.6, FREE).level()).isEqualTo(8);
        assertThat(demand.room()).isCloseTo(8.24, within(1e-9));
        assertThat(sends(7, 0.8, FREE).level()).isEqualTo(8);
        assertThat(sends(7, 0.6, FREE).level()).isEqualTo(7);
        assertThat(sends(1, 0.4, FREE).level()).isEqualTo(7);
        assertThat(sends(1, 0.4, FREE).level()).isEqualTo(1);
    }

    @Test
    void onlyAFullPathEarnsAGrowingFlowATrialWhichEndsWithItsGrowth() {
        sends(1, 2, FREE);
        assertThat(sends(2, 2, FREE).onTrial()).isFalse();

        assertThat(sends(4, 0.2, FULL).room()).isEqualTo(16);
        assertThat(sends(4, 2, FULL).room()).isCloseTo(4.12, within(1e-9));
    }
}
