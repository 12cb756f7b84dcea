package org.weir.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.weir.solver.Families.NO_MAX;
import static org.weir.solver.Solves.prices;
import static org.weir.solver.Solves.rates;

import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Small problems whose optima follow from the optimality conditions on paper. */
class KnownOptimaTest {
    private static final Offset<Double> CLOSE = within(1e-4);
    private static final int[] FIRST = {0};
    private static final int[] SECOND = {1};
    private static final int[] BOTH = {0, 1};

    private final Problem.Builder builder = Problem.builder();

    @Test
    void logFlowsShareAnArcByWeight() {
        builder.addArc("a", 60, 0, 0);
        for (int weight = 1; weight <= 3; weight++) {
            builder.addFlow("f" + weight, FIRST, 0, NO_MAX, Utility.log(weight));
        }
        Solution solution = expect(10, 20, 30);
        assertThat(solution.price(0)).isCloseTo(0.1, CLOSE);
        assertThat(solution.load(0)).isCloseTo(60, CLOSE);
        assertThat(solution.utility()).isCloseTo(Math.log(10) + 2 * Math.log(20) + 3 * Math.log(30), CLOSE);
    }

    @Test
    void anArcThatOneFlowFillsTakesThePrice() {
        builder.addArc("narrow", 10, 0, 0);
        builder.addArc("wide", 100, 0, 0);
        builder.addFlow("f", BOTH, 0, NO_MAX, Utility.log(2));
        assertThat(prices(expect(10))).containsExactly(new double[] {0.2, 0}, CLOSE);
    }

