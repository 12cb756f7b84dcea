package org.weir.solver.kernel;

import java.time.Duration;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A solve's clock. Passes over the flows consult it as they go and unwind when the time is up, so that no method has to
 * poll, and a large problem overruns its budget by no more than a small one.
 */
public final class Deadline {
    private static final Duration FOREVER = Duration.ofNanos(Long.MAX_VALUE);

    private final LongSupplier clock;
    private final long started;
    private final long budget;

    /** Starts the clock. A null budget never ends. */
    public Deadline(LongSupplier clock, @Nullable Duration budget) {
        this.clock = clock;
        started = clock.getAsLong();
        this.budget = budget != null && budget.compareTo(FOREVER) < 0 ? budget.toNanos() : Long.MAX_VALUE;
    }

    /** Tells whether the budget is spent or the thread interrupted. */
    public boolean hasPassed() {
        return clock.getAsLong() - started >= budget || Thread.currentThread().isInterrupted();
    }

    /** Tells whether the solve may have to stop early, and so should keep an answer at hand. */
    public boolean isPressing() {
        return budget < Long.MAX_VALUE || Thread.currentThread().isInterrupted();
    }

    public double elapsedMillis() {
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
