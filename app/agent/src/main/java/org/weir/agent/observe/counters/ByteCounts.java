package org.weir.agent.observe.counters;

/** The two byte counters of a meter or a port. Each value is negative if the switch does not keep it. */
public final class ByteCounts {

    /** What reached the meter, or what the port received. */
    final long in;
    /** What the meter dropped, or what the port sent. */
    final long out;
    /** The age of the meter or port by the switch's clock. */
    final long ageNanos;

    private ByteCounts(long in, long out, long ageNanos) {
        this.in = in;
        this.out = out;
        this.ageNanos = ageNanos;
    }

    public static ByteCounts ofMeter(long offered, long dropped, long ageNanos) {
        return new ByteCounts(offered, dropped, ageNanos);
    }

    public static ByteCounts ofPort(long received, long sent, long ageNanos) {
        return new ByteCounts(received, sent, ageNanos);
    }
}
