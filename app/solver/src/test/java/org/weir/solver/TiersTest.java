package org.weir.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.weir.solver.Stop.Cause;

/** Priorities and steps under utility fairness. */
class TiersTest {
    private static final String SEED = "2013";
    private static final double NO_MAX = Double.POSITIVE_INFINITY;
    private static final Utility EVEN = Utility.log(1);

    @Property(seed = SEED, tries = 200)
    void eachTiersPricesProveItsGap(@ForAll long seed) {
        Solution solution = solve(tiered(seed), WarmStart.none());
        TierJudge judge = new TierJudge(solution).assertFeasible();

        assertThat(solution.gap()).isLessThanOrEqualTo(1e-6);
        for (int priority : solution.problem().priorities()) {
            assertThat(judge.gap(priority)).isBetween(-1e-8, solution.gap() + 1e-8);
        }
    }

    @Property(seed = SEED, tries = 60)
    void aStoppedSolveIsFeasibleAndGivesNoLowerTierWhatAHigherMightTake(@ForAll long seed) {
        Problem problem = tiered(seed);
        Status status = Status.BUDGET;
        for (int budget = 0; status == Status.BUDGET; budget += 1 + budget / 2) {
            Solution stopped = Solver.newton().solve(problem, Solves.ticks(budget), WarmStart.none());
            int top = problem.priorities()[0];
            assertThat(new TierJudge(stopped).assertFeasible().gap(top)).isLessThanOrEqualTo(stopped.gap() + 1e-8);
            int[] wantedBy = new int[problem.arcCount()];
            Arrays.fill(wantedBy, Integer.MIN_VALUE);
            flows(problem).filter(flow -> stopped.stop(flow).cause() == Cause.UNFINISHED).forEach(flow ->
                    Arrays.stream(problem.path(flow)).forEach(arc ->
                            wantedBy[arc] = Math.max(wantedBy[arc], problem.priority(flow))));
            assertThat(flows(problem).filter(flow -> stopped.rate(flow) > problem.min(flow))).allMatch(
                    flow -> Arrays.stream(problem.path(flow)).allMatch(arc -> wantedBy[arc] <= problem.priority(flow)));
            status = stopped.status();
        }
        assertThat(status).isEqualTo(Status.OPTIMAL);
    }

    @Example
    void eachTierStartsWarmFromItsOwnPrices() {
        int cold = 0;
        int warm = 0;
        for (int seed = 0; seed < 30; seed++) {
            Solution first = solve(tiered(seed), WarmStart.none());
            cold += first.iterations();
            warm += solve(tiered(seed), first.warmStart()).iterations();
        }
        assertThat(warm).isLessThan(cold / 4);
    }

    @Example
    void higherLoadCountsInALowerTiersNonReliability() {
        Problem.Builder builder = Problem.builder();
        int[] path = {builder.addArc("a", 100, 0, 0.05)};
        builder.setPriority(builder.addFlow("high", path, 0, 3, EVEN), 1);
        builder.addFlow("low", path, 0, NO_MAX, EVEN);
        Solution solution = solve(builder.build(), WarmStart.none());

        // 1 / x = 0.1 * (3 + x)
        assertThat(Solves.rates(solution)).containsExactly(new double[] {3, 2}, within(2e-3));
        assertThat(solution.price(0, 1)).isCloseTo(0.3, within(1e-3));
        assertThat(solution.price(0, 0)).isCloseTo(0.5, within(1e-3)).isEqualTo(solution.price(0));
        assertThat(solution.stop(0).cause()).isEqualTo(Cause.MAX);
        assertThat(solution.stop(1).arc()).isZero();
        assertThat(solution.stop(1).fairShare()).isCloseTo(2, within(1e-2));
    }

    @Example
    void aLevelGoesToTheHighestTierFirst() {
        for (double cap : new double[] {4, NO_MAX}) {
            Problem.Builder builder = Problem.builder().maxNonReliability(10);
            builder.setPriority(builder.addFlow("high", new int[] {builder.addArc("a", 99, 1, 0)}, 0, cap, EVEN), 1);
            builder.addFlow("low", new int[] {builder.addArc("b", 99, 2, 0)}, 1, NO_MAX, EVEN);
            Solution solution = solve(builder.build(), WarmStart.none());

            new TierJudge(solution).assertFeasible();
            assertThat(Solves.rates(solution))
                    .containsExactly(cap == 4 ? new double[] {4, 3} : new double[] {8, 1}, within(1e-4));
            assertThat(solution.stop(1).cause()).isEqualTo(cap == 4 ? Cause.ARC : Cause.HIGHER_TIER);
        }
    }

