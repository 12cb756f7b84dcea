package org.weir.agent.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.weir.agent.model.MeterSample;
import org.weir.agent.model.Traffic;

class FloodingTest {
    private static final double LIMIT = 10;

    private Flooding flooding = Flooding.NO;
    private double overflow;
    private long now = 1_000_000;

    private boolean sampled(int samples, double... offers) {
        for (int sample = 0; sample < samples; sample++) {
            double offered = offers[sample % offers.length];
            now += 200;
            MeterSample meter = MeterSample.of(offered, Math.max(0, offered - LIMIT), LIMIT, 200);
            flooding = flooding.next(Reading.of(meter, now), overflow);
        }
        return flooding.flood();
    }

    private boolean polled(double offered) {
        now += 5000;
        flooding = flooding.next(Reading.of(Traffic.of(offered, now, 5000), LIMIT, now), overflow);
        return flooding.flood();
    }

    @Test
    void heavyLossIsProofOnceItHasLastedWithoutABreak() {
        assertThat(sampled(12, 15, 20, 15, 9)).isFalse();
        assertThat(sampled(3, 15, 20)).isFalse();
        assertThat(sampled(1, 20)).isTrue();
    }

    @Test
    void lightLossIsProofOnlyIfTheRateStandsStill() {
        assertThat(sampled(20, 10.5, 11.5)).isFalse();
        assertThat(sampled(20, 10.1)).isFalse();
        assertThat(sampled(4, 10.5, 10.7)).isTrue();
    }

    @Test
    void lossOnItsPathIsProofWhileAFullBucketStillHidesTheRest() {
        overflow = 0.1;

        assertThat(sampled(20, 8, 9, 10.1)).isFalse();
        assertThat(sampled(20, 9.9)).as("it keeps to its limit").isFalse();
        assertThat(sampled(1, 10.1)).isTrue();
    }

    @Test
    void aFloodThatPausesIsKnownAgainAtOnce() {
        sampled(4, 15);

        assertThat(sampled(3, 0)).isTrue();
        assertThat(sampled(1, 0)).isFalse();
        assertThat(sampled(4, 15)).isTrue();
    }

    @Test
    void aFlowThatFallsShortOfItsLimitWhileItIsDroppedIsSparedForAMinute() {
        sampled(4, 15);
        for (int sample = 0; sample < 4; sample++) {
            now += 200;
            flooding = flooding.next(Reading.of(MeterSample.of(8, 1, LIMIT, 200), now), overflow);
        }

        assertThat(sampled(299, 15)).isFalse();
        assertThat(sampled(4, 15)).isTrue();
    }

    @Test
    void aVerdictFromATimeOfStarvationIsJudgedByTheRatesSince() {
        flooding = Flooding.at(0.1);

        assertThat(sampled(5, 12)).isTrue();
        assertThat(sampled(5, 6)).isFalse();
    }

    @Test
    void anInheritedVerdictOutlastsThePollThatComesBeforeTheFirstSample() {
        flooding = Flooding.at(15);

        assertThat(polled(15)).isTrue();
        assertThat(sampled(10, 15)).isTrue();
    }

    @Test
    void pollsAloneEndTheVerdictUntilSamplesReturn() {
        sampled(4, 15);
        polled(15);

        assertThat(polled(15)).isFalse();
        assertThat(polled(15)).isFalse();
        assertThat(sampled(4, 15)).isTrue();
    }
}
