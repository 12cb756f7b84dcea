package org.weir.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.weir.solver.Stop.Cause;

class MaxMinTest {
    private static final String SEED = "2015";
    private static final double NO_MAX = Double.POSITIVE_INFINITY;
    private static final Utility EVEN = Utility.log(1);

    @Property(seed = SEED, tries = 200)
    void agreesWithTheDefinitionInFractions(@ForAll long seed) {
        assertExact(new RandomTree(seed, 14, 6, 1), 1e-12);
    }

    @Property(seed = SEED, tries = 8)
    void agreesOnLargerTrees(@ForAll long seed) {
        assertExact(new RandomTree(seed, 40, 12, 2), 1e-12);
    }

    /** A fair share has 16 digits, and a rate is a heavy weight times a difference of such shares. */
    @Property(seed = SEED, tries = 100)
    void agreesWhenWeightsSpanSixMagnitudes(@ForAll long seed) {
        assertExact(new RandomTree(seed, 12, 5, 10), 1e-8);
    }

    /** A light member makes its group's fair share race, until a heavy one joins in. */
    @Example
    void aHeavyMemberGainsNothingFromTheRoundingOfItsStart() {
        for (int heavy = 1; heavy < 20; heavy++) {
            Problem.Builder builder = Problem.builder().fairness(Fairness.MAX_MIN);
            builder.addGroup("g", Problem.NO_GROUP, Utility.steps(new double[] {1}, new double[] {1e-5, 1e3}), 100);
            builder.setGroup(builder.addFlow("light", new int[0], 0, NO_MAX, Utility.log(1e-5)), 0);
            builder.setGroup(builder.addFlow("heavy", new int[0], 3, NO_MAX, Utility.log(heavy)), 0);

            assertThat(solve(builder.build()).groupRate(0)).isBetween(100 - 1e-6, 100 + 1e-9);
        }
    }

    @Property(seed = SEED, tries = 200)
    void weightsBeyondFloatingPointStillGiveFeasibleRates(@ForAll long seed) {
        assertFeasible(Solver.newton()
                .solve(new RandomTree(seed, 8, 5, 1000).problem, SolveOptions.defaults(), WarmStart.none()));
    }

    @Example
    void anOverflowIsNotCalledOptimal() {
        for (double weight : new double[] {1e-310, Double.MAX_VALUE}) {
            Problem.Builder builder = Problem.builder().fairness(Fairness.MAX_MIN);
            int[] path = {builder.addArc("a", 10, 0, 0)};
            builder.addFlow("f", path, 0, NO_MAX, Utility.log(weight));
            builder.addFlow("g", path, 0, NO_MAX, Utility.log(weight));
            Solution solution = Solver.newton().solve(builder.build(), SolveOptions.defaults(), WarmStart.none());

            assertFeasible(solution);
            assertThat(solution.status()).isEqualTo(Status.NOT_CONVERGED);
        }
    }

    @Property(seed = SEED, tries = 60)
    void whatStoppedEachFlowIsReallyFull(@ForAll long seed) {
        Solution solution = solve(new RandomTree(seed, 300, 16, 3).problem);
        Problem problem = solution.problem();
        assertFeasible(solution);
        for (int flow = 0; flow < problem.flowCount(); flow++) {
            Stop stop = solution.stop(flow);
            if (stop.cause() == Cause.MAX) {
                assertThat(solution.rate(flow)).isEqualTo(problem.max(flow));
            } else if (stop.cause() == Cause.GROUP_MAX) {
                assertThat(solution.groupRate(stop.group())).isCloseTo(problem.groupMax(stop.group()), within(1e-9));
            } else {
                assertThat(problem.path(flow)).contains(stop.arc());
                assertThat(solution.load(stop.arc())).isCloseTo(problem.capacity(stop.arc()), within(1e-9));
            }
            double atThatShare = problem.utility(flow).rateAt(1 / stop.fairShare());
            assertThat(solution.rate(flow)).isCloseTo(Math.max(problem.min(flow), atThatShare), within(1e-9));
        }
    }

    @Property(seed = SEED, tries = 6)
    void aStoppedSolveIsFeasibleAndServesTheHighestTierFirst(@ForAll long seed) {
        Problem problem = new RandomTree(seed, 600, 16, 2).problem;
        Solution full = solve(problem);
        Solution stopped = null;
        for (int budget = 0; stopped == null || stopped.status() == Status.BUDGET; budget++) {
            Solution partial = Solver.newton().solve(problem, Solves.ticks(budget), WarmStart.none());
            int unfinished = flows(problem).filter(flow -> partial.rate(flow) != full.rate(flow))
                    .map(problem::priority).max().orElse(Integer.MIN_VALUE);
            assertFeasible(partial);
            assertThat(flows(problem).filter(flow -> problem.priority(flow) < unfinished))
                    .allMatch(flow -> partial.rate(flow) == problem.min(flow));
            assertThat(flows(problem)).allMatch(flow -> partial.rate(flow) <= full.rate(flow) + 1e-9);
            assertThat(partial.gap()).isEqualTo(partial.status() == Status.OPTIMAL ? 0 : NO_MAX);
            stopped = partial;
        }
        assertThat(Solves.rates(stopped)).isEqualTo(Solves.rates(full));
    }

    @Example
    void aSpentBudgetIsNoticedWithinAFewEvents() {
        Solution stopped = Solver.newton()
                .solve(new RandomTree(1, 600, 16, 2).problem, Solves.ticks(2), WarmStart.none());

        assertThat(stopped.status()).isEqualTo(Status.BUDGET);
        assertThat(stopped.iterations()).isBetween(1, 64);
    }

