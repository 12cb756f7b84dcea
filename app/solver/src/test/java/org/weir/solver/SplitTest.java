package org.weir.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Flows with several paths. */
class SplitTest {
    private static final String SEED = "1993";
    private static final double NO_MAX = Double.POSITIVE_INFINITY;
    private static final Utility EVEN = Utility.log(1);

    private final Problem.Builder builder = Problem.builder();

    @Property(seed = SEED, tries = 200)
    void thePricesProveTheGap(@ForAll SplitFamilies family, @ForAll long seed) {
        assertProven(solve(family.problem(seed), WarmStart.none()));
    }

    @Example
    void plantedRatesAreFoundOverParallelArcs() {
        IntStream.range(0, 150).mapToObj(PlantedProblem::new)
                .filter(planted -> planted.problem.maxNonReliability().isEmpty())
                .forEach(planted -> assertThat(planted.worstError(solve(ParallelArcs.of(planted.problem),
                        WarmStart.none()))).as("%s", planted.traits).isLessThanOrEqualTo(1e-3));
    }

    @Property(seed = SEED, tries = 40)
    void aLevelOfNonReliabilityIsKeptAndProven(@ForAll long seed) {
        Problem free = SplitFamilies.MIXED.problem(seed);
        double least = Solver.newton().solve(SplitFamilies.MIXED.builder(seed).maxNonReliability(0).build(),
                SolveOptions.defaults(), WarmStart.none()).nonReliability();
        double level = (least + solve(free, WarmStart.none()).nonReliability()) / 2;

        assertProven(solve(SplitFamilies.MIXED.builder(seed).maxNonReliability(level).build(), WarmStart.none()));
    }

    @Property(seed = SEED, tries = 80)
    void eachTiersPricesProveItsGap(@ForAll SplitFamilies family, @ForAll long seed) {
        Solution solution = solve(tiered(family, seed), WarmStart.none());
        TierJudge judge = new TierJudge(solution).assertFeasible();

        assertThat(solution.gap()).isLessThanOrEqualTo(1e-6);
        // The judge cannot know on which paths a lower tier's guarantees were set aside.
        for (int priority : family.hasGuarantees() ? new int[0] : solution.problem().priorities()) {
            assertThat(judge.gap(priority)).isBetween(-1e-8, solution.gap() + 1e-8);
        }
    }

    /** Rounding in the guarantees, or in a higher tier's rates, leaves these some arcs that are all but closed. */
    @Example
    void tiersAreSolvedBesideArcsWithNextToNoRoom() {
        IntStream.of(11, 76, 133, 214).forEach(seed ->
                new TierJudge(solve(tiered(SplitFamilies.CONTROLLER, seed), WarmStart.none())).assertFeasible());
    }

    @Property(seed = SEED, tries = 40)
    void aStoppedSolveIsFeasibleAndItsGapIsAProof(@ForAll SplitFamilies family, @ForAll long seed) {
        Problem problem = family.problem(seed);
        Status status = Status.BUDGET;
        for (int budget = 0; status == Status.BUDGET; budget += 1 + budget) {
            Solution stopped = Solver.newton().solve(problem, Solves.ticks(budget), WarmStart.none());
            assertThat(new TierJudge(stopped).assertFeasible().gap(0))
                    .isLessThanOrEqualTo(stopped.gap() * (1 + 1e-9) + 1e-8);
            status = stopped.status();
        }
        assertThat(status).isEqualTo(Status.OPTIMAL);
    }

    @Property(seed = SEED, tries = 30)
    void aStoppedSolveGivesNoLowerTierWhatAHigherMightTake(@ForAll long seed) {
        Problem problem = tiered(SplitFamilies.FABRIC, seed);
        Solution stopped = Solver.newton().solve(problem, Solves.ticks(Math.floorMod(seed, 20)), WarmStart.none());
        boolean[] wanted = new boolean[problem.arcCount()];
        IntStream.range(0, problem.flowCount()).filter(flow -> problem.priority(flow) == 2).forEach(flow -> {
            assertThat(stopped.rate(flow)).isPositive();
            paths(problem, flow).flatMap(path -> Arrays.stream(problem.path(flow, path)))
                    .forEach(arc -> wanted[arc] = true);
        });

        new TierJudge(stopped).assertFeasible();
        assertThat(stopped.status()).isEqualTo(Status.BUDGET);
        IntStream.range(0, problem.flowCount()).filter(flow -> problem.priority(flow) < 2).forEach(flow ->
                assertThat(paths(problem, flow).filter(path -> stopped.pathRate(flow, path) > 0)
                        .flatMap(path -> Arrays.stream(problem.path(flow, path)))).noneMatch(arc -> wanted[arc]));
    }

    @Example
    void aWarmStartSavesMostStepsWithAndWithoutTiers() {
        for (boolean tiers : new boolean[] {false, true}) {
            int cold = 0;
            int warm = 0;
            for (int seed = 0; seed < 20; seed++) {
                Problem problem = tiers ? tiered(SplitFamilies.MIXED, seed) : SplitFamilies.MIXED.problem(seed);
                Solution first = solve(problem, WarmStart.none());
                cold += first.iterations();
                warm += solve(problem, first.warmStart()).iterations();
            }
            assertThat(warm).isLessThan(cold / 4);
        }
    }

