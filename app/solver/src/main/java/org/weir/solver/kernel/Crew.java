package org.weir.solver.kernel;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one solve, the caller's included. A job is shorter than it takes to wake a sleeping thread, so a
 * thread that waits spins for a moment before it sleeps.
 */
final class Crew implements AutoCloseable {
    private static final long SPIN_NANOS = 200_000;

    private final Thread caller = Thread.currentThread();
    private final Thread[] helpers;
    private final AtomicInteger unfinished = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private IntConsumer job = lane -> { };
    private final AtomicInteger jobsPosted = new AtomicInteger();
    private volatile boolean closed;

    Crew(int lanes) {
        helpers = new Thread[lanes - 1];
        for (int i = 0; i < helpers.length; i++) {
            int lane = i + 1;
            helpers[i] = new Thread(() -> serve(lane), "weir-solver");
            helpers[i].setDaemon(true);
            helpers[i].start();
        }
    }

    /** Runs the job once for each lane, lane 0 on this thread, and returns or throws when all have ended. */
    void run(IntConsumer nextJob) {
        job = nextJob;
        unfinished.set(helpers.length);
        jobsPosted.incrementAndGet();
        wakeHelpers();
        try {
            nextJob.accept(0);
        } finally {
            await(() -> unfinished.get() == 0);
        }
        Throwable failed = failure.get();
        if (failed != null) {
            throw new IllegalStateException("a thread of the solver failed", failed);
        }
    }

    @Override
    public void close() {
        closed = true;
        wakeHelpers();
    }

    private void serve(int lane) {
        for (int jobsDone = 0; awaitJobAfter(jobsDone); jobsDone++) {
            try {
                job.accept(lane);
            } catch (RuntimeException | Error e) {
                failure.set(e);
            }
            unfinished.decrementAndGet();
            LockSupport.unpark(caller);
        }
    }

    private boolean awaitJobAfter(int jobsDone) {
        await(() -> closed || jobsPosted.get() != jobsDone);
        return !closed;
    }

    private void wakeHelpers() {
        for (Thread helper : helpers) {
            LockSupport.unpark(helper);
        }
    }

    private static void await(BooleanSupplier condition) {
        long started = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - started < SPIN_NANOS) {
                Thread.onSpinWait();
            } else {
                LockSupport.park();
            }
        }
    }
}
