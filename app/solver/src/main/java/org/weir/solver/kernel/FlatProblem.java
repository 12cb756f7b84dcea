package org.weir.solver.kernel;

/**
 * A problem as the methods read it: arrays by arc and by flow, which nobody writes to. Related problems share the
 * arrays in which they agree. Nothing is checked here.
 */
public final class FlatProblem {
    public final String[] arcIds;
    public final double[] capacity;
    /** An arc's non-reliability is linear·load + quadratic·load². */
    public final double[] linear;
    public final double[] quadratic;
    /** The most non-reliability allowed; infinity if it is charged against the utility instead. */
    public final double level;

    public final String[] flowIds;
    public final double[] min;
    public final double[] max;
    public final Curve[] utility;
    /** Flow i crosses hops[pathStart[i]] up to, but not including, hops[pathStart[i + 1]]. */
    public final int[] pathStart;
    public final int[] hops;

    public FlatProblem(String[] arcIds, double[] capacity, double[] linear, double[] quadratic, double level,
            String[] flowIds, double[] min, double[] max, Curve[] utility, int[] pathStart, int[] hops) {
        this.arcIds = arcIds;
        this.capacity = capacity;
        this.linear = linear;
        this.quadratic = quadratic;
        this.level = level;
        this.flowIds = flowIds;
        this.min = min;
        this.max = max;
        this.utility = utility;
        this.pathStart = pathStart;
        this.hops = hops;
    }

    public int arcCount() {
        return arcIds.length;
    }

    public int flowCount() {
        return flowIds.length;
    }

    public int pathLength(int flow) {
        return pathStart[flow + 1] - pathStart[flow];
    }

    /** Returns the sum of the prices on the flow's path. */
    public double pathPrice(int flow, double[] prices) {
        double sum = 0;
        for (int hop = pathStart[flow]; hop < pathStart[flow + 1]; hop++) {
            sum += prices[hops[hop]];
        }
        return sum;
    }

    public boolean hasLevel() {
        return level < Double.POSITIVE_INFINITY;
    }

    public boolean isRisky(int arc) {
        return linear[arc] > 0 || quadratic[arc] > 0;
    }

    public double nonReliability(int arc, double load) {
        return (linear[arc] + quadratic[arc] * load) * load;
    }

    public double nonReliability(double[] loads) {
        double sum = 0;
        for (int arc = 0; arc < loads.length; arc++) {
            sum += nonReliability(arc, loads[arc]);
        }
        return sum;
    }
}
