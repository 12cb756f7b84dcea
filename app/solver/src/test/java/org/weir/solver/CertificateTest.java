package org.weir.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.weir.solver.Families.NO_MAX;

import org.junit.jupiter.api.Test;

/** Given rates are made feasible with no more loss than need be, and given prices prove exactly the gap they should. */
class CertificateTest {
    private static final Utility WORTH_THREE = Utility.linear(0, 3);

    private final Problem.Builder builder = Problem.builder();

    @Test
    void whatIsAboveAGuaranteeShrinksByTheWorstOverloadOnThePath() {
        int tight = builder.addArc("tight", 10, 0, 0);
        int snug = builder.addArc("snug", 13, 0, 0);
        builder.addFlow("both", new int[] {snug, tight}, 4, NO_MAX, WORTH_THREE);
        builder.addFlow("on tight", new int[] {tight}, 0, NO_MAX, WORTH_THREE);
        builder.addFlow("on snug", new int[] {snug}, 0, NO_MAX, WORTH_THREE);

        assertThat(Solves.rates(judge(new double[] {10, 6, 6}, 0, 0))).containsExactly(7, 3, 4.5);
    }

    @Test
    void riskyFlowsShrinkUntilTheyMeetTheLevelAndSafeOnesStay() {
        builder.maxNonReliability(40);
        builder.addFlow("risky", new int[] {builder.addArc("risky", 100, 2, 2)}, 3, NO_MAX, WORTH_THREE);
        builder.addFlow("safe", new int[] {builder.addArc("safe", 100, 0, 0)}, 0, NO_MAX, WORTH_THREE);

        assertThat(Solves.rates(judge(new double[] {10, 10}, 0, 0)))
                .containsExactly(new double[] {4, 10}, within(1e-12));
    }

    @Test
    void theGapCountsTheFlowsSurplusAndTheArcsProfit() {
        addFlowOnRiskyArc();

        // At this price the flow gains 3 and the arc 2.25. The rate is worth 6 and costs 3.
        assertThat(judge(new double[] {2}, 2.5).gap()).isCloseTo((3 + 2.25 - (6 - 3)) / (6 + 3), within(1e-12));
    }

    @Test
    void underALevelTheBoundPaysForItAndTheObjectiveDoesNot() {
        addFlowOnRiskyArc();
        builder.maxNonReliability(8);

        assertThat(judge(new double[] {2}, 2.5).gap()).isCloseTo((3 + 2.25 + 8 - 6) / 6, within(1e-12));
    }

    @Test
    void aScaleBelowOneCountsAsOne() {
        builder.addFlow("f", new int[] {builder.addArc("a", 0.25, 0, 0)}, 0, NO_MAX, WORTH_THREE);

        assertThat(judge(new double[] {0.125}, 3).gap()).isEqualTo(0.375);
    }

    @Test
    void anArcThatGuaranteesFillGetsJustThePriceThatHoldsItsFlows() {
        int[] path = {builder.addArc("wide", 30, 0, 0), builder.addArc("narrow", 10, 0, 0),
            builder.addArc("open", 100, 0, 0)};
        builder.addFlow("held", path, 10, 50, Utility.log(5));
        builder.addFlow("fixed", new int[] {path[0]}, 20, 20, Utility.log(1000));

        assertThat(Solves.prices(judge(new double[] {50, 20}, 0, 0, 0.125))).containsExactly(0, 0.375, 0.125);
    }

    @Test
    void aFlowWithAnInfiniteMarginalUtilityIsDeterredFromADeadArc() {
        builder.addFlow("f", new int[] {builder.addArc("dead", 0, 0, 0)}, 0, 100, Utility.alphaFair(1, 0.5));

        assertThat(Solves.optimal(builder.build(), 1e-6).price(0)).isBetween(1e8, 1e12);
    }

    @Test
    void aLogFlowCappedAtZeroIsLeftOutOfTheUtility() {
        builder.addFlow("f", new int[] {builder.addArc("a", 10, 0, 0)}, 0, 0, Utility.log(1));

        assertThat(Solves.optimal(builder.build(), 1e-6).utility()).isZero();
    }

    @Test
    void guaranteesThatUseUpTheLevelAreHeldDespiteRounding() {
        int[] path = {builder.maxNonReliability(0.3).addArc("a", 10, 1, 0)};
        builder.addFlow("x", path, 0.1, 5, Utility.log(1));
        builder.addFlow("y", path, 0.2, 5, Utility.log(1));

        Solution solution = Solver.newton().solve(builder.build(), SolveOptions.defaults(), WarmStart.none());

        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(Solves.rates(solution)).containsExactly(0.1, 0.2);
    }

    private void addFlowOnRiskyArc() {
        builder.addFlow("f", new int[] {builder.addArc("a", 10, 1, 0.25)}, 0, 6, WORTH_THREE);
    }

    private Solution judge(double[] rates, double... prices) {
        return Solves.honest(
                Solver.given(rates, prices).solve(builder.build(), SolveOptions.defaults(), WarmStart.none()));
    }
}
