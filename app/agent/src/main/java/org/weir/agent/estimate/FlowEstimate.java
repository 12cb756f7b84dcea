package org.weir.agent.estimate;

import org.weir.agent.model.Traffic;

/** What is known of one flow's traffic. Immutable. */
public final class FlowEstimate {
    /** How far a demand lies above the rate that the flow keeps up. */
    public static final double HEADROOM = Demand.HEADROOM;
    static final FlowEstimate UNKNOWN = new FlowEstimate(Reading.NONE, 0, 0, 0, Demand.NONE, Flooding.NO);

    /** ONOS's polls stand in for a meter that has not been read for this long. */
    static final long UNSAMPLED_MILLIS = 3000;

    private final Reading reading;
    private final double swing;
    private final double overdraft;
    private final long pollMillis;
    private final Demand demand;
    private final Flooding flooding;

    private FlowEstimate(Reading reading, double swing, double overdraft, long pollMillis, Demand demand,
            Flooding flooding) {
        this.reading = reading;
        this.swing = swing;
        this.overdraft = overdraft;
        this.pollMillis = pollMillis;
        this.demand = demand;
        this.flooding = flooding;
    }

    static FlowEstimate of(double level, boolean flood) {
        return new FlowEstimate(Reading.NONE, 0, 0, 0, Demand.at(level), flood ? Flooding.at(level) : Flooding.NO);
    }

    /** Tells whether a poll is new, and the best that there is. */
    boolean needs(Traffic polled, long nowMillis) {
        return polled.known() && polled.endMillis() != pollMillis
                && (!reading.ofMeter || nowMillis - reading.endMillis > UNSAMPLED_MILLIS);
    }

    /**
     * Returns the estimate after one more reading.
     *
     * @param newPollMillis tells the poll that the reading came from, and is 0 for a meter's
     */
    FlowEstimate next(Reading next, long newPollMillis, PathLoad path) {
        Demand nextDemand = demand.next(next, path);
        double change = next.changeSince(reading);
        boolean explained = path.full() || nextDemand.hungry() || !reading.ofMeter;
        Flooding verdict = flooding.next(next, path.overflow());
        // A new verdict brings a bucket of another size, which the old one's overdraft says nothing about.
        double overdrawn = verdict.flood() == flood() ? Overdraft.next(overdraft, next) : 0;
        return new FlowEstimate(next, explained ? 0 : change * change, overdrawn,
                newPollMillis == 0 ? pollMillis : newPollMillis, nextDemand, verdict);
    }

    Reading reading() {
        return reading;
    }

    /** Returns the square of its last change of rate, unless a limit or a known bottleneck accounts for that. */
    double swing() {
        return swing;
    }

    /** Returns the megabits that it has lately passed beyond its limit, out of buckets that rewrites refilled. */
    public double overdraft() {
        return overdraft;
    }

    public boolean measured() {
        return reading.spanMillis > 0;
    }

    /** Tells whether it had a meter when it was last read. If not, it counted among the others on its arcs. */
    public boolean policed() {
        return reading.limit > 0;
    }

    /** Returns what reached its meter in the last reading. */
    public double offered() {
        return reading.offered;
    }

    /** Returns what got past its meter in the last reading. */
    public double passed() {
        return reading.passed();
    }

    /** Returns the highest rate that it has lately kept up. */
    public double level() {
        return demand.level();
    }

    /** Tells whether it goes on sending whatever is dropped. */
    public boolean flood() {
        return flooding.flood();
    }

    /** Returns what it should have room for; infinity if it may want any rate. */
    public double demand() {
        return demand.hungry() && !flood() ? Double.POSITIVE_INFINITY : demand.room();
    }

    /** Returns what it would send if nothing held it back: its demand, less any headroom. */
    public double expected() {
        return demand.onTrial() || demand.hungry() ? demand() : demand.level();
    }
}
