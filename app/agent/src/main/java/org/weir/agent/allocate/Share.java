package org.weir.agent.allocate;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.weir.agent.estimate.FlowEstimate;
import org.weir.agent.model.Flow;
import org.weir.agent.plan.Plan;
import org.weir.agent.policy.Group;
import org.weir.agent.policy.TrafficClass;
import org.weir.solver.Utility;

/** One flow's part in an {@link Allocation}. Of an unmetered flow, only the measured figures mean anything. */
public final class Share {
    private static final double NEAR = 0.005;

    /** What decides a flow's rate. */
    public enum Bound {
        UNMETERED, DEMAND, CAP, TOTAL_CAP, GROUP_CAP, GUARANTEE, TIER, FLOOR, BOTTLENECK, RISK, UTILITY, NOTHING;

        /** Returns its name in the API. */
        public String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    private final Allocation allocation;
    private final Plan plan;
    private final int flow;
    private final Prospect prospect;

    Share(Allocation allocation, int flow) {
        this.allocation = allocation;
        this.plan = allocation.plan;
        this.flow = flow;
        this.prospect = allocation.prospects[flow];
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

    /** Returns the parts of a metered flow's rate, path by path. */
    public List<Double> pathRates() {
        return allocation.congestion.pathRates(flow);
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
        int arc = prospect.bottleneck;
        return arc < 0 || plan.network.arcs().isPool(arc) ? null : new ArcUse(allocation, arc);
    }

    /** Returns the group whose cap holds it back most, or would if it wanted more; null if none does. */
    public @Nullable Group cappedGroup() {
        return plan.network.arcs().groupOfPool(prospect.bottleneck);
    }

    /** Tells whether higher tiers leave nothing of its bottleneck, or of a cap above it. */
    public boolean outranked() {
        return prospect.outranked;
    }

    /** Returns the part of its path's price that full arcs cause. An arc that only headroom fills has none. */
    public double scarcityPrice() {
        return prospect.scarcityPrice;
    }

    /** Returns the part of its path's price that non-reliability causes. */
    public double riskPrice() {
        return prospect.riskPrice;
    }

    /** Returns its utility, with its weight. */
    public Utility utility() {
        return plan.bounds.utility(flow);
    }

    /** Returns what decides its rate. */
    public Bound bound() {
        if (!metered()) {
            return Bound.UNMETERED;
        }
        if (rate() >= (1 - NEAR) * trafficClass().cap()) {
            return Bound.CAP;
        }
        int arc = prospect.bottleneck;
        if (!allocation.congestion.held(flow) || (arc < 0 && Double.isFinite(demand()))) {
            return Bound.DEMAND;
        }
        if (arc < 0) {
            boolean sated = rate() >= (1 - NEAR) * utility().rateAt(0);
            return sated ? Bound.UTILITY : Bound.NOTHING;
        }
        if (rate() <= (1 + NEAR) * plan.bounds.assured(flow)) {
            Bound floor = outranked() ? Bound.TIER : Bound.FLOOR;
            return guarantee() >= plan.bounds.assured(flow) ? Bound.GUARANTEE : floor;
        }
        if (plan.network.arcs().isPool(arc)) {
            return cappedGroup() == null ? Bound.TOTAL_CAP : Bound.GROUP_CAP;
        }
        boolean keptAtTarget = plan.allottable(arc) < plan.room.allottable(arc);
        return keptAtTarget || riskPrice() > scarcityPrice() ? Bound.RISK : Bound.BOTTLENECK;
    }
}