    @Property(seed = SEED, tries = 40)
    void aStartFromAnotherProblemCostsOnlyTime(@ForAll SplitFamilies former, @ForAll long seed) {
        WarmStart start = solve(former.problem(seed + 1), WarmStart.none()).warmStart();

        assertProven(solve(SplitFamilies.CONTROLLER.problem(seed), start));
    }

    @Example
    void aFlowKeepsItsPathWhenThePathsChangePlaces() {
        int[] left = {builder.addArc("left", 10, 0, 0)};
        int[] right = {builder.addArc("right", 10, 0, 0)};
        builder.addSplitFlow("f", new int[][] {left, right}, 0, 4, EVEN);
        Solution first = solve(builder.build(), WarmStart.none());
        Problem.Builder next = Problem.builder();
        next.addSplitFlow("f", new int[][] {{next.addArc("right", 10, 0, 0)}, {next.addArc("left", 10, 0, 0)}},
                0, 4, EVEN);

        assertThat(first.pathRate(0, 0)).isEqualTo(4);
        assertThat(solve(next.build(), first.warmStart()).pathRate(0, 1)).isEqualTo(4);
    }

    @Example
    void guaranteesThatFitOnlyOneWayAreFoundAndAnyMoreAreInfeasible() {
        int[][] arcs = {{builder.addArc("a", 5, 0, 0)}, {builder.addArc("b", 5, 0, 0)}, {builder.addArc("c", 5, 0, 0)}};
        builder.addSplitFlow("f", new int[][] {arcs[0], arcs[2]}, 5, NO_MAX, EVEN);
        builder.addSplitFlow("g", new int[][] {arcs[0], arcs[1]}, 10, NO_MAX, EVEN);
        Solution solution = solve(builder.build(), WarmStart.none());
        builder.addFlow("h", arcs[2], 0.01, NO_MAX, EVEN);

        assertProven(solution);
        assertThat(solution.pathRate(0, 1)).isCloseTo(5, within(1e-6));
        assertThat(Solver.newton().solve(builder.build(), SolveOptions.defaults(), WarmStart.none()).status())
                .isEqualTo(Status.INFEASIBLE);
    }

    @Example
    void aFlowStarvesOnlyIfNoSpreadOfTheGuaranteesLeavesItRoom() {
        int[][] full = {{builder.addArc("a", 5, 0, 0)}, {builder.addArc("b", 5, 0, 0)}};
        int[][] roomy = {{builder.addArc("c", 5, 0, 0)}, {builder.addArc("d", 5, 0, 0)}};
        builder.addSplitFlow("filling", full, 10, 10, EVEN);
        builder.addSplitFlow("movable", roomy, 7, 7, EVEN);
        builder.addFlow("starved", full[0], 0, NO_MAX, EVEN);
        builder.addFlow("fed", roomy[0], 0, NO_MAX, EVEN);

        assertThat(Solves.rates(solve(builder.build(), WarmStart.none())))
                .containsExactly(new double[] {10, 7, 0, 3}, within(1e-3));
    }

    @Example
    void aVastMaxAndAVastArcElsewhereStarveNoFlow() {
        int[][] arcs = {{builder.addArc("a", 5, 0, 0)}, {builder.addArc("b", 5, 0, 0)}};
        builder.addArc("vast", 1e9, 0, 0);
        builder.addSplitFlow("movable", arcs, 7, 7, EVEN);
        builder.addFlow("fed", arcs[0], 0, 1e9, EVEN);

        assertThat(solve(builder.build(), WarmStart.none()).rate(1)).isCloseTo(3, within(1e-3));
    }

    @Example
    void guaranteesThatMustFillTheSafeArcToKeepTheLevelAreFeasible() {
        for (int safe = 1; safe < 20; safe++) {
            Problem.Builder next = Problem.builder().maxNonReliability(21 - safe);
            int[][] arcs = {{next.addArc("risky", 99, 1, 0)}, {next.addArc("safe", safe, 0.01, 0.001)}};
            next.addSplitFlow("f", arcs, 3, NO_MAX, EVEN);
            next.addSplitFlow("g", arcs, 17, NO_MAX, EVEN);

            assertProven(solve(next.build(), WarmStart.none()));
        }
    }

    /** In floating point, three times 0.1 is a little more than the level. */
    @Example
    void guaranteesThatUseUpTheLevelHoldOnlyTheFlowsWithARisk() {
        int[][] risky = {{builder.addArc("a", 9, 0.1, 0)}, {builder.addArc("b", 9, 0.1, 0)}};
        builder.addSplitFlow("guaranteed", risky, 3, NO_MAX, EVEN);
        builder.addFlow("starved", risky[1], 0, NO_MAX, EVEN);
        builder.addFlow("safe", new int[] {builder.addArc("c", 100, 0, 0)}, 1, NO_MAX, EVEN);

        assertThat(Solves.rates(solve(builder.maxNonReliability(0.3).build(), WarmStart.none())))
                .containsExactly(new double[] {3, 0, 100}, within(1e-3));
    }

