package org.weir.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.weir.solver.Families.NO_MAX;
import static org.weir.solver.Solves.honest;
import static org.weir.solver.Solves.ticks;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** How a solve ends, and what it says on the way. */
class StoppingTest {
    private static final Problem LARGE = Families.mixed(new Random(1), Networks.fatTree(new Random(1), 4, 30_000, 1e3));

    @Test
    void noBudgetAtAllStillGivesFeasibleRates() {
        Solution solution = solve(LARGE, SolveOptions.defaults().withBudget(Duration.ZERO));
        assertThat(solution.status()).isEqualTo(Status.BUDGET);
        assertThat(solution.iterations()).isZero();
        assertThat(solution.gap()).isFinite();
    }

    @Test
    void aSpentBudgetAbandonsThePassUnderWay() {
        Solution solution = solve(LARGE, ticks(50));
        assertThat(solution.status()).isEqualTo(Status.BUDGET);
        // One reading ends the solve, after one that may have ended its sample's, and one more gives the time.
        assertThat(solution.solveMillis()).isBetween(51e-6, 52e-6);
        assertThat(solution.passes()).as("the clock is also read within passes").isLessThan(25);
    }

    @Test
    void aBudgetTooLongForNanosecondsIsNoLimit() {
        SolveOptions options = SolveOptions.defaults().withBudget(ChronoUnit.FOREVER.getDuration());
        assertThat(solve(Families.MIXED.problem(1), options).status()).isEqualTo(Status.OPTIMAL);
    }

    @Test
    void anInterruptStopsTheSolveAndStaysSet() {
        SolveOptions options =
                SolveOptions.defaults().withThreads(2).withProgress(progress -> Thread.currentThread().interrupt());
        Solution solution = solve(LARGE, options);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(solution.status()).isEqualTo(Status.BUDGET);
    }

    @Test
    void aGapOfZeroEndsAtWhatRoundingAllows() {
        for (int seed = 0; seed < 20; seed++) {
            Solution solution = solve(Families.MIXED.problem(seed), SolveOptions.defaults().withGap(0));
            assertThat(solution.status()).isEqualTo(solution.gap() == 0 ? Status.OPTIMAL : Status.NOT_CONVERGED);
            assertThat(solution.gap()).isLessThan(1e-9);
        }
    }

    @Test
    void numbersThatOverflowStillGiveFeasibleRates() {
        for (double alpha : new double[] {1e-3, 1, 1e3}) {
            Problem.Builder builder = Problem.builder();
            int[] path = {builder.addArc("a", 1e200, 0, 1e200), builder.addArc("b", 1e-200, 1e200, 0)};
            builder.addFlow("x", path, 0, NO_MAX, Utility.alphaFair(1e300, alpha));
            builder.addFlow("y", new int[] {0}, 1, NO_MAX, Utility.alphaFair(1e-300, alpha));
            Solution solution = Solver.newton().solve(builder.build(), SolveOptions.defaults(), WarmStart.none());
            assertThat(solution.rate(0)).isBetween(0.0, 1e-200);
            assertThat(solution.rate(1)).isBetween(1.0, 1e200);
            assertThat(solution.gap()).isNotNaN();
        }
    }

    @Test
    void progressOnlyImproves() {
        List<Progress> seen = new ArrayList<>();
        Solution solution = solve(LARGE, SolveOptions.defaults().withProgress(seen::add));
        assertThat(seen).hasSizeGreaterThan(2)
                .isSortedAccordingTo(Comparator.comparingInt(Progress::passes))
                .isSortedAccordingTo(Comparator.comparingDouble(Progress::elapsedMillis))
                .isSortedAccordingTo(Comparator.comparingDouble(Progress::gap).reversed());
        assertThat(seen.get(seen.size() - 1).iterations()).isEqualTo(solution.iterations());
    }

    @Test
    void twoThreadsGiveTheSameOptimumInEveryRun() {
        SolveOptions options = SolveOptions.defaults().withThreads(2);
        Solution solution = solve(LARGE, options);
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(Solves.rates(solve(LARGE, options))).isEqualTo(Solves.rates(solution));
        assertThat(solve(LARGE, ticks(50).withThreads(2)).status()).isEqualTo(Status.BUDGET);
    }

    @Test
    void guaranteesThatDoNotFitNameTheirArcs() {
        Problem.Builder builder = Problem.builder();
        int wide = builder.addArc("wide", 100, 0, 0);
        int narrow = builder.addArc("narrow", 10, 0, 0);
        int dead = builder.addArc("dead", 0, 0, 0);
        builder.addFlow("x", new int[] {wide, narrow}, 6, NO_MAX, Utility.log(1));
        builder.addFlow("y", new int[] {narrow, dead}, 5, NO_MAX, Utility.log(1));
        Solution solution = Solver.newton().solve(builder.build(), SolveOptions.defaults(), WarmStart.none());
        assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(solution.arcsAtFault()).containsExactly(narrow, dead);
        assertThat(solution.load(narrow)).isEqualTo(11);
        assertThat(Solves.rates(solution)).containsExactly(6, 5);
        assertThat(solution.utility()).isEqualTo(Math.log(6) + Math.log(5));
        assertThat(solution.gap()).isInfinite();
        assertThat(solution.warmStart().prices()).isEmpty();
    }

    @Test
    void guaranteesBeyondTheLevelNameTheRiskyArcs() {
        Problem.Builder builder = Problem.builder().maxNonReliability(5);
        int safe = builder.addArc("safe", 100, 0, 0);
        int risky = builder.addArc("risky", 100, 1, 0);
        builder.addArc("unused", 100, 1, 0);
        builder.addFlow("f", new int[] {safe, risky}, 6, NO_MAX, Utility.log(1));
        Solution solution = Solver.newton().solve(builder.build(), SolveOptions.defaults(), WarmStart.none());
        assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(solution.arcsAtFault()).containsExactly(risky);
    }

    @Test
    void anotherProgramsAnswerIsRepairedAndJudged() {
        Problem.Builder builder = Problem.builder();
        int[] path = {builder.addArc("a", 10, 0, 0)};
        builder.addFlow("x", path, 0, NO_MAX, Utility.linear(0, 1));
        builder.addFlow("y", path, 0, NO_MAX, Utility.linear(0, 3));
        Problem problem = builder.build();
        Solution solution = honest(Solver.given(new double[] {10, 10}, new double[] {3})
                .solve(problem, SolveOptions.defaults(), WarmStart.none()));
        assertThat(Solves.rates(solution)).containsExactly(5, 5);
        assertThat(solution.gap()).isEqualTo((30 - 20) / 20.0);
        assertThat(solution.status()).isEqualTo(Status.NOT_CONVERGED);
        assertThatIllegalArgumentException().isThrownBy(() -> Solver.given(new double[1], new double[1])
                .solve(problem, SolveOptions.defaults(), WarmStart.none())).withMessageContaining("2 rates");
    }

    private static Solution solve(Problem problem, SolveOptions options) {
        return honest(Solver.newton().solve(problem, options, WarmStart.none()));
    }
}
