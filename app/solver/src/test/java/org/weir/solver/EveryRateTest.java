package org.weir.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.weir.solver.Families.NO_MAX;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** At the default gap, optimal means that each rate with a strictly concave utility is within 0.1%. */
class EveryRateTest {
    private static final int PROBLEMS = Integer.getInteger("problems", 400);

    private final Problem.Builder builder = Problem.builder();

    @Test
    void plantedOptimaAreFound() {
        List<String> faults = new ArrayList<>();
        double worst = 0;
        for (int seed = 0; seed < PROBLEMS; seed++) {
            PlantedProblem planted = new PlantedProblem(seed);
            Solution solution = Solves.honest(solve(planted.problem, SolveOptions.defaults()));
            double error = planted.worstError(solution);
            worst = Math.max(worst, error);
            if (solution.status() != Status.OPTIMAL || !(error <= 1e-3)) {
                faults.add("seed " + seed + " " + planted.traits + ": " + solution + ", a rate off by " + error);
            }
        }
        System.out.printf("%,d planted problems: %d wrong or not converged; the worst rate is off by %.3f%%%n",
                PROBLEMS, faults.size(), 100 * worst);
        assertThat(faults).isEmpty();
    }

    @Test
    void clearingArcsDoesNotUndoEveryStepPastABound() {
        PlantedProblem planted = new PlantedProblem(7049);
        assertThat(planted.worstError(Solves.optimal(planted.problem, 1e-6))).isLessThan(1e-3);
    }

    @Test
    void aQuadraticFlowIsNotLeftAtZeroWhenItsRateIsJustAbove() {
        PlantedProblem planted = new PlantedProblem(15_016);

        assertThat(planted.worstError(Solves.optimal(planted.problem, 1e-6))).isLessThan(1e-3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.5, 1, 2, 8})
    void aHeavyFlowElsewhereLeavesLightOnesTheirRates(double alpha) {
        Solution solution = Solves.optimal(lightBesideHeavy(alpha), 1e-6);
        double rate = 300 / (1 + Math.pow(2, 1 / alpha));
        assertThat(solution.rate(1)).isCloseTo(rate, withinPercentage(0.1));
        assertThat(solution.rate(2)).isCloseTo(300 - rate, withinPercentage(0.1));
        assertThat(solution.price(1)).isCloseTo(1e-3 * Math.pow(300 - rate, -alpha), withinPercentage(0.1 * alpha));
    }

    @Test
    void aRateThatIsTheDifferenceOfTwoCapacitiesIsFound() {
        int[] both = {builder.addArc("narrower", 400_000, 0, 0), builder.addArc("wider", 400_000.002, 0, 0)};
        builder.addFlow("heavy", both, 0, NO_MAX, Utility.log(1e6));
        builder.addFlow("light", new int[] {both[1]}, 0, NO_MAX, Utility.log(1e-3));
        assertThat(Solves.optimal(builder.build(), 1e-6).rate(1)).isCloseTo(0.002, withinPercentage(0.1));
    }

    @Test
    void aLightFlowBreaksTheTieOfTwoLinearOnes() {
        int[] both = {builder.addArc("shared", 1000, 0, 0), builder.addArc("side", 700, 0, 0)};
        builder.addFlow("long", both, 0, NO_MAX, Utility.linear(0, 1));
        builder.addFlow("short", new int[] {both[0]}, 0, NO_MAX, Utility.linear(0, 1));
        builder.addFlow("light", new int[] {both[1]}, 0, NO_MAX, Utility.alphaFair(1e-3, 2));
        assertThat(Solves.optimal(builder.build(), 1e-6).rate(2)).isCloseTo(700, withinPercentage(0.1));
    }

    @Test
    void thousandsOfLinearFlowsOnEachArcSettleInAFewSteps() {
        Random random = new Random(1);
        int arcs = 60;
        for (int arc = 0; arc < arcs; arc++) {
            builder.addArc("a" + arc, 500 + 1000 * random.nextDouble(), 0, 0);
        }
        for (int flow = 0; flow < 100_000; flow++) {
            double weight = 1 + 3 * random.nextDouble();
            builder.addFlow("f" + flow, random.ints(0, arcs).distinct().limit(3).toArray(), 0, 1,
                    flow % 2 == 0 ? Utility.log(weight / 4) : Utility.linear(0, weight));
        }

        assertThat(Solves.optimal(builder.build(), 1e-6).iterations()).isLessThan(60);
    }

    @Test
    void aProvenGapIsNotOptimalUntilTheRatesAreRight() {
        Problem problem = lightBesideHeavy(2);
        Solution stopped = solve(problem, Solves.ticks(0));
        for (int budget = 1; stopped.gap() > 1e-6; budget++) {
            stopped = solve(problem, Solves.ticks(budget));
        }
        assertThat(stopped.status()).isEqualTo(Status.BUDGET);
    }

    @Test
    void aLooserGapAsksForTheTotalAlone() {
        Problem problem = lightBesideHeavy(2);
        assertThat(Solves.optimal(problem, 2e-6).iterations()).isLessThan(Solves.optimal(problem, 1e-6).iterations());
    }

    private Problem lightBesideHeavy(double alpha) {
        builder.addFlow("heavy", new int[] {builder.addArc("far", 0.5, 0, 0)}, 0, NO_MAX, Utility.log(1e6));
        int[] both = {builder.addArc("up", 300, 0, 0), builder.addArc("down", 300, 0, 0)};
        for (int[] path : new int[][] {both, {both[0]}, {both[1]}}) {
            builder.addFlow("light", path, 0, NO_MAX, Utility.alphaFair(1e-3, alpha));
        }
        return builder.build();
    }

    private static Solution solve(Problem problem, SolveOptions options) {
        return Solver.newton().solve(problem, options, WarmStart.none());
    }
}
