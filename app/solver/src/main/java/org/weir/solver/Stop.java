package org.weir.solver;

/** Why a flow gets no more than its rate. Immutable. */
public final class Stop {
    /** Stands for no arc and no group. */
    public static final int NONE = -1;

    private final Cause cause;
    private final int arc;
    private final int group;
    private final double fairShare;

    /** What can stop a flow. */
    public enum Cause {
        /** It has its own max. */
        MAX,
        /** A group above it has reached its max. */
        GROUP_MAX,
        /** An arc on its path is full or, under utility fairness, is the dearest there for its non-reliability. */
        ARC,
        /** Higher tiers left nothing of an arc on its path. */
        HIGHER_TIER,
        /** The solve ended before it was known. */
        UNFINISHED,
        /** It wants no more, or nothing limits it. */
        NOTHING
    }

    Stop(Cause cause, int arc, int group, double fairShare) {
        this.cause = cause;
        this.arc = arc;
        this.group = group;
        this.fairShare = fairShare;
    }

    public Cause cause() {
        return cause;
    }

    /** Returns the arc of {@link Cause#ARC} or {@link Cause#HIGHER_TIER}, else {@link #NONE}. */
    public int arc() {
        return arc;
    }

    /** Returns the group of {@link Cause#GROUP_MAX}, else {@link #NONE}. */
    public int group() {
        return group;
    }

    /**
     * Returns the fair share that the flow and its siblings had reached when it stopped: the rate for each unit of
     * weight. A guarantee may give the flow more than that. Under utility fairness it is 1 over the path's price, or
     * over the flow's marginal utility if its max or a higher tier holds it.
     */
    public double fairShare() {
        return fairShare;
    }

    @Override
    public String toString() {
        return cause + (arc == NONE ? "" : " " + arc) + (group == NONE ? "" : " " + group) + " at " + fairShare;
    }
}
