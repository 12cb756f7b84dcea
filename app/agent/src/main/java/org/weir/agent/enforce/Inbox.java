package org.weir.agent.enforce;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;

/** How other threads reach the enforcer's own, which alone touches its state. Also its clock. Thread-safe. */
final class Inbox implements Executor {

    private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
    private final LongSupplier clock;
    private final Runnable wake;
    private volatile boolean closed;

    Inbox(LongSupplier clock, Runnable wake) {
        this.clock = clock;
        this.wake = wake;
    }

    /** Returns milliseconds from a clock that starts at 0 and never goes back. */
    long now() {
        return clock.getAsLong();
    }

    /** Runs a task at the start of the next pass. */
    @Override
    public void execute(Runnable task) {
        tasks.add(task);
        wake.run();
    }

    /** Runs only the tasks that are there now, so that a storm of events cannot keep a pass from its work. */
    void drain() {
        for (int left = tasks.size(); left > 0; left--) {
            tasks.remove().run();
        }
    }

    boolean isEmpty() {
        return tasks.isEmpty();
    }

    boolean closed() {
        return closed;
    }

    void close() {
        closed = true;
        wake.run();
    }
}
