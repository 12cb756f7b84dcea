package org.weir.agent.estimate;

/** The megabits that a flow has lately passed beyond its limit. Only rewrites let that exceed one bucket. */
final class Overdraft {
    /** So much of the limit does not count, and pays off what did. */
    private static final double FORGIVEN = 0.01;
    private static final double FADING_SECONDS = 60;

    private Overdraft() {
    }

    static double next(double before, Reading reading) {
        double beyond = reading.passed() - (1 + FORGIVEN) * reading.limit;
        if (reading.limit == 0 || (before == 0 && beyond <= 0)) {
            return 0;
        }
        double seconds = (double) reading.spanMillis / 1000;
        return Math.max(0, before * Math.exp(-seconds / FADING_SECONDS) + beyond * seconds);
    }
}