    @Example
    void aFormerLevelsPriceThatIsFarOffCostsOnlyTime() {
        WarmStart start = WarmStart.none();
        for (double weight : new double[] {1e150, 1e250, 1}) {
            Problem.Builder next = Problem.builder().maxNonReliability(3);
            next.addSplitFlow("f", new int[][] {{next.addArc("a", 9, 1, 0)}, {next.addArc("b", 9, 2, 0)}},
                    0, NO_MAX, Utility.linear(0, weight));
            Solution solution = solve(next.build(), start);

            assertThat(solution.rate(0)).isCloseTo(3, within(1e-3));
            start = solution.warmStart();
        }
    }

    @Example
    void capacitiesWhoseSumOverflowsGiveFeasibleRates() {
        int[][] vast = {{builder.addArc("a", Double.MAX_VALUE, 1, 0)}, {builder.addArc("b", Double.MAX_VALUE, 2, 0)}};
        builder.addSplitFlow("f", vast, 1, NO_MAX, EVEN);

        new TierJudge(Solver.newton().solve(builder.build(), SolveOptions.defaults(), WarmStart.none()))
                .assertFeasible();
    }

    @Example
    void aLightFlowBesideAHeavyOneGetsItsRate() {
        builder.addFlow("heavy", new int[] {builder.addArc("far", 0.5, 0, 0)}, 0, NO_MAX, Utility.log(1e6));
        int[][] arcs = {{builder.addArc("wide", 600, 0, 0)}, {builder.addArc("narrow", 300, 0, 0)}};
        builder.addSplitFlow("either", arcs, 0, NO_MAX, Utility.alphaFair(4e-3, 2));
        builder.addFlow("tied", arcs[0], 0, NO_MAX, Utility.alphaFair(1e-3, 2));

        assertThat(Solves.rates(solve(builder.build(), WarmStart.none())))
                .containsExactly(new double[] {0.5, 600, 300}, within(0.1));
    }

    /** So many arcs are priced that the Newton system is not written out. */
    @Example
    void aLargeTangleIsSolved() {
        Random random = new Random(1);
        int arcs = 700;
        IntStream.range(0, arcs).forEach(arc -> builder.addArc("arc" + arc, 5 + 20 * random.nextDouble(), 0, 0));
        for (int flow = 0; flow < 1000; flow++) {
            int[][] paths = new int[2][];
            Arrays.setAll(paths, path -> random.ints(3, 0, arcs).distinct().toArray());
            builder.addSplitFlow("flow" + flow, paths, 0, NO_MAX, EVEN);
        }

        assertProven(solve(builder.build(), WarmStart.none()));
    }

    @Example
    void anotherProgramsPathRatesAreMadeFeasibleAndJudged() {
        builder.addSplitFlow("f", new int[][] {{builder.addArc("a", 4, 0, 0)}, {builder.addArc("b", 6, 0, 0)}},
                0, NO_MAX, Utility.linear(0, 1));
        Solution judged = Solver.given(new double[] {8, 4}, new double[] {1, 1})
                .solve(builder.build(), SolveOptions.defaults(), WarmStart.none());

        assertThat(judged.pathRate(0, 0)).isEqualTo(4);
        assertThat(judged.gap()).isEqualTo(2.0 / 8);
    }

    @Example
    void aNegativePriceProvesNoFalseGap() {
        int[][] arcs = {{builder.addArc("a", 4, 0, 0)}, {builder.addArc("b", 6, 0, 0)}};
        builder.addSplitFlow("f", arcs, 1, NO_MAX, EVEN);
        Solution judged = Solver.given(new double[] {1, 0}, new double[] {-1e-9, 0})
                .solve(builder.build(), SolveOptions.defaults(), WarmStart.none());

        assertThat(judged.gap()).isCloseTo(Math.log(10), within(1e-6));
    }

    private static Problem tiered(SplitFamilies family, long seed) {
        Problem.Builder tiers = family.builder(seed);
        IntStream.range(0, tiers.build().flowCount()).forEach(flow -> tiers.setPriority(flow, flow % 5 / 2));
        return tiers.build();
    }

    private static IntStream paths(Problem problem, int flow) {
        return IntStream.range(0, problem.pathCount(flow));
    }

    private static void assertProven(Solution solution) {
        assertThat(solution.gap()).isLessThanOrEqualTo(1e-6);
        assertThat(new TierJudge(solution).assertFeasible().gap(0)).isBetween(-1e-8, solution.gap() + 1e-8);
    }

    private static Solution solve(Problem problem, WarmStart start) {
        Solution solution = Solver.newton().solve(problem, SolveOptions.defaults(), start);
        assertThat(solution.status()).as("%s", solution).isEqualTo(Status.OPTIMAL);
        return solution;
    }
}