    /** The long flow pays both prices, so its marginal utility is twice a short one's. */
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.5, 1, 2, 8})
    void aLongFlowYieldsLessAsAlphaGrows(double alpha) {
        builder.addArc("a", 1, 0, 0);
        builder.addArc("b", 1, 0, 0);
        for (int[] path : new int[][] {BOTH, FIRST, SECOND}) {
            builder.addFlow("f", path, 0, NO_MAX, Utility.alphaFair(1, alpha));
        }
        double rate = 1 / (1 + Math.pow(2, 1 / alpha));
        expect(rate, 1 - rate, 1 - rate);
    }

    @Test
    void boundsBindAndTheRestIsShared() {
        builder.addArc("a", 100, 0, 0);
        builder.addFlow("modest", FIRST, 0, 4, Utility.log(1));
        builder.addFlow("guaranteed", FIRST, 60, NO_MAX, Utility.log(1));
        builder.addFlow("fixed", FIRST, 6, 6, Utility.log(1));
        builder.addFlow("off", FIRST, 0, 0, Utility.log(1));
        builder.addFlow("greedy", FIRST, 0, NO_MAX, Utility.log(1));
        expect(4, 60, 6, 0, 30);
    }

    @Test
    void linearFlowsFillInOrderOfWorth() {
        builder.addArc("a", 10, 0, 0);
        builder.addFlow("best", FIRST, 0, 6, Utility.linear(5, 3));
        builder.addFlow("marginal", FIRST, 0, 6, Utility.linear(0, 2));
        builder.addFlow("worst", FIRST, 0, 6, Utility.linear(0, 1));
        builder.addFlow("harmful", FIRST, 1, 6, Utility.linear(0, -1));
        Solution solution = expect(6, 3, 0, 1);
        assertThat(solution.price(0)).isCloseTo(2, CLOSE);
        assertThat(solution.utility()).isCloseTo(5 + 18 + 6 - 1, CLOSE);
    }

    /** 10 − 2x = 8 − y = price, and x + y = 7. */
    @Test
    void quadraticFlowsMeetAtOneMarginalUtility() {
        builder.addArc("a", 7, 0, 0);
        builder.addFlow("x", FIRST, 0, NO_MAX, Utility.quadratic(0, 10, -1));
        builder.addFlow("y", FIRST, 0, NO_MAX, Utility.quadratic(0, 8, -0.5));
        assertThat(expect(3, 4).price(0)).isCloseTo(4, CLOSE);
    }

    /** 6/x = 1 + x. */
    @Test
    void nonReliabilityHoldsAFlowBelowCapacity() {
        builder.addArc("a", 100, 1, 0.5);
        builder.addFlow("f", FIRST, 0, NO_MAX, Utility.log(6));
        Solution solution = expect(2);
        assertThat(solution.nonReliability()).isCloseTo(4, CLOSE);
        assertThat(solution.price(0)).isCloseTo(3, CLOSE);
        assertThat(solution.marginalNonReliability(0)).isCloseTo(3, CLOSE);
    }

    @Test
    void aCapacityFarBeyondAnyLoadDoesNoHarm() {
        builder.addArc("a", 1e18, 1, 0.5);
        builder.addFlow("f", FIRST, 0, NO_MAX, Utility.log(6));
        expect(2);
    }

    @Test
    void aFullArcsPriceIsRiskPlusScarcity() {
        builder.addArc("a", 1, 1, 0.5);
        builder.addFlow("f", FIRST, 0, NO_MAX, Utility.log(6));
        Solution solution = expect(1);
        assertThat(solution.price(0)).isCloseTo(6, CLOSE);
        assertThat(solution.marginalNonReliability(0)).isCloseTo(2, CLOSE);
    }

    @Test
    void aPathThatCrossesAnArcTwiceLoadsItTwice() {
        builder.addArc("a", 12, 0, 0);
        builder.addFlow("twice", new int[] {0, 0}, 0, NO_MAX, Utility.log(1));
        builder.addFlow("once", FIRST, 0, NO_MAX, Utility.log(1));
        expect(3, 6);
    }

    @Test
    void guaranteesThatFillAnArcAreHeldDespiteRounding() {
        builder.addArc("filled", 0.3, 0, 0);
        builder.addArc("open", 1, 0, 0);
        builder.addFlow("x", FIRST, 0.1, NO_MAX, Utility.log(1));
        builder.addFlow("y", BOTH, 0.2, NO_MAX, Utility.log(1));
        builder.addFlow("z", SECOND, 0, NO_MAX, Utility.log(1));
        assertThat(expect(0.1, 0.2, 0.8).price(0)).isCloseTo(10, CLOSE);
    }

    @Test
    void aFlowStarvedByADeadArcIsLeftOutOfTheUtility() {
        builder.addArc("dead", 0, 0, 0);
        builder.addArc("live", 8, 0, 0);
        builder.addFlow("starved", BOTH, 0, 5, Utility.log(1));
        builder.addFlow("served", SECOND, 0, NO_MAX, Utility.log(1));
        assertThat(expect(0, 8).utility()).isCloseTo(Math.log(8), CLOSE);
    }

    @Test
    void flowsWithNoArcsTakeWhatTheyWant() {
        builder.addFlow("capped", new int[0], 0, 7, Utility.log(1));
        builder.addFlow("sated", new int[0], 0, NO_MAX, Utility.quadratic(0, 6, -1));
        builder.addFlow("indifferent", new int[0], 2, NO_MAX, Utility.linear(0, 0));
        builder.addFlow("unlimited", new int[0], 1, NO_MAX, Utility.log(1));
        Solution solution = Solver.newton().solve(builder.build(), SolveOptions.defaults(), WarmStart.none());
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(rates(solution)).containsExactly(7, 3, 2, NO_MAX);
        assertThat(solution.utility()).isCloseTo(Math.log(7) + 9, CLOSE);
    }

    @Test
    void noFlowsIsOptimalAtOnce() {
        assertThat(expect().iterations()).isZero();
        builder.addArc("idle", 10, 2, 1);
        Solution solution = expect();
        assertThat(solution.gap()).isZero();
        assertThat(solution.load(0)).isZero();
    }

    /** x² + 4y² = 8 with 1/x = 2θx and 1/y = 8θy. */
    @Test
    void aLevelIsSpentWhereItBuysMost() {
        builder.addArc("a", 100, 0, 1);
        builder.addArc("b", 100, 0, 4);
        builder.addFlow("x", FIRST, 0, NO_MAX, Utility.log(1));
        builder.addFlow("y", SECOND, 0, NO_MAX, Utility.log(1));
        builder.maxNonReliability(8);
        Solution solution = expect(2, 1);
        assertThat(solution.levelPrice()).isCloseTo(0.125, CLOSE);
        assertThat(solution.marginalNonReliability(0)).isCloseTo(0.5, CLOSE);
    }

    /** No price for the level yields y = 3 by itself: below 1 it gives 10, and above 1 it gives 0. */
    @Test
    void aLevelSplitsALinearFlow() {
        builder.addArc("a", 10, 1, 0);
        builder.addArc("b", 10, 2, 0);
        builder.addFlow("x", FIRST, 0, NO_MAX, Utility.linear(0, 2));
        builder.addFlow("y", SECOND, 0, NO_MAX, Utility.linear(0, 2));
        builder.maxNonReliability(16);
        expect(10, 3);
    }

    @Test
    void aLooseLevelMakesNonReliabilityFree() {
        builder.addArc("a", 10, 5, 5);
        builder.addFlow("f", FIRST, 0, NO_MAX, Utility.log(1));
        builder.maxNonReliability(1e6);
        assertThat(expect(10).levelPrice()).isCloseTo(0, CLOSE);
    }

    @Test
    void aLevelOfZeroLeavesOnlySafeArcs() {
        builder.addArc("risky", 10, 0, 1);
        builder.addArc("safe", 10, 0, 0);
        builder.addFlow("x", BOTH, 0, NO_MAX, Utility.linear(0, 9));
        builder.addFlow("y", SECOND, 0, NO_MAX, Utility.log(1));
        builder.maxNonReliability(0);
        Solution solution = Solver.newton().solve(builder.build(), SolveOptions.defaults(), WarmStart.none());
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(rates(solution)).containsExactly(new double[] {0, 10}, CLOSE);
    }

    private Solution expect(double... rates) {
        Solution solution = Solves.optimal(builder.build(), 1e-12);
        assertThat(rates(solution)).containsExactly(rates, CLOSE);
        return solution;
    }
}
