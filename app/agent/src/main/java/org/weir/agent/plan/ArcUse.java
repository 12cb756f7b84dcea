package org.weir.agent.plan;

import org.jspecify.annotations.Nullable;
import org.weir.agent.model.Arc;

/** One arc's part in an {@link Allocation}. */
public final class ArcUse {
    private final Inputs inputs;
    private final Outcome outcome;
    private final int arc;

    ArcUse(Allocation allocation, int arc) {
        this.inputs = allocation.inputs;
        this.outcome = allocation.outcome;
        this.arc = arc;
    }

    public Arc arc() {
        return inputs.roster.arcs.observed().get(arc);
    }

    /** Returns the traffic on it that Weir does not meter. */
    public double unmetered() {
        return inputs.background.unmetered(arc);
    }

    /** Counts the flows that cross it, metered or not. */
    public int flows() {
        return outcome.flows(arc);
    }

    /** Returns the sum of its metered flows' rates. */
    public double load() {
        return outcome.load(arc);
    }

    /** Returns the part of its price that being full causes. */
    public double scarcityPrice() {
        return outcome.scarcity(arc);
    }

    /** Returns the part of its price that non-reliability causes. */
    public double riskPrice() {
        return outcome.riskPrice(arc);
    }

    public double nonReliability() {
        return inputs.risk.nonReliability(arc, load());
    }

    /** Returns the part of its capacity that it is kept near; 1 if it may be filled. */
    public double targetLoad() {
        return inputs.risk.targetLoad(arc);
    }

    /** Returns why it counts as unreliable, or null if it does not. */
    public @Nullable String risk() {
        return inputs.risk.cause(arc);
    }

    /** Returns the part of its flows' guarantees that fits on it. */
    public double guaranteesKept() {
        return inputs.terms.kept(arc);
    }
}
