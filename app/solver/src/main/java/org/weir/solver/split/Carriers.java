package org.weir.solver.split;

import org.weir.solver.kernel.FlatProblem;

/**
 * The arcs' side of one proximal step. Both the load that an arc supplies and its price pay for leaving their centres.
 * With that, and no bound under the supply, the dual is smooth and strongly convex at any prices.
 */
final class Carriers {
    private static final double SUPPLY = 1;
    private static final double DAMP = 1;

    final int count;
    /** What a unit of non-reliability costs. */
    final double riskPrice;

    private final Bounds bounds;
    private final FlatProblem problem;
    private final double[] typicalPrice;
    private final double[] centreLoad;
    private final double[] centrePrice;
    /** How fast the supply would follow the price with no non-reliability. */
    private final double[] stride;
    /** The excess of load over supply that it takes to move the price by 1. */
    private final double[] damping;

    Carriers(Bounds bounds, double riskPrice, double[] typicalPrice) {
        this.bounds = bounds;
        this.riskPrice = riskPrice;
        this.typicalPrice = typicalPrice;
        problem = bounds.problem;
        count = problem.arcCount();
        centreLoad = new double[count];
        centrePrice = new double[count];
        stride = new double[count];
        damping = new double[count];
    }

    /** Begins an outer step at these prices and supplies. An arc's typical price favours the flows that yield first. */
    void recentre(double lambda, double[] prices, double[] supplies, double[] loads, double[] loadPerPrice) {
        for (int arc = 0; arc < count; arc++) {
            double free = loads[arc] - bounds.fixedLoads[arc];
            if (loadPerPrice[arc] > 0 && free > 0) {
                typicalPrice[arc] = free / loadPerPrice[arc];
            }
            double scale = (bounds.ceiling[arc] - bounds.fixedLoads[arc]) / Math.max(typicalPrice[arc], prices[arc]);
            centreLoad[arc] = Math.min(supplies[arc], bounds.ceiling[arc]);
            centrePrice[arc] = prices[arc];
            stride[arc] = SUPPLY * lambda * scale;
            damping[arc] = DAMP * scale / lambda;
        }
    }

    /** Tells whether the arc's price takes part. That of a closed arc is set afterwards. */
    boolean moves(int arc) {
        return !bounds.closed[arc];
    }

    double supply(int arc, double price) {
        return Math.min(bounds.ceiling[arc], unbounded(arc, price));
    }

    /** Returns minus the dual's derivative by this arc's price. */
    double excess(int arc, double price, double load) {
        return moves(arc) ? load - supply(arc, price) - damping[arc] * (price - centrePrice[arc]) : 0;
    }

    /** Returns how fast the excess falls with the price while the load stays. */
    double stiffness(int arc, double price) {
        return damping[arc] + (isFull(arc, price) ? 0 : stride[arc] / slowdown(arc));
    }

    boolean isFull(int arc, double price) {
        return unbounded(arc, price) >= bounds.ceiling[arc];
    }

    /** Returns the price without the pull on the supply: marginal non-reliability plus scarcity. */
    double truePrice(int arc, double price) {
        double supply = Math.max(0, supply(arc, price));
        double risk = riskPrice * (problem.linear[arc] + 2 * problem.quadratic[arc] * supply);
        return moves(arc) && isFull(arc, price) ? Math.max(risk, price) : risk;
    }

    /** Returns the square of an excess, in the proximal metric. */
    double weigh(int arc, double excess) {
        return excess == 0 ? 0 : excess * excess / damping[arc];
    }

    /** Returns the square of the distance from the centres, in the proximal metric. */
    double distance(double[] prices) {
        double sum = 0;
        for (int arc = 0; arc < count; arc++) {
            if (moves(arc)) {
                double load = supply(arc, prices[arc]) - centreLoad[arc];
                double price = prices[arc] - centrePrice[arc];
                sum += load * load / stride[arc] + damping[arc] * price * price;
            }
        }
        return sum;
    }

    private double unbounded(int arc, double price) {
        return (centreLoad[arc] + stride[arc] * (price - riskPrice * problem.linear[arc])) / slowdown(arc);
    }

    private double slowdown(int arc) {
        return 1 + 2 * riskPrice * problem.quadratic[arc] * stride[arc];
    }
}