    @Example
    void theGuaranteesOfAllTiersMustFitTogether() {
        Problem.Builder builder = Problem.builder();
        int[] path = {builder.addArc("wide", 99, 0, 0), builder.addArc("narrow", 10, 0, 0)};
        builder.setPriority(builder.addFlow("high", path, 6, NO_MAX, EVEN), 1);
        builder.addFlow("low", path, 6, NO_MAX, EVEN);
        Solution solution = Solver.newton().solve(builder.build(), SolveOptions.defaults(), WarmStart.none());

        assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(solution.arcsAtFault()).containsExactly(1);
    }

    @Example
    void aStopUnderOneTierNamesTheArcWithNoRoomOrNothing() {
        Problem.Builder builder = Problem.builder();
        int dear = builder.addArc("dear", 10, 1, 0);
        int down = builder.addArc("down", 0, 0, 0);
        builder.addFlow("cut", new int[] {dear, down}, 0, NO_MAX, EVEN);
        builder.addFlow("sated", new int[] {builder.addArc("idle", 99, 0, 0)}, 0, NO_MAX, Utility.quadratic(0, 2, -1));
        Solution solution = solve(builder.build(), WarmStart.none());

        assertThat(solution.stop(0).arc()).isEqualTo(down);
        assertThat(solution.stop(1).cause()).isEqualTo(Cause.NOTHING);
    }

    @Example
    void thePublishedMethodsRefusePriorities() {
        assertThatThrownBy(() -> Solver.uzawa(GradientOptions.published())
                .solve(tiered(1), SolveOptions.defaults(), WarmStart.none()))
                .hasMessage("only newton takes priorities");
    }

    @Example
    void stepsAnswerAPriceByTheirBandwidthFunction() {
        Utility steps = Utility.steps(new double[] {10, 12}, new double[] {10, 1, 4});

        assertThat(Arrays.stream(new double[] {0.5, 1, 2, 3, 5}).map(share -> steps.rateAt(1 / share)).toArray())
                .containsExactly(new double[] {5, 10, 11, 12, 20}, within(1e-12));
        assertThat(steps.marginal(20)).isEqualTo(0.2);
        assertThat(steps.value(5)).isEqualTo(Utility.log(10).value(5));
        assertThat(steps.value(20))
                .isCloseTo(10 * Math.log(10) + Math.log(3) + 4 * Math.log(5.0 / 3), within(1e-12));
        assertThat(steps.function().splitAmong(4).rateAt(0.2)).isCloseTo(5, within(1e-12));
        assertThat(steps.function().times(2).rateAt(0.4)).isCloseTo(20, within(1e-12));
    }

    /** Three tiers with every utility, guarantees, caps and non-reliability. The lowest tiers often get nothing. */
    private static Problem tiered(long seed) {
        Random random = new Random(seed);
        Networks network = Networks.tangle(random, 12, 24, () -> 25 + 100 * random.nextDouble());
        Problem.Builder builder = Problem.builder();
        for (int arc = 0; arc < network.capacity.length; arc++) {
            builder.addArc("arc" + arc, network.capacity[arc], arc % 4 == 0 ? 0.01 : 0, arc % 3 == 0 ? 1e-3 : 0);
        }
        for (int flow = 0; flow < network.paths.size(); flow++) {
            double weight = 0.5 + 3 * random.nextDouble();
            Utility[] utilities = {Utility.log(weight), Utility.alphaFair(10 * weight, 2), Utility.linear(0, weight),
                Utility.quadratic(0, weight, -0.1), Utility.steps(new double[] {2, 6}, new double[] {9, 0.2, weight})};
            builder.addFlow("flow" + flow, network.paths.get(flow), random.nextInt(3) == 0 ? random.nextDouble() : 0,
                    random.nextInt(4) == 0 ? NO_MAX : 1 + 20 * random.nextDouble(), utilities[random.nextInt(5)]);
            builder.setPriority(flow, flow % 3 - 1);
        }
        return builder.build();
    }

    private static IntStream flows(Problem problem) {
        return IntStream.range(0, problem.flowCount());
    }

    private static Solution solve(Problem problem, WarmStart start) {
        Solution solution = Solver.newton().solve(problem, SolveOptions.defaults(), start);
        assertThat(solution.status()).as("%s", solution).isEqualTo(Status.OPTIMAL);
        return solution;
    }
}
