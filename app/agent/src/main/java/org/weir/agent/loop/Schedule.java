package org.weir.agent.loop;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Decides when a cycle runs: each period, soon after a change, and on command. All run on one thread. */
final class Schedule {

    /** Long enough for the two directions of a link, or a batch of intents, to arrive together. */
    static final Duration SETTLE = Duration.ofMillis(50);
    /** However fast changes come, the thread rests this long between the cycles that they cause. */
    static final Duration REST = Duration.ofMillis(200);

    private final ScheduledExecutorService executor;
    private final Supplier<Duration> period;
    private final Consumer<String> cycle;
    private final LongSupplier nanoClock;
    private @Nullable Future<?> next;
    private boolean woken;
    private boolean stopped;
    private long restedNanos;

    /** {@code cycle} is told its trigger, and must not throw. */
    Schedule(ScheduledExecutorService executor, Supplier<Duration> period, Consumer<String> cycle,
             LongSupplier nanoClock) {
        this.executor = executor;
        this.period = period;
        this.cycle = cycle;
        this.nanoClock = nanoClock;
        this.restedNanos = nanoClock.getAsLong();
    }

    /** Asks for a cycle that begins after this call. */
    synchronized void wake() {
        if (!woken) {
            woken = true;
            plan("change", Math.max(SETTLE.toNanos(), restedNanos - nanoClock.getAsLong()));
        }
    }

    /** Runs a cycle as soon as the running one has ended. */
    <T> Future<T> command(Callable<T> commanded) {
        return executor.submit(commanded);
    }

    synchronized void stop() {
        stopped = true;
        if (next != null) {
            next.cancel(false);
        }
    }

    private void run(String trigger) {
        long began = nanoClock.getAsLong();
        synchronized (this) {
            // A cycle that was planned twice over runs once; none is lost, since this one has yet to look.
            if (next != null) {
                next.cancel(false);
            }
            woken = false;
        }
        try {
            cycle.accept(trigger);
        } finally {
            planAfter(began);
        }
    }

    private synchronized void planAfter(long began) {
        long now = nanoClock.getAsLong();
        restedNanos = now + REST.toNanos();
        if (woken) {
            plan("change", REST.toNanos());
        } else {
            plan("period", Math.max(SETTLE.toNanos(), began + period.get().toNanos() - now));
        }
    }

    private void plan(String trigger, long delayNanos) {
        if (next != null) {
            next.cancel(false);
        }
        if (!stopped) {
            next = executor.schedule(() -> run(trigger), delayNanos, TimeUnit.NANOSECONDS);
        }
    }
}
