package org.weir.agent.estimate;

/** When a learnt capacity is tried from above: ever more seldom, and at once for new senders. Immutable. */
final class Probes {
    private static final long LENGTH_MILLIS = 1500;
    private static final long SOONEST_MILLIS = 15_000;
    private static final long LATEST_MILLIS = 120_000;

    private final long sinceMillis;
    private final long beganMillis;
    private final long untilMillis;
    private final long dueMillis;
    private final int senders;

    private Probes(long sinceMillis, long beganMillis, long untilMillis, long dueMillis, int senders) {
        this.sinceMillis = sinceMillis;
        this.beganMillis = beganMillis;
        this.untilMillis = untilMillis;
        this.dueMillis = dueMillis;
        this.senders = senders;
    }

    /** Takes the {@link ArcSums#senders senders} from which the capacity was learnt. */
    static Probes from(long nowMillis, int senders) {
        return new Probes(nowMillis, nowMillis, nowMillis, nowMillis + SOONEST_MILLIS, senders);
    }

    boolean dueAt(long nowMillis) {
        return nowMillis >= dueMillis;
    }

    /** What some flows showed on all of their arcs may not hold for others, which cross only this one. */
    boolean dueFor(int sendersNow, long nowMillis) {
        return sendersNow != senders && nowMillis >= beganMillis + SOONEST_MILLIS;
    }

    /** Probes keep to common moments, since arcs in a row would otherwise hold back each other's. */
    Probes begin(PortHistory port, int sendersNow) {
        long now = port.endMillis();
        long interval = Math.min(LATEST_MILLIS,
                SOONEST_MILLIS * Long.highestOneBit(Math.max(1, (now - sinceMillis) / SOONEST_MILLIS)));
        long soonest = now + 3 * interval / 4;
        return new Probes(sinceMillis, now, now + Math.max(LENGTH_MILLIS, 3 * port.spanMillis()),
                (soonest / interval + 1) * interval, sendersNow);
    }

    boolean runAt(long nowMillis) {
        return nowMillis < untilMillis;
    }
}
