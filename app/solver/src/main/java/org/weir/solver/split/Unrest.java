package org.weir.solver.split;

import org.weir.solver.kernel.Curve;

/**
 * What keeps a point from being optimal in every rate, which the gap cannot see for light flows. Each condition of
 * optimality may be off by a load that the smallest flow would not feel, or by a price that the lightest would not.
 */
final class Unrest {
    /** What one error may do to a rate. Several add up, and the promise is 0.1%. */
    private static final double TOLERANCE = 1e-4;
    /** Whatever the flows are, a load is right to this share. A lower tier goes by what is left. */
    private static final double COARSEST = 1e-7;

    /** Whether some arc's load does not suit its price. */
    final boolean inArcs;
    /** Whether some flow is held back by its centre: it wants another rate, or a cheaper path. */
    final boolean inFlows;

    private final Bounds bounds;
    private final ProximalStep step;
    private final double rounding;
    private double loadSlack = Double.POSITIVE_INFINITY;
    private double priceSlack = Double.POSITIVE_INFINITY;

    /** Takes the rate that each flow wants at the step's prices, and the share of error to blame on rounding. */
    Unrest(ProximalStep step, double[] wanted, double rounding) {
        this.rounding = rounding;
        bounds = step.bounds;
        this.step = step;
        for (int flow = 0; flow < wanted.length; flow++) {
            if (!bounds.fixed[flow]) {
                heed(flow);
            }
        }
        int arc = 0;
        while (arc < step.prices.length && (!step.carriers.isOpen(arc) || isBalanced(arc))) {
            arc++;
        }
        inArcs = arc < step.prices.length;
        int flow = 0;
        while (flow < wanted.length && (bounds.fixed[flow] || isContent(flow, wanted[flow]))) {
            flow++;
        }
        inFlows = flow < wanted.length;
    }

    private void heed(int flow) {
        double rate = step.senders.total[flow];
        double sensitivity = bounds.problem.utility[flow].sensitivity(rate);
        if (rate > 0 && sensitivity < Double.POSITIVE_INFINITY) {
            loadSlack = Math.min(loadSlack, TOLERANCE * rate);
            priceSlack = Math.min(priceSlack, TOLERANCE * rate / sensitivity);
        } else {
            priceSlack = Math.min(priceSlack, TOLERANCE * bounds.worth(flow, rate, 0));
        }
    }

    private boolean isBalanced(int arc) {
        Carriers carriers = step.carriers;
        double price = step.prices[arc];
        double load = step.loads[arc];
        boolean full = isNear(load, carriers.ceiling[arc]);
        double marginal = carriers.floor[arc] + carriers.slope[arc] * load;
        return (full && price >= marginal) || ((full || load < carriers.ceiling[arc])
                && (isNearInPrice(price, marginal, price) || isNear(load, carriers.supply(arc, price))));
    }

    private boolean isContent(int flow, double wanted) {
        Curve utility = bounds.problem.utility[flow];
        double rate = step.senders.total[flow];
        double cheapest = bounds.cheapest(flow, step.pathPrices);
        for (int path = bounds.paths.firstPath[flow]; path < bounds.paths.firstPath[flow + 1]; path++) {
            if (step.senders.rate[path] > 0 && !isNearInPrice(step.pathPrices[path], cheapest, cheapest)) {
                return false;
            }
        }
        return isNear(wanted, rate)
                || isNearInPrice(utility.marginal(rate), cheapest, bounds.worth(flow, rate, cheapest));
    }

    private boolean isNear(double load, double right) {
        // A higher tier may leave an arc so narrow that the rounding in any rate would fill it.
        double size = loadSlack < Double.POSITIVE_INFINITY ? Math.max(right, loadSlack) : right;
        return Math.abs(load - right) <= Math.max(rounding * right, Math.min(loadSlack, COARSEST * size));
    }

    private boolean isNearInPrice(double price, double right, double size) {
        return Math.abs(price - right) <= Math.max(rounding * size, priceSlack);
    }
}
