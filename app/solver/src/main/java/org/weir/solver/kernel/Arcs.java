package org.weir.solver.kernel;

/** The arcs' side of the dual: the load that each would supply at a price, and what it earns by that. */
public final class Arcs {
    /** A slope that changes the price by less than this share cannot be told from rounding. */
    private static final double FLAT = 1e-10;

    public final int count;
    /** What a unit of non-reliability costs. */
    public final double levelPrice;
    public final double[] capacity;
    /** The marginal non-reliability at no load. No price below it is of any use. */
    public final double[] floor;
    /** How fast the marginal non-reliability grows with the load. */
    private final double[] slope;

    public Arcs(FlatProblem problem, double[] capacity, double levelPrice) {
        count = capacity.length;
        this.capacity = capacity;
        this.levelPrice = levelPrice;
        floor = new double[count];
        slope = new double[count];
        for (int arc = 0; arc < count; arc++) {
            floor[arc] = levelPrice * problem.linear[arc];
            slope[arc] = 2 * levelPrice * problem.quadratic[arc];
        }
    }

    public double marginal(int arc, double load) {
        return floor[arc] + slope[arc] * load;
    }

    /** Returns the price from which on the arc is full. */
    public double kink(int arc) {
        return marginal(arc, capacity[arc]);
    }

    /** Returns the best load at this price; of several, the one nearest to the given load. */
    public double supply(int arc, double price, double load) {
        if (price > kink(arc)) {
            return capacity[arc];
        }
        if (price < floor[arc]) {
            return 0;
        }
        return Math.min(capacity[arc], isFlat(arc) ? load : (price - floor[arc]) / slope[arc]);
    }

    /** Returns price·load minus non-reliability. */
    public double profit(int arc, double price, double load) {
        return (price - floor[arc] - 0.5 * slope[arc] * load) * load;
    }

    public double bestProfit(int arc, double price) {
        return profit(arc, price, supply(arc, price, 0));
    }

    /** Returns how far the best profit at one price lies above its tangent at another, where the load was this. */
    public double bend(int arc, double from, double to, double load) {
        double before = supply(arc, from, load);
        double after = supply(arc, to, load);
        return (after - before) * (to - marginal(arc, (before + after) / 2));
    }

    /** Returns a hundredth of the price in units of supply, where supply follows the price and its rounding. */
    public double supplyRounding(int arc, double price) {
        return price > kink(arc) || isFlat(arc) ? 0 : 0.01 * price / slope[arc];
    }

    /**
     * Returns how fast the supply grows with the price, on the way to the price that would clear this arc alone. Across
     * the kink that is a secant's slope, since either side's own could be wrong by many magnitudes.
     */
    public double supplySlope(int arc, double price, double load, double sensitivity) {
        double target = clearingPrice(arc, price, load, sensitivity);
        double kink = kink(arc);
        if (price >= kink && target > kink) {
            return 0;
        }
        if (price <= kink && target <= kink) {
            return isFlat(arc) ? Double.POSITIVE_INFINITY : 1 / slope[arc];
        }
        return Math.max(0, (load - supply(arc, price, load)) / (target - price) - sensitivity);
    }

    /** Returns the price after a step. A fall through the kink is held back by the supply that the arc withdraws. */
    public double move(int arc, double price, double step, double sensitivity) {
        double to = price + step;
        boolean opens = price > kink(arc) && to < kink(arc);
        return opens ? clearingPrice(arc, to, capacity[arc], sensitivity) : Math.max(floor[arc], to);
    }

    private boolean isFlat(int arc) {
        return slope[arc] * capacity[arc] <= FLAT * floor[arc];
    }

    /**
     * Returns the price at which the arc's supply meets a demand that is the given load at the given price, and falls
     * by the sensitivity for each unit that the price rises.
     */
    private double clearingPrice(int arc, double price, double load, double sensitivity) {
        double ifFull = price + (load - capacity[arc]) / sensitivity;
        double otherwise = (marginal(arc, load) + slope[arc] * sensitivity * price) / (1 + slope[arc] * sensitivity);
        return Math.max(floor[arc], Math.max(ifFull, otherwise));
    }
}
