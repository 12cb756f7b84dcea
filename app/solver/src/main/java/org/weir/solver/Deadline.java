package org.weir.solver;

import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * A solve's clock. Passes over the flows consult it as they go and unwind when the time is up, so that no method has to
 * poll, and a large problem overruns its budget by no more than a small one.
 */
final class Deadline {
    private static final Duration FOREVER = Duration.ofNanos(Long.MAX_VALUE);

    private final LongSupplier clock;
    private final long started;
    private final long budget;
    private boolean armed;

    Deadline(SolveOptions options) {
        clock = options.clock();
        started = clock.getAsLong();
        budget = options.budget().filter(time -> time.compareTo(FOREVER) < 0).orElse(FOREVER).toNanos();
    }

    /** Puts the budget in force. Until there is an answer to return, there is no stopping. */
    void arm() {
        armed = true;
    }

    void check() {
        if (armed && (clock.getAsLong() - started >= budget || Thread.currentThread().isInterrupted())) {
            throw new Expired();
        }
    }

    double elapsedMillis() {
        return (clock.getAsLong() - started) / 1e6;
    }

    /** Abandons the step under way. It never leaves the solver. */
    static final class Expired extends RuntimeException {
        private static final long serialVersionUID = 1;

        Expired() {
            super("the budget is spent", null, false, false);
        }
    }
}