    @Example
    void aTinyArcInAVastGroupIsNotOverloaded() {
        Problem.Builder builder = Problem.builder().fairness(Fairness.MAX_MIN);
        int group = builder.addGroup("g", Problem.NO_GROUP, Utility.log(3), NO_MAX);
        int[] tiny = {builder.addArc("tiny", 1e-3, 0, 0)};
        builder.setGroup(builder.addFlow("vast", new int[0], 1e9, 1e9, EVEN), group);
        builder.setGroup(builder.addFlow("f", tiny, 0, NO_MAX, EVEN), group);

        assertThat(solve(builder.build()).rate(1)).isBetween(0.999e-3, 1e-3 * (1 + 1e-12));
    }

    @Example
    void aFlowWithNoArcsStopsOnlyAtAGroupsMax() {
        Problem.Builder builder = Problem.builder().fairness(Fairness.MAX_MIN);
        int open = builder.addGroup("open", Problem.NO_GROUP, EVEN, NO_MAX);
        int capped = builder.addGroup("capped", open, Utility.log(4), 6);
        builder.setGroup(builder.addFlow("free", new int[0], 0, NO_MAX, EVEN), open).setPriority(0, 1);
        builder.setGroup(builder.addFlow("held", new int[0], 0, NO_MAX, EVEN), capped);
        Solution solution = solve(builder.build());

        assertThat(Solves.rates(solution)).containsExactly(NO_MAX, 6);
        assertThat(solution.stop(0).cause()).isEqualTo(Cause.NOTHING);
        assertThat(solution.stop(1).group()).isEqualTo(capped);
        assertThat(solution.groupFairShare(capped, 0)).isEqualTo(1.5);
        assertThat(solution.groupRate(capped, 1)).isZero();
    }

    @Example
    void guaranteesAboveAGroupsMaxAreInfeasible() {
        Problem.Builder builder = Problem.builder().fairness(Fairness.MAX_MIN);
        int parent = builder.addGroup("parent", Problem.NO_GROUP, EVEN, 5);
        int child = builder.addGroup("child", parent, EVEN, 3);
        builder.setGroup(builder.addFlow("f", new int[0], 3, 9, EVEN), child);
        builder.setGroup(builder.addFlow("g", new int[0], 3, 9, EVEN), parent).setPriority(1, 7);
        Solution solution = Solver.newton().solve(builder.build(), SolveOptions.defaults(), WarmStart.none());

        assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(solution.groupsAtFault()).containsExactly(parent);
        assertThat(solution.arcsAtFault()).isEmpty();
    }

    @Example
    void theDeepestTreeIsSolvedAndOneDeeperIsRefused() {
        Problem.Builder builder = Problem.builder().fairness(Fairness.MAX_MIN);
        int[] path = {builder.addArc("a", 1 << Problem.MAX_GROUP_DEPTH, 0, 0)};
        builder.addFlow("top", path, 0, NO_MAX, EVEN);
        for (int depth = 0; depth < Problem.MAX_GROUP_DEPTH; depth++) {
            int group = builder.addGroup("g" + depth, depth - 1, EVEN, NO_MAX);
            builder.setGroup(builder.addFlow("f" + depth, path, 0, NO_MAX, EVEN), group);
        }

        assertThat(solve(builder.build()).rate(Problem.MAX_GROUP_DEPTH)).isCloseTo(1, within(1e-12));
        assertThatThrownBy(() -> builder.addGroup("deep", Problem.MAX_GROUP_DEPTH - 1, EVEN, NO_MAX))
                .hasMessage("group deep: groups may be at most 16 deep");
    }

    @Example
    void nonReliabilityIsReportedAndNotWeighed() {
        Problem.Builder builder = Problem.builder().fairness(Fairness.MAX_MIN);
        builder.addFlow("f", new int[] {builder.addArc("a", 10, 1, 2)}, 0, NO_MAX, EVEN);
        Solution solution = solve(builder.build());

        assertThat(solution.rate(0)).isEqualTo(10);
        assertThat(solution.nonReliability()).isEqualTo(210);
    }

    private static void assertExact(RandomTree tree, double rounding) {
        assertThat(Solves.rates(solve(tree.problem))).containsExactly(SlowMaxMin.rates(tree), within(rounding));
    }

    private static void assertFeasible(Solution solution) {
        Problem problem = solution.problem();
        double[] loads = new double[problem.arcCount()];
        flows(problem).forEach(flow -> Arrays.stream(problem.path(flow)).forEach(arc ->
                loads[arc] += solution.rate(flow)));
        assertThat(flows(problem)).allMatch(
                flow -> solution.rate(flow) >= problem.min(flow) && solution.rate(flow) <= problem.max(flow));
        assertThat(IntStream.range(0, loads.length)).allMatch(
                arc -> loads[arc] <= problem.capacity(arc) + 1e-9 && Math.abs(loads[arc] - solution.load(arc)) < 1e-9);
        assertThat(IntStream.range(0, problem.groupCount()))
                .allMatch(group -> solution.groupRate(group) <= problem.groupMax(group) + 1e-9);
    }

    private static IntStream flows(Problem problem) {
        return IntStream.range(0, problem.flowCount());
    }

    private static Solution solve(Problem problem) {
        Solution solution = Solver.newton().solve(problem, SolveOptions.defaults(), WarmStart.none());
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        return solution;
    }
}
