package org.weir.agent.allocate;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weir.agent.estimate.FlowEstimate;
import org.weir.agent.model.Flow;
import org.weir.agent.plan.Plan;
import org.weir.agent.policy.TrafficClass;

/** One flow's part in an {@link Allocation}. Of an unmetered flow, only the measured figures mean anything. */
public final class Share {
    private static final double NEAR = 0.005;

    /** What decides a flow's rate. */
    public enum Bound {
        UNMETERED, DEMAND, CAP, TOTAL_CAP, GUARANTEE, FLOOR, BOTTLENECK, RISK, UTILITY, NOTHING
    }

    private final Allocation allocation;
    private final Plan plan;
    private final int flow;

    Share(Allocation allocation, int flow) {
        this.allocation = allocation;
        this.plan = allocation.plan;
        this.flow = flow;
    }

    public Flow flow() {
        return plan.network.flow(flow).flow;
    }

    public TrafficClass trafficClass() {
        return plan.network.flow(flow).trafficClass;
    }

    public boolean metered() {
        return plan.coverage.metered(flow);
    }

    /** Returns why it is not metered, or null if it is. */
    public @Nullable String reason() {
        return plan.coverage.reason(flow);
    }

    /** Returns its class's weight, or its part of that if the class shares it. */
    public double weight() {
        return plan.bounds.weight(flow);
    }

    /** Returns the guarantee that its class or its intent gives it, or 0. */
    public double promised() {
        return plan.bounds.promised(flow);
    }

    /** Returns as much of that as fits. */
    public double guarantee() {
        return Math.min(promised(), plan.bounds.assured(flow));
    }

    /** Returns infinity if it may want any rate. */
    public double demand() {
        return plan.bounds.demand(flow);
    }

    public double rate() {
        return allocation.congestion.rate(flow);
    }

    public double limit() {
        return allocation.limit(flow);
    }

    public FlowEstimate traffic() {
        return plan.estimate.flow(flow);
    }

    /** Returns the arcs of its path. */
    public List<ArcUse> path() {
        List<ArcUse> path = new ArrayList<>();
        for (int arc : plan.network.flow(flow).arcs) {
            if (!plan.network.arcs().isPool(arc)) {
                path.add(new ArcUse(allocation, arc));
            }
        }
        return path;
    }

    /** Returns the arc that holds it back most, or would if it wanted more; null if none does. */
    public @Nullable ArcUse bottleneck() {
        int arc = allocation.congestion.bottleneck(flow);
        return arc < 0 || !metered() || plan.network.arcs().isPool(arc) ? null : new ArcUse(allocation, arc);
    }

    /** Returns what decides its rate. */
    public Bound bound() {
        if (!metered()) {
            return Bound.UNMETERED;
        }
        if (rate() >= (1 - NEAR) * trafficClass().cap()) {
            return Bound.CAP;
        }
        int arc = allocation.congestion.bottleneck(flow);
        if (!allocation.congestion.held(flow) || (arc < 0 && Double.isFinite(demand()))) {
            return Bound.DEMAND;
        }
        if (arc < 0) {
            boolean sated = rate() >= (1 - NEAR) * plan.bounds.utility(flow).rateAt(0);
            return sated ? Bound.UTILITY : Bound.NOTHING;
        }
        if (rate() <= (1 + NEAR) * plan.bounds.assured(flow)) {
            return guarantee() >= plan.bounds.assured(flow) ? Bound.GUARANTEE : Bound.FLOOR;
        }
        if (plan.network.arcs().isPool(arc)) {
            return Bound.TOTAL_CAP;
        }
        return allocation.congestion.scarcity(arc) > NEAR * allocation.congestion.riskPrice(arc)
                ? Bound.BOTTLENECK : Bound.RISK;
    }
}
