package org.weir.solver.kernel;

/** How far one solve must go, and what it may spend. Several solves may share a deadline. */
public final class Effort {
    public final double gap;
    public final int threads;
    public final Deadline deadline;
    public final Listener listener;

    public Effort(double gap, int threads, Deadline deadline, Listener listener) {
        this.gap = gap;
        this.threads = threads;
        this.deadline = deadline;
        this.listener = listener;
    }

    /** Hears of each certified point. */
    public interface Listener {
        void certified(int iterations, int passes, double gap);
    }
}
