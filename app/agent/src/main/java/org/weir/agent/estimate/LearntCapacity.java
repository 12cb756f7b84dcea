package org.weir.agent.estimate;

/**
 * The capacity that an arc's counters have shown, if any. It is never changed once it is returned.
 *
 * <p>Meters that hold an arc at a wrong capacity would hide the mistake for good. So what is learnt is checked at once
 * against the loss that it should end, and is tried from above now and then.
 */
final class LearntCapacity {
    static final LearntCapacity NONE = new LearntCapacity(0, 0, 0, 0);

    private static final double SAME = 0.04;
    private static final double IN_USE = 0.9;
    private static final double EXCEEDED = 1.05;
    private static final double PROBE = 1.1;
    private static final long PROBE_MILLIS = 1500;
    private static final long SOONEST_PROBE_MILLIS = 15_000;
    private static final long LATEST_PROBE_MILLIS = 120_000;
    /** Learning rests after loss that slowing did not end, such as a rule's or a bad cable's; longer each time. */
    private static final long SHORTEST_REST_MILLIS = 15_000;
    private static final long LONGEST_REST_MILLIS = 600_000;

    private final double capacity;
    private final long sinceMillis;
    /** When the next probe may begin; or with no capacity, when one may be learnt again. */
    private final long dueMillis;
    /** The last rest, or 0 once a capacity has been confirmed. */
    private final long restMillis;
    private boolean confirmed;
    private long probeUntil;

    private LearntCapacity(double capacity, long sinceMillis, long dueMillis, long restMillis) {
        this.capacity = capacity;
        this.sinceMillis = sinceMillis;
        this.dueMillis = dueMillis;
        this.restMillis = restMillis;
    }

    LearntCapacity learn(double rate, long nowMillis) {
        return new LearntCapacity(rate, nowMillis, nowMillis + SOONEST_PROBE_MILLIS, restMillis);
    }

    LearntCapacity next(PortHistory port) {
        long now = port.endMillis();
        double sent = port.typicallySent();
        if (capacity == 0) {
            return now >= dueMillis && port.saturated() ? learn(sent, now) : this;
        }
        if (port.keepsSending() > EXCEEDED * capacity) {
            return NONE;
        }
        if (port.saturated() && sent < (1 - SAME) * capacity) {
            long rest = Math.min(LONGEST_REST_MILLIS, Math.max(SHORTEST_REST_MILLIS, 4 * restMillis));
            return confirmed ? learn(sent, now) : new LearntCapacity(0, now, now + rest, rest);
        }
        boolean inUse = sent >= IN_USE * capacity;
        boolean holds = confirmed || (inUse && !port.losing());
        boolean probe = inUse && now >= dueMillis;
        long probeEnd = probe ? now + Math.max(PROBE_MILLIS, 3 * port.spanMillis()) : probeUntil;
        LearntCapacity next = new LearntCapacity(capacity, sinceMillis,
                probe ? probeEnd + Math.min(LATEST_PROBE_MILLIS, now - sinceMillis) : dueMillis,
                holds ? 0 : restMillis);
        next.confirmed = holds;
        next.probeUntil = now < probeEnd ? probeEnd : 0;
        return next;
    }

    /** Returns 0 if none is known. */
    double capacity() {
        return capacity;
    }

    /** Returns what may be allotted on the arc: more than the capacity while that is being tried. */
    double allottable() {
        return probeUntil > 0 ? PROBE * capacity : capacity;
    }
}
