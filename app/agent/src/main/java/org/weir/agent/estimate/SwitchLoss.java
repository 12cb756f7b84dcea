package org.weir.agent.estimate;

/**
 * What enters one switch less what leaves it and what Weir's meters drop. A full port shows only what fitted, so the
 * others' traffic hides behind the packets that it pushed out of the queue; this difference gives it away. Immutable.
 */
final class SwitchLoss {
    static final SwitchLoss NONE = new SwitchLoss(Window.EMPTY, 0, 0, 0, false);
    /** A full port that is slow for less than this must not make its queue's loss pass for a rule's. */
    private static final long HICCUP_MILLIS = 800;

    private final Window lost;
    /** The part that goes missing even when no port is full, and that some rule must therefore drop. */
    private final double discarded;
    private final long queuedUntil;
    private final long endMillis;
    private final boolean sampled;

    private SwitchLoss(Window lost, double discarded, long queuedUntil, long endMillis, boolean sampled) {
        this.lost = lost;
        this.discarded = discarded;
        this.queuedUntil = queuedUntil;
        this.endMillis = endMillis;
        this.sampled = sampled;
    }

    SwitchLoss next(double missing, boolean somePortFull, long end, long span, boolean ofSample) {
        Window later = lost.with(end, missing, PortHistory.keepMillis(span));
        double typical = Math.max(0, later.median());
        long until = somePortFull ? end + HICCUP_MILLIS : queuedUntil;
        return new SwitchLoss(later, end < until ? Math.min(discarded, typical) : typical, until, end, ofSample);
    }

    /** Tells whether ONOS's poll of this time is new, and the best that there is. */
    boolean needs(long pollMillis) {
        return pollMillis > endMillis + (sampled ? FlowEstimate.UNSAMPLED_MILLIS : 0);
    }

    /** Returns what the queues of full ports lost or took up in the last reading; less than 0 while they drain. */
    double inQueues() {
        return lost.value(0) - discarded;
    }
}
