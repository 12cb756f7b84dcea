package org.weir.benchmarks.solver;

import org.weir.solver.Problem;
import org.weir.solver.Sweep;

/** Times the sweep of a problem. */
final class SweepClock {
    /** Long enough to be interrupted as often as a solve is, on a busy machine. */
    private static final long SPAN_NANOS = 40_000_000;

    private final Sweep sweep;

    SweepClock(Problem problem) {
        sweep = new Sweep(problem);
    }

    /** Sweeps for a while, and returns the mean time of one. */
    double millis() {
        long started = System.nanoTime();
        long elapsed;
        int sweeps = 0;
        do {
            // The loads that it writes outlive the call, so the compiler cannot drop it.
            sweep.run();
            sweeps++;
            elapsed = System.nanoTime() - started;
        } while (elapsed < SPAN_NANOS);
        return elapsed / 1e6 / sweeps;
    }
}
