package org.weir.agent.allocate;

import org.jspecify.annotations.Nullable;
import org.weir.agent.estimate.ArcEstimate;
import org.weir.agent.model.ArcId;
import org.weir.agent.plan.Plan;

/** One arc's part in an {@link Allocation}. */
public final class ArcUse {
    private final Plan plan;
    private final Congestion congestion;
    private final int arc;

    ArcUse(Allocation allocation, int arc) {
        this.plan = allocation.plan;
        this.congestion = allocation.congestion;
        this.arc = arc;
    }

    public ArcId id() {
        return estimate().arc().id();
    }

    public ArcEstimate estimate() {
        return plan.estimate.arc(arc);
    }

    /** Returns 0 if it is unknown. */
    public double capacity() {
        return Double.isFinite(estimate().capacity()) ? estimate().capacity() : 0;
    }

    /** Returns the traffic on it that Weir does not meter. */
    public double others() {
        return plan.others.rate(arc);
    }

    /** Counts the flows that cross it, metered or not. */
    public int flows() {
        return congestion.flows(arc);
    }

    /** Returns the sum of its metered flows' rates. */
    public double load() {
        return congestion.load(arc);
    }

    /** Returns the part of its price that being full causes. */
    public double scarcityPrice() {
        return congestion.scarcity(arc);
    }

    /** Returns the part of its price that non-reliability causes. */
    public double riskPrice() {
        return congestion.riskPrice(arc);
    }

    public double nonReliability() {
        return plan.costs.nonReliability(arc, load());
    }

    /** Returns the part of its capacity that it is kept near; 1 if it may be filled. */
    public double targetLoad() {
        return plan.costs.targetLoad(arc);
    }

    /** Returns why it counts as unreliable, or null if it does not. */
    public @Nullable String risk() {
        return plan.costs.cause(arc);
    }

    /** Returns the part of its flows' guarantees that fits on it. */
    public double guaranteesKept() {
        return plan.bounds.kept(arc);
    }
}
