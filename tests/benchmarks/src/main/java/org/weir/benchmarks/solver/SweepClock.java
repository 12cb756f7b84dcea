package org.weir.benchmarks.solver;

import org.weir.benchmarks.Clock;
import org.weir.solver.Problem;
import org.weir.solver.Sweep;

/** Times the sweep of a problem. */
final class SweepClock {
    private static final long SPAN_NANOS = 20_000_000;
    /** Makes the cost of reading the clock vanish beside that of a small problem's sweeps. */
    private static final int HOPS_PER_READING = 1_000_000;

    private final Sweep sweep;
    private final Clock clock;
    private final int sweepsPerReading;

    SweepClock(Problem problem, Clock clock) {
        this.clock = clock;
        sweep = new Sweep(problem);
        sweepsPerReading = 1 + HOPS_PER_READING / (1 + problem.hopCount());
    }

    /** Sweeps for a while, and returns the mean time of one. */
    double millis() {
        long started = clock.nanos();
        long elapsed;
        int sweeps = 0;
        do {
            for (int i = 0; i < sweepsPerReading; i++) {
                // The loads that it writes outlive the call, so the compiler cannot drop it.
                sweep.run();
            }
            sweeps += sweepsPerReading;
            elapsed = clock.nanos() - started;
        } while (elapsed < SPAN_NANOS);
        return elapsed / 1e6 / sweeps;
    }
}
