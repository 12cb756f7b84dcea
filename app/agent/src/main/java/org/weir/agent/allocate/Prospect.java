package org.weir.agent.allocate;

import java.util.Arrays;
import org.weir.agent.index.ArcIndex;
import org.weir.solver.Fairness;

/** What one flow would get if it wanted more, and what stands in its way. Immutable. */
final class Prospect {
    /** That of a flow that is not metered. */
    static final Prospect NONE = new Prospect(0, ArcIndex.ABSENT, false, 0, 0);

    /** At least its rate. */
    final double share;
    /** The contended arc or pool that holds it back most, or would; negative if there is none. */
    final int bottleneck;
    /** Whether higher tiers leave nothing of that. */
    final boolean outranked;
    /** The two parts of the price of the contended arcs on its path. */
    final double scarcityPrice;
    final double riskPrice;

    private Prospect(double share, int bottleneck, boolean outranked, double scarcityPrice, double riskPrice) {
        this.share = share;
        this.bottleneck = bottleneck;
        this.outranked = outranked;
        this.scarcityPrice = scarcityPrice;
        this.riskPrice = riskPrice;
    }

    /** Returns each flow's prospect, going through the tiers from the highest down. */
    static Prospect[] ofAll(Congestion congestion) {
        Prospect[] prospects = new Prospect[congestion.plan.network.flowCount()];
        Arrays.fill(prospects, NONE);
        for (Tier tier = Tier.highest(congestion); tier != null; tier = tier.next()) {
            Rivalry rivalry = congestion.plan.problem.fairness() == Fairness.MAX_MIN
                    ? new TreeRivalry(tier) : new PriceRivalry(tier);
            for (int flow : tier.flows) {
                prospects[flow] = of(flow, tier, rivalry);
            }
        }
        return prospects;
    }

    private static Prospect of(int flow, Tier tier, Rivalry rivalry) {
        Congestion congestion = tier.congestion;
        double rate = congestion.rate(flow);
        int taken = tier.takenAbove(flow);
        if (taken >= 0) {
            return new Prospect(rate, taken, true, 0, 0);
        }
        Rivalry.Standing standing = rivalry.standing(flow);
        boolean hungry = congestion.feasible() && !Double.isFinite(tier.plan.bounds.demand(flow));
        double share = hungry ? rate : Math.max(rate, Math.min(tier.ceiling(flow), standing.share));
        return new Prospect(share, standing.bottleneck, false, standing.scarcityPrice, standing.riskPrice);
    }
}
