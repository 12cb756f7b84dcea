package org.weir.agent.observe.polls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SteadyRateTest {
    private final SteadyRate steady = new SteadyRate(500);

    @ParameterizedTest
    @ValueSource(ints = {501, 503, 507, 520})
    void aCounterThatIsRefreshedInStepsGivesASteadyRate(int refreshMillis) {
        double worstPoll = 0;
        for (int poll = 1; poll < 200; poll++) {
            long counted = (poll * 5000L / refreshMillis - (poll - 1) * 5000L / refreshMillis) * refreshMillis;
            double polled = 8.0 * counted / 5000;
            double estimate = steady.next(polled, 5000);
            if (poll > 5) {
                worstPoll = Math.max(worstPoll, Math.abs(polled / 8 - 1));
                assertThat(estimate).isCloseTo(8, withinPercentage(4));
            }
        }
        assertThat(worstPoll).isGreaterThan(0.06);
    }

    @Test
    void aRealChangeIsBelievedAtOnce() {
        steady.next(8, 5000);
        steady.next(8, 5000);

        assertThat(steady.next(9.5, 5000)).isEqualTo(9.5);
        assertThat(steady.next(0, 500)).isZero();
    }

    @Test
    void aChangeThatLooksLikeLagIsBelievedWhenItLasts() {
        steady.next(8, 20_000);

        assertThat(steady.next(8.7, 5000)).isLessThan(8.2);
        assertThat(steady.next(8.7, 5000)).isCloseTo(8.7, withinPercentage(0.1));
    }

    @Test
    void aCounterWithoutLagIsLeftAlone() {
        SteadyRate exact = new SteadyRate(0);
        exact.next(8, 5000);

        assertThat(exact.next(8.01, 5000)).isEqualTo(8.01);
    }
}
