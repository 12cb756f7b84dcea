package org.weir.agent.allocate;

import org.weir.agent.index.ArcIndex;
import org.weir.agent.plan.Plan;
import org.weir.solver.Solution;
import org.weir.solver.Utility;

/** Utility fairness: a flow stands by its tier's prices on the arcs that are contended. */
final class PriceRivalry implements Rivalry {
    private static final double PRICE_ERROR = 1.05;

    private final Tier tier;
    private final Plan plan;
    private final double[] scarcity;
    private final double[] risk;

    PriceRivalry(Tier tier) {
        this.tier = tier;
        plan = tier.plan;
        scarcity = new double[plan.network.arcs().size()];
        risk = new double[scarcity.length];
        Solution solution = tier.congestion.solution;
        for (int arc = 0; arc < scarcity.length && tier.congestion.feasible(); arc++) {
            if (tier.wantsAllOf(arc) || plan.costs.hasRawCoefficients(arc)) {
                risk[arc] = solution.levelPrice() * plan.costs.marginalNonReliability(arc, tier.load(arc));
                scarcity[arc] = tier.fills(arc) ? Math.max(0, solution.price(arc, tier.priority) - risk[arc]) : 0;
            }
        }
    }

    @Override
    public Standing standing(int flow) {
        int dearest = ArcIndex.ABSENT;
        double highest = 0;
        double pathScarcity = 0;
        double pathRisk = 0;
        double poolPrice = 0;
        int[] arcs = plan.network.flow(flow).arcs;
        for (int hop = 0; hop < arcs.length; hop++) {
            int arc = arcs[hop];
            double price = scarcity[arc] + risk[arc];
            if (plan.network.arcs().isPool(arc)) {
                poolPrice += price;
            } else {
                pathScarcity += tier.congestion.part(flow, hop) * scarcity[arc];
                pathRisk += tier.congestion.part(flow, hop) * risk[arc];
            }
            if (price > highest) {
                highest = price;
                dearest = arc;
            }
        }
        double share = dearest < 0 ? Double.POSITIVE_INFINITY
                : share(flow, dearest, pathScarcity + pathRisk + poolPrice);
        return new Standing(share, dearest, pathScarcity, pathRisk);
    }

    /**
     * At today's price the flow would take b, but by taking more it raises the price. Among log flows on one
     * bottleneck, of which those that want more have H, it ends with exactly (H + its rate)·b / (b + H).
     */
    private double share(int flow, int bottleneck, double price) {
        Utility utility = plan.bounds.utility(flow);
        double rate = tier.congestion.rate(flow);
        // Tells a flow that the price holds below its demand from one that an unfinished solve left a little short.
        if (tier.congestion.held(flow) && utility.marginal(plan.bounds.max(flow)) <= PRICE_ERROR * price) {
            return rate;
        }
        double atPrice = utility.rateAt(price);
        double yielding = tier.heldLoad(bottleneck);
        return yielding > 0 ? (yielding + rate) / (1 + yielding / atPrice) : atPrice;
    }
}
