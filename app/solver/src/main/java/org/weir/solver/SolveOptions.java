package org.weir.solver;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.weir.solver.kernel.Checks;
import org.weir.solver.kernel.Deadline;
import org.weir.solver.kernel.Effort;

/** When a solve stops and what it may use. Immutable. */
public final class SolveOptions {
    private static final SolveOptions DEFAULTS = new SolveOptions(1e-6, null, System::nanoTime, 1, progress -> { });

    private final double gap;
    private final @Nullable Duration budget;
    private final LongSupplier clock;
    private final int threads;
    private final Consumer<Progress> listener;

    private SolveOptions(
            double gap, @Nullable Duration budget, LongSupplier clock, int threads, Consumer<Progress> listener) {
        this.gap = gap;
        this.budget = budget;
        this.clock = clock;
        this.threads = threads;
        this.listener = listener;
    }

    /** Returns a gap of 1e-6, no budget, the system's clock and one thread. */
    public static SolveOptions defaults() {
        return DEFAULTS;
    }

    /** Stops once this relative gap is proven. */
    public SolveOptions withGap(double gap) {
        return new SolveOptions(Checks.notNegative("gap", gap), budget, clock, threads, listener);
    }

    /** Stops after this time. However short it is, the solve sets up and certifies one feasible point. */
    public SolveOptions withBudget(Duration budget) {
        if (budget.isNegative()) {
            throw new IllegalArgumentException("budget must not be negative: " + budget);
        }
        return new SolveOptions(gap, budget, clock, threads, listener);
    }

    /** Reads the time, in nanoseconds, from this clock. */
    public SolveOptions withClock(LongSupplier clock) {
        return new SolveOptions(gap, budget, Objects.requireNonNull(clock, "clock"), threads, listener);
    }

    /** Allows so many threads, the caller's included. A problem too small to gain from more uses one. */
    public SolveOptions withThreads(int threads) {
        if (threads < 1) {
            throw new IllegalArgumentException("threads must be at least 1, not " + threads);
        }
        return new SolveOptions(gap, budget, clock, threads, listener);
    }

    /** Calls the listener, on the solving thread and within the budget, each time a point is certified. */
    public SolveOptions withProgress(Consumer<Progress> listener) {
        return new SolveOptions(gap, budget, clock, threads, Objects.requireNonNull(listener, "listener"));
    }

    public double gap() {
        return gap;
    }

    public Optional<Duration> budget() {
        return Optional.ofNullable(budget);
    }

    public int threads() {
        return threads;
    }

    /** Starts the clock of one solve. */
    Effort start() {
        Deadline deadline = new Deadline(clock, budget);
        return new Effort(gap, threads, deadline, (iterations, passes, proven) ->
                listener.accept(new Progress(deadline.elapsedMillis(), iterations, passes, proven)));
    }
}
