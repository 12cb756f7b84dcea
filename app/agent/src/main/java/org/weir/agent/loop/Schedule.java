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

/**
 * Decides when a cycle runs: soon after a change, at once for traffic, on command, and at the latest after a period.
 * All run on one thread.
 */
final class Schedule {

    /** Long enough for the two directions of a link, or a batch of intents, to arrive together. */
    static final Duration SETTLE = Duration.ofMillis(50);
    /** However fast changes come, the thread rests this long between the cycles that they cause. */
    static final Duration REST = Duration.ofMillis(200);
    /** Switches are read together, and their samples arrive within this time. */
    static final Duration GATHER = Duration.ofMillis(15);
    /** Cycles for traffic take at most a fifth of the thread: it rests this many times as long as the last one ran. */
    static final int TRAFFIC_REST = 4;

    private final ScheduledExecutorService executor;
    private final Supplier<Duration> period;
    private final Consumer<String> cycle;
    private final LongSupplier nanoClock;
    private @Nullable Future<?> next;
    private boolean woken;
    private boolean stopped;
    private long restedNanos;
    private long restedForTrafficNanos;
    private long dueNanos;
    private long periodBeganNanos;

    /** {@code cycle} is told its trigger, and must not throw. */
    Schedule(ScheduledExecutorService executor, Supplier<Duration> period, Consumer<String> cycle,
             LongSupplier nanoClock) {
        this.executor = executor;
        this.period = period;
        this.cycle = cycle;
        this.nanoClock = nanoClock;
        this.restedNanos = nanoClock.getAsLong();
        this.restedForTrafficNanos = restedNanos;
        this.dueNanos = restedNanos;
        this.periodBeganNanos = restedNanos;
    }

    /** Asks for a cycle that begins after this call. */
    synchronized void wake() {
        if (!woken) {
            woken = true;
            planUnlessSooner("change", Math.max(SETTLE.toNanos(), restedNanos - nanoClock.getAsLong()));
        }
    }

    /** Asks for a cycle because the limits no longer fit. Call it between cycles, on their thread. */
    synchronized void wakeForTraffic() {
        planUnlessSooner("traffic", Math.max(0, restedForTrafficNanos - nanoClock.getAsLong()));
    }

    /** Runs a look at new samples between two cycles. */
    @SuppressWarnings("FutureReturnValueIgnored") // The look handles its own failures.
    synchronized void check(Runnable look) {
        if (!stopped) {
            executor.schedule(look, GATHER.toNanos(), TimeUnit.NANOSECONDS);
        }
    }

    /** Runs a cycle as soon as the running one has ended. */
    <T> Future<T> command(Callable<T> commanded) {
        return executor.submit(commanded);
    }

    /** Returns for how long a cycle has been due and has not ended; negative if none is. */
    synchronized Duration overdue() {
        return Duration.ofNanos(nanoClock.getAsLong() - dueNanos);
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
                next = null;
            }
            woken = false;
            // The log skips most cycles for traffic, so they must not put off the one that it shows.
            if (!trigger.equals("traffic")) {
                periodBeganNanos = began;
            }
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
        restedForTrafficNanos = now + TRAFFIC_REST * (now - began);
        if (woken) {
            plan("change", REST.toNanos());
        } else {
            plan("period", Math.max(SETTLE.toNanos(), periodBeganNanos + period.get().toNanos() - now));
        }
    }

    private void planUnlessSooner(String trigger, long delayNanos) {
        if (next == null || nanoClock.getAsLong() + delayNanos - dueNanos < 0) {
            plan(trigger, delayNanos);
        }
    }

    private void plan(String trigger, long delayNanos) {
        if (next != null) {
            next.cancel(false);
        }
        if (!stopped) {
            dueNanos = nanoClock.getAsLong() + delayNanos;
            next = executor.schedule(() -> run(trigger), delayNanos, TimeUnit.NANOSECONDS);
        }
    }
}
