package org.weir.benchmarks.solver;

import java.time.Duration;
import java.util.Locale;
import org.weir.benchmarks.Clock;
import org.weir.solver.GradientOptions;
import org.weir.solver.Problem;
import org.weir.solver.SolveOptions;
import org.weir.solver.Solver;
import org.weir.solver.WarmStart;

/** Weir's own methods, the two baselines with their published settings. */
public enum Method {
    NEWTON, UZAWA, DUAL;

    /** The gap that every benchmark asks for. */
    static final double GAP = 1e-4;
    /** The baselines seldom converge, so they are cut off. */
    static final Duration BASELINE_BUDGET = Duration.ofMillis(500);

    Solver solver() {
        GradientOptions published = GradientOptions.published();
        return this == NEWTON ? Solver.newton() : this == UZAWA ? Solver.uzawa(published) : Solver.dual(published);
    }

    SolveOptions options(Clock clock) {
        SolveOptions options = SolveOptions.defaults().withGap(GAP).withClock(clock::nanos);
        return this == NEWTON ? options : options.withBudget(BASELINE_BUDGET);
    }

    boolean takes(Problem problem) {
        try {
            solver().solve(problem, options(Clock.WALL).withBudget(Duration.ZERO), WarmStart.none());
            return true;
        } catch (IllegalArgumentException refusal) {
            return false;
        }
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
