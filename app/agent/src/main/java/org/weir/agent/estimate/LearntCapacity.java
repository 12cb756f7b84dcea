package org.weir.agent.estimate;

/**
 * The capacity that an arc's counters have shown, if any. It is never changed once it is returned.
 *
 * <p>Meters that hold an arc at a wrong capacity would hide the mistake for good. So what is learnt is checked at once
 * against the loss that it should end, is tried from above now and then, and lapses if it cannot be tried.
 */
final class LearntCapacity {
    static final LearntCapacity NONE = new LearntCapacity(0, Probes.from(0, 0), 0, 0);

    private static final double SAME = 0.04;
    private static final double IN_USE = 0.9;
    private static final double EXCEEDED = 1.05;
    private static final double PROBE = 1.1;
    /** Learning rests after loss that slowing did not end, such as a rule's or a bad cable's; longer each time. */
    private static final long SHORTEST_REST_MILLIS = 15_000;
    private static final long LONGEST_REST_MILLIS = 600_000;
    private static final long LAPSE_MILLIS = 600_000;

    private final double capacity;
    private final Probes probes;
    /** With no capacity, when one may be learnt again. */
    private final long restsUntil;
    /** The last rest, or 0 once a capacity has been confirmed. */
    private final long restMillis;
    private boolean confirmed;
    /** Loss names its arc, while TCP's plateau shows on all that its flows share. */
    private boolean shownByLoss;
    /** What a probe that runs adds to the capacity. */
    private double extra;
    /** For how long flows were held back while the arc was too far from full for a probe. */
    private long untriedMillis;

    private LearntCapacity(double capacity, Probes probes, long restsUntil, long restMillis) {
        this.capacity = capacity;
        this.probes = probes;
        this.restsUntil = restsUntil;
        this.restMillis = restMillis;
    }

    /** Returns what an earlier leader had learnt. */
    static LearntCapacity inherited(double capacity, long nowMillis) {
        return new LearntCapacity(capacity, Probes.from(nowMillis, 0), 0, 0);
    }

    /** Takes the port's history with one more reading, and the arc's two figures from {@link ArcSums}. */
    LearntCapacity next(PortHistory port, int senders, boolean holdsBack) {
        long now = port.endMillis();
        if (capacity == 0) {
            return now >= restsUntil && port.saturated() ? learn(port, senders) : this;
        }
        if (port.keepsSending() > EXCEEDED * capacity || untriedMillis > LAPSE_MILLIS) {
            return NONE;
        }
        if (port.saturated() && port.typicallySent() < (1 - SAME) * capacity) {
            long rest = Math.min(LONGEST_REST_MILLIS, Math.max(SHORTEST_REST_MILLIS, 4 * restMillis));
            return confirmed ? learn(port, senders) : new LearntCapacity(0, probes, now + rest, rest);
        }
        return keep(port, senders, holdsBack);
    }

    private LearntCapacity learn(PortHistory port, int senders) {
        LearntCapacity learnt =
                new LearntCapacity(port.typicallySent(), Probes.from(port.endMillis(), senders), 0, restMillis);
        learnt.shownByLoss = port.losing();
        return learnt;
    }

    private LearntCapacity keep(PortHistory port, int senders, boolean holdsBack) {
        long now = port.endMillis();
        double sent = port.typicallySent();
        boolean inUse = sent >= IN_USE * capacity;
        boolean holds = confirmed || (inUse && !port.losing());
        boolean probe = inUse && (probes.dueAt(now) || (!shownByLoss && probes.dueFor(senders, now)));
        LearntCapacity next =
                new LearntCapacity(capacity, probe ? probes.begin(port, senders) : probes, 0, holds ? 0 : restMillis);
        next.confirmed = holds;
        next.shownByLoss = shownByLoss;
        // A probe must also make up for what a reserve or a target load keeps free.
        next.extra = probe ? PROBE * capacity - Math.min(capacity, sent) : probes.runAt(now) ? extra : 0;
        next.untriedMillis = inUse ? 0 : untriedMillis + (holdsBack ? port.spanMillis() : 0);
        return next;
    }

    /** Returns 0 if none is known. */
    double capacity() {
        return capacity;
    }

    /** Returns what may be allotted on the arc: more than the capacity while that is being tried. */
    double allottable() {
        return capacity + extra;
    }
}
