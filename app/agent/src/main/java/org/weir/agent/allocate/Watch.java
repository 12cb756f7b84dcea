package org.weir.agent.allocate;

import java.util.HashSet;
import java.util.Set;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.weir.agent.estimate.ArcEstimate;
import org.weir.agent.estimate.Estimate;
import org.weir.agent.estimate.FlowEstimate;
import org.weir.agent.model.ArcId;
import org.weir.agent.plan.FlowBounds;
import org.weir.agent.plan.Plan;

/** Watches over an allocation between cycles: which switches to read most, and whether its limits still fit. */
final class Watch {
    private static final double NEARLY_FULL = 0.9;
    /** The part of a nearly full arc by which its flows' rates must move, together, to be worth a cycle. */
    private static final double WORTH_A_CYCLE = 0.005;

    private final Plan plan;
    private final Congestion congestion;
    private final Prospect[] prospects;

    Watch(Allocation allocation) {
        plan = allocation.plan;
        congestion = allocation.congestion;
        prospects = allocation.prospects;
    }

    Set<DeviceId> focus() {
        Set<DeviceId> switches = new HashSet<>();
        boolean[] watched = new boolean[plan.network.arcs().size()];
        for (int arc = 0; arc < watched.length; arc++) {
            boolean pool = plan.network.arcs().isPool(arc);
            watched[arc] = (plan.settings.followDemand() && tight(arc, 0))
                    || (!pool && plan.estimate.arc(arc).watched());
            if (watched[arc] && !pool) {
                ArcId id = plan.estimate.arc(arc).arc().id();
                ConnectPoint counter = id.src() != null ? id.src() : id.dst();
                if (counter != null) {
                    switches.add(counter.deviceId());
                }
            }
        }
        boolean[] feeds = new boolean[plan.coverage.switches().size()];
        for (int flow = 0; flow < plan.network.flowCount(); flow++) {
            int ingress = plan.coverage.ingress(flow).number;
            if (!feeds[ingress] && crosses(flow, watched)) {
                feeds[ingress] = true;
                switches.add(plan.network.flow(flow).device);
            }
        }
        return switches;
    }

    private boolean crosses(int flow, boolean[] arcs) {
        for (int arc : plan.network.flow(flow).arcs) {
            if (arcs[arc]) {
                return true;
            }
        }
        return false;
    }

    /** Takes a later estimate of the same network. Parts that no sample touched are the same instances. */
    @SuppressWarnings("ReferenceEquality")
    boolean fits(Estimate later) {
        int arcCount = plan.network.arcs().size();
        double[] moved = new double[arcCount];
        double[] added = new double[arcCount];
        for (int flow = 0; flow < plan.network.flowCount() && plan.settings.followDemand(); flow++) {
            FlowEstimate now = later.flow(flow);
            if (now != plan.estimate.flow(flow) && plan.coverage.metered(flow)) {
                if (now.flood() != plan.estimate.flow(flow).flood()) {
                    return false;
                }
                double change = change(flow, now);
                if (change != 0) {
                    plan.network.flow(flow).addTo(moved, Math.abs(change));
                    plan.network.flow(flow).addTo(added, change);
                }
            }
        }
        for (int arc = 0; arc < arcCount; arc++) {
            if (!plan.network.arcs().isPool(arc) && congestion.flows(arc) > 0
                    && differs(plan.estimate.arc(arc), later.arc(arc))) {
                return false;
            }
            if (moved[arc] > WORTH_A_CYCLE * plan.room(arc) && tight(arc, Math.max(0, added[arc]))) {
                return false;
            }
        }
        return true;
    }

    /** Returns how far the flow's rate would move if nothing else did. */
    private double change(int flow, FlowEstimate now) {
        double demand = plan.bounds.demand(flow, now);
        if (demand == plan.bounds.demand(flow)) {
            return 0;
        }
        double cap = Math.min(FlowBounds.UNBOUNDED, plan.network.flow(flow).trafficClass.cap());
        double change = Math.min(cap, demand) - congestion.rate(flow);
        boolean heldBack = congestion.held(flow) && prospects[flow].bottleneck >= 0;
        return heldBack ? Math.min(0, change) : change;
    }

    private boolean differs(ArcEstimate then, ArcEstimate now) {
        return now.allottable() != then.allottable() || (now.watched() && !then.watched())
                || (plan.settings.followDemand() && now.others() != then.others());
    }

    /** A pool always is, because its flows' limits have only what the others' leave. */
    private boolean tight(int arc, double added) {
        return congestion.load(arc) + added >= NEARLY_FULL * plan.room(arc) || plan.costs.hasRawCoefficients(arc)
                || (added > 0 && plan.network.arcs().isPool(arc));
    }
}
