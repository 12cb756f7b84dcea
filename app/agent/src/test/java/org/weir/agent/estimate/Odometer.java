package org.weir.agent.estimate;

/** A simulated counter of megabits, with one reader. */
final class Odometer {
    double total;
    private double readTotal;
    private double readAt;

    /** Returns the mean rate since the last call. */
    double rate(double now) {
        double rate = (total - readTotal) / (now - readAt);
        readTotal = total;
        readAt = now;
        return rate;
    }
}
