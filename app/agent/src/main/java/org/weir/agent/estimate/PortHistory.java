package org.weir.agent.estimate;

/**
 * The last seconds of one arc's port, beside the metered flows that cross it. Immutable.
 *
 * <p>A port and its flows' meters are on different switches, and are not read together. Their difference jumps
 * whenever a flow changes, so only medians count.
 */
final class PortHistory {
    static final PortHistory EMPTY = new PortHistory(Window.EMPTY, Window.EMPTY, Window.EMPTY, Window.EMPTY, 0, 0);

    private static final long LEAST_MILLIS = 2500;
    /** A jump spoils two readings, so a median needs five. */
    private static final int LEAST_READINGS = 5;
    private static final double HEAVY_LOSS = 0.04;
    private static final double FLAT = 0.02;
    /** Among flows that do not compete, the sum is as restless as its parts. So many readings rule out chance. */
    private static final double CALMER = 25;
    private static final int PLATEAU_READINGS = 10;
    /** Below this, a few packets decide every ratio. */
    private static final double LEAST_RATE = 0.2;

    private final Window sent;
    private final Window others;
    private final Window lost;
    private final Window swing;
    private final long endMillis;
    private final long spanMillis;

    private PortHistory(Window sent, Window others, Window lost, Window swing, long endMillis, long spanMillis) {
        this.sent = sent;
        this.others = others;
        this.lost = lost;
        this.swing = swing;
        this.endMillis = endMillis;
        this.spanMillis = spanMillis;
    }

    /** Returns how long readings of such a span are kept. */
    static long keepMillis(long spanMillis) {
        return Math.max(LEAST_MILLIS, LEAST_READINGS * spanMillis + spanMillis / 2);
    }

    /**
     * Adds a reading.
     *
     * @param ofOthers what sought the arc beyond the metered flows
     * @param ofFlowsLost what the metered flows lost at the port
     * @param ofFlowsSwing the sum of their {@link FlowEstimate#swing swings}
     */
    PortHistory with(long end, long span, double ofPort, double ofOthers, double ofFlowsLost, double ofFlowsSwing) {
        long keep = keepMillis(span);
        return new PortHistory(sent.with(end, ofPort, keep), others.with(end, ofOthers, keep),
                lost.with(end, ofFlowsLost, keep), swing.with(end, ofFlowsSwing, keep), end, span);
    }

    /** Takes out of the others' traffic that of a flow which now has a meter. */
    PortHistory withoutOthers(double rate) {
        return new PortHistory(sent, others.plus(-rate), lost, swing, endMillis, spanMillis);
    }

    long endMillis() {
        return endMillis;
    }

    long spanMillis() {
        return spanMillis;
    }

    boolean measured() {
        return sent.size() > 0;
    }

    boolean enough() {
        return sent.size() >= LEAST_READINGS;
    }

    double lastSent() {
        return measured() ? sent.value(0) : 0;
    }

    double typicallySent() {
        return sent.median();
    }

    /** Returns the lesser of the last two readings, which no single burst explains. */
    double keepsSending() {
        return sent.size() < 2 ? 0 : Math.min(sent.value(0), sent.value(1));
    }

    double others() {
        return others.median();
    }

    /** Returns the part of the metered flows' traffic that the port loses. */
    double loss() {
        return losing() ? lost.median() / (lost.median() + typicallySent()) : 0;
    }

    boolean losing() {
        return enough() && typicallySent() > LEAST_RATE && lost.median() > HEAVY_LOSS * typicallySent();
    }

    /** Tells whether the port sends all that it can. TCP loses too little to show that, but its flows trade places. */
    boolean saturated() {
        boolean settled = Math.abs(lastSent() - typicallySent()) <= 2 * FLAT * typicallySent();
        return (losing() && settled) || (sent.size() >= PLATEAU_READINGS && flat(sent.unrest())
                && swing.median() > CALMER * Math.max(sent.unrest(), square(FLAT * typicallySent() / 4)));
    }

    /** Tells whether the last readings look like the beginning of saturation. */
    boolean suspect() {
        return sent.size() >= 2 && keepsSending() > LEAST_RATE && (lost.value(0) > HEAVY_LOSS * lastSent()
                || (swing.value(0) > square(FLAT * lastSent()) && flat(square(sent.value(0) - sent.value(1)))));
    }

    private boolean flat(double unrest) {
        double rate = Math.max(typicallySent(), lastSent());
        return rate > LEAST_RATE && unrest < square(2 * FLAT * rate);
    }

    private static double square(double value) {
        return value * value;
    }
}
