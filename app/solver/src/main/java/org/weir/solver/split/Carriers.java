package org.weir.solver.split;

import org.weir.solver.kernel.FlatProblem;

/**
 * The arcs' side of one proximal step. An arc is full from some price on; below that it supplies the load whose
 * marginal non-reliability is the price. The price pays for leaving its centre, which keeps Newton systems regular.
 */
final class Carriers {
    /** A slope that changes the price by less than this share of its typical size counts as none. */
    private static final double FLAT = 1e-12;

    final int count;
    /** What a unit of non-reliability costs. */
    final double riskPrice;
    /** The marginal non-reliability at no load. No price below it is of any use. */
    final double[] floor;
    /** How fast the marginal non-reliability grows with the load. */
    final double[] slope;
    final double[] ceiling;
    /** The excess of load over supply that it takes to move the price 1 from its centre. */
    final double[] damping;

    private final Bounds bounds;
    private final double[] typicalPrice;
    private final double[] centre;

    Carriers(Bounds bounds, double riskPrice, double[] typicalPrice) {
        FlatProblem problem = bounds.problem;
        this.bounds = bounds;
        this.riskPrice = riskPrice;
        this.typicalPrice = typicalPrice;
        count = problem.arcCount();
        ceiling = bounds.ceiling;
        floor = new double[count];
        slope = new double[count];
        for (int arc = 0; arc < count; arc++) {
            floor[arc] = riskPrice * problem.linear[arc];
            slope[arc] = 2 * riskPrice * problem.quadratic[arc];
            slope[arc] = slope[arc] * ceiling[arc] > FLAT * floor[arc] ? slope[arc] : 0;
        }
        centre = new double[count];
        damping = new double[count];
    }

    /** Begins an outer step at these prices. An arc's typical price favours the flows that yield first. */
    void recentre(double lambda, double[] prices, double[] loads, double[] loadPerPrice) {
        for (int arc = 0; arc < count; arc++) {
            double free = loads[arc] - bounds.fixedLoads[arc];
            if (loadPerPrice[arc] > 0 && free > 0) {
                typicalPrice[arc] = free / loadPerPrice[arc];
            }
            centre[arc] = prices[arc];
            damping[arc] = room(arc) / Math.max(typicalPrice[arc], prices[arc]) / lambda;
        }
    }

    /** Tells whether the arc's price takes part. That of a closed arc is set afterwards. */
    boolean isOpen(int arc) {
        return !bounds.closed[arc];
    }

    /** Returns what the fixed flows leave of the arc. */
    double room(int arc) {
        return ceiling[arc] - bounds.fixedLoads[arc];
    }

    /** Returns the price from which on the arc is full. */
    double kink(int arc) {
        return floor[arc] + slope[arc] * ceiling[arc];
    }

    /** Returns the load that the arc must meet at this price, less the pull of its centre. */
    double demand(int arc, double price, double load) {
        return load - damping[arc] * (price - centre[arc]);
    }

    /** Returns minus the dual's derivative by this arc's price; at the floor, that for a rise. */
    double excess(int arc, double price, double load) {
        return demand(arc, price, load) - supply(arc, price);
    }

    /** Returns the greatest load that suits this price. */
    double supply(int arc, double price) {
        return price >= kink(arc) ? ceiling[arc] : (price - floor[arc]) / slope[arc];
    }

    /** Returns the rise in price after which the supply meets a demand that falls so fast with the price. */
    double clearingRise(int arc, double price, double load, double fall) {
        double demand = demand(arc, price, load);
        double ifFull = (demand - ceiling[arc]) / fall;
        double otherwise = (floor[arc] + slope[arc] * demand - price) / (1 + slope[arc] * fall);
        return Math.max(floor[arc] - price, Math.max(ifFull, otherwise));
    }

    /** Returns the square of the distance from the centres, in the proximal metric. */
    double distance(double[] prices) {
        double sum = 0;
        for (int arc = 0; arc < count; arc++) {
            sum += damping[arc] * (prices[arc] - centre[arc]) * (prices[arc] - centre[arc]);
        }
        return sum;
    }
}
