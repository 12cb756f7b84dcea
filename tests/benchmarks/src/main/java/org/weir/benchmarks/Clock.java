package org.weir.benchmarks;

import java.lang.management.ManagementFactory;

/** What a benchmark counts as time. */
public enum Clock {
    /** Time as it passes. */
    WALL,
    /** The time that this thread ran. It leaves out other programs, but also pauses for garbage collection. */
    CPU;

    private static final long WARM_UP_NANOS = 1_000_000_000;

    public long nanos() {
        return this == WALL ? System.nanoTime() : ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }

    /** Repeats the work for a second of CPU time. JMH's warm-up goes by the wall, so a busy machine cuts it short. */
    public static void warmUp(Runnable work) {
        long started = CPU.nanos();
        while (CPU.nanos() - started < WARM_UP_NANOS) {
            work.run();
        }
    }
}
