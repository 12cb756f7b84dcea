package org.weir.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/** Solves that the independent judge must agree with. */
final class Solves {
    private Solves() {
    }

    static Solution optimal(Problem problem, double gap) {
        return optimal(problem, gap, WarmStart.none());
    }

    static Solution optimal(Problem problem, double gap, WarmStart start) {
        Solution solution = honest(Solver.newton().solve(problem, SolveOptions.defaults().withGap(gap), start));
        assertThat(solution.status()).as("%s", solution).isEqualTo(Status.OPTIMAL);
        assertThat(solution.gap()).isLessThanOrEqualTo(gap);
        return solution;
    }

    /** Checks that the rates are feasible and that the prices prove the reported gap. */
    static Solution honest(Solution solution) {
        assertThat(new Judge(solution).faults).as("%s", solution).isEmpty();
        return solution;
    }

    /** A budget of so many readings of a clock that moves only when it is read. */
    static SolveOptions ticks(int budget) {
        return SolveOptions.defaults().withClock(new AtomicLong()::getAndIncrement)
                .withBudget(Duration.ofNanos(budget));
    }

    static double[] rates(Solution solution) {
        return IntStream.range(0, solution.problem().flowCount()).mapToDouble(solution::rate).toArray();
    }

    static double[] prices(Solution solution) {
        return IntStream.range(0, solution.problem().arcCount()).mapToDouble(solution::price).toArray();
    }
}
