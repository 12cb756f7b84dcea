package org.weir.agent.estimate;

/**
 * Room for a flow to show whether it wants more. It lasts while the flow keeps growing. Distant TCP grows slowly and
 * with setbacks, so a trial that follows soon on another is twice as patient. Immutable.
 */
final class Trial {
    static final Trial NONE = new Trial(0, 0, 0);

    private static final double ROOM = 4;
    private static final long SOON_MILLIS = 5000;
    private static final long MOST_PATIENCE_MILLIS = 10_000;

    private final double high;
    private final long patienceMillis;
    private final long untilMillis;

    private Trial(double high, long patienceMillis, long untilMillis) {
        this.high = high;
        this.patienceMillis = patienceMillis;
        this.untilMillis = untilMillis;
    }

    /** Returns the trial that a reading begins, after this one has ended. */
    Trial again(Reading reading) {
        boolean soon = reading.endMillis - reading.spanMillis < untilMillis + SOON_MILLIS;
        long patience = soon ? Math.min(MOST_PATIENCE_MILLIS, 2 * patienceMillis) : Demand.PATIENCE_MILLIS;
        return new Trial(reading.offered, patience, reading.endMillis + patience);
    }

    /** {@code decided} tells that the flow has plainly stopped growing. */
    Trial next(Reading reading, boolean decided) {
        if (reading.offered > Demand.HEADROOM * high + reading.grain()) {
            return new Trial(reading.offered, patienceMillis, reading.endMillis + patienceMillis);
        }
        return decided ? new Trial(high, Demand.PATIENCE_MILLIS / 2, reading.endMillis) : this;
    }

    boolean runsAt(long millis) {
        return millis < untilMillis;
    }

    /** Returns the most that the flow has sent in it. */
    double high() {
        return high;
    }

    double room() {
        return ROOM * high;
    }
}
