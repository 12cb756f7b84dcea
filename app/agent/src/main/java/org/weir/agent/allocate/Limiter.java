package org.weir.agent.allocate;

import org.weir.agent.plan.FlowBounds;
import org.weir.agent.plan.Plan;

/**
 * Turns rates into limits. A flow that wants more than its rate is limited to it. Any other is limited to the share
 * that it would get if it wanted more, so that it has that share the moment it wakes.
 */
final class Limiter {
    /** A limit that its flow is far from using may be this many thresholds out of date. */
    private static final double UNUSED_LIMIT_THRESHOLDS = 3;
    /** The overload that skipped changes may cause when following demand; with fixed shares, rounding alone. */
    private static final double OVERLOAD = 0.006;
    private static final double ROUNDING = 1e-12;
    /** A write that refills a bucket in use must make up for that within this time. */
    private static final double PAYBACK_SECONDS = 5;

    private final Plan plan;
    private final Congestion congestion;
    private final FlowBounds bounds;
    private final Prospect[] prospects;

    Limiter(Plan plan, Congestion congestion, Prospect[] prospects) {
        this.plan = plan;
        this.congestion = congestion;
        this.bounds = plan.bounds;
        this.prospects = prospects;
    }

    /** Returns each flow's limit, or 0 if it is not metered. */
    double[] limits() {
        double[] ideal = new double[plan.network.flowCount()];
        for (int flow = 0; flow < ideal.length; flow++) {
            ideal[flow] = plan.coverage.metered(flow) ? Math.max(bounds.assured(flow), ideal(flow)) : 0;
        }
        TotalCaps.fit(plan, congestion, ideal);
        double[] limits = new double[ideal.length];
        double[] expectedLoad = new double[plan.network.arcs().size()];
        boolean stale = false;
        for (int flow = 0; flow < limits.length; flow++) {
            if (ideal[flow] > 0) {
                ideal[flow] = inWholeKilobits(ideal[flow]);
                limits[flow] = steady(flow, ideal[flow]);
                stale |= limits[flow] > ideal[flow];
                int[] arcs = plan.network.flow(flow).arcs;
                for (int hop = 0; hop < arcs.length; hop++) {
                    expectedLoad[arcs[hop]] += congestion.part(flow, hop)
                            * (fillsLimit(flow, arcs[hop]) ? limits[flow] : congestion.rate(flow));
                }
            }
        }
        for (int flow = 0; flow < limits.length && stale; flow++) {
            if (limits[flow] > ideal[flow] && overloads(flow, expectedLoad, limits[flow] - ideal[flow])) {
                limits[flow] = ideal[flow];
            }
        }
        return limits;
    }

    /** Rounds down as a meter does, but not for the last bit a second that a solve leaves, and never to 0. */
    private static double inWholeKilobits(double rate) {
        return Math.max(1, Math.floor(rate * 1000 + 0.001)) / 1000;
    }

    /** A solve that failed, or did not come to the flow, is no reason to slow it. */
    private double ideal(int flow) {
        double applied = Math.min(plan.network.applied(flow), plan.network.flow(flow).trafficClass.cap());
        if (!congestion.feasible() && applied > 0) {
            return applied;
        }
        boolean keeps = plan.settings.followDemand() && congestion.unserved(flow);
        return Math.max(prospects[flow].share, keeps ? applied : 0);
    }

    /** Prefers the limit that is on the switch, and then the one that was last asked for, if it is near enough. */
    private double steady(int flow, double ideal) {
        double applied = plan.network.applied(flow);
        if (applied == ideal || (mayStay(flow, applied, ideal) && nearEnough(flow, applied, ideal))) {
            return applied;
        }
        double asked = plan.last.limit(plan.network.was(flow));
        boolean stays = mayStay(flow, asked, ideal)
                && (nearEnough(flow, asked, ideal) || (ideal > asked && !risePays(flow, asked, ideal)));
        return stays ? asked : ideal;
    }

    /** A guarantee or a cap does not jitter, and whoever set it expects to see it. */
    private boolean mayStay(int flow, double old, double ideal) {
        double cap = plan.network.flow(flow).trafficClass.cap();
        double assured = inWholeKilobits(bounds.assured(flow));
        return old > 0 && old >= assured && (ideal > assured || bounds.promised(flow) == 0)
                && old <= cap && ideal < inWholeKilobits(cap);
    }

    /** An unused limit may lag further, but not once its path is all its own, which does not jitter either. */
    private boolean nearEnough(int flow, double old, double ideal) {
        boolean unused = !congestion.held(flow) && old >= congestion.rate(flow);
        double threshold = plan.settings.changeThreshold() * (unused ? UNUSED_LIMIT_THRESHOLDS : 1);
        return Math.abs(ideal - old) <= threshold * old && !(unused && isWholePath(flow, ideal));
    }

    private boolean isWholePath(int flow, double limit) {
        return prospects[flow].bottleneck < 0 && limit >= inWholeKilobits(plan.room.narrowest(plan.network.flow(flow)));
    }

    /** Restless limits would let a flow live on refilled buckets, which overfills the link and keeps them restless. */
    private boolean risePays(int flow, double old, double ideal) {
        return !plan.settings.followDemand()
                || pays(ideal - old, plan.estimate.flow(flow).overdraft() - SwitchLimits.bucket(plan, flow, old));
    }

    /** A flood empties each new bucket into the link, which a slight fall would take long to make up for. */
    private boolean fallPays(int flow, double fall) {
        return !plan.estimate.flow(flow).flood() || pays(fall, SwitchLimits.bucket(plan, flow, congestion.rate(flow)));
    }

    private static boolean pays(double change, double megabits) {
        return change * PAYBACK_SECONDS > megabits;
    }

    /** A cap on a sum must hold even if all of its flows wake at once. */
    private boolean fillsLimit(int flow, int arc) {
        return congestion.held(flow) || plan.network.arcs().isPool(arc);
    }

    private boolean overloads(int flow, double[] expectedLoad, double fall) {
        for (int arc : plan.network.flow(flow).arcs) {
            boolean strict = !plan.settings.followDemand() || plan.network.arcs().isPool(arc);
            double most = (1 + (strict ? ROUNDING : OVERLOAD)) * plan.allottable(arc);
            if (fillsLimit(flow, arc) && expectedLoad[arc] > most && (strict || fallPays(flow, fall))) {
                return true;
            }
        }
        return false;
    }
}
