package org.weir.benchmarks.solver;

import org.weir.solver.Problem;
import org.weir.solver.Solution;
import org.weir.solver.SolveOptions;
import org.weir.solver.Solver;
import org.weir.solver.WarmStart;

/** Another solver with one problem in hand, on one thread. */
interface Peer extends AutoCloseable {
    /** Solves from the start, for at most so many iterations. */
    Attempt attempt(int iterations);

    /** Returns the number of iterations at which a search for enough of them begins. */
    int fewestIterations();

    @Override
    default void close() {
    }

    /** A peer's time, and its answer as Weir's certificate sees it: made feasible, with the gap that it proves. */
    final class Attempt {
        final double millis;
        final Solution solution;

        Attempt(Problem problem, double millis, double[] rates, double[] prices) {
            this.millis = millis;
            solution = Solver.given(rates, prices).solve(problem, SolveOptions.defaults(), WarmStart.none());
        }
    }
}
