package org.weir.solver;

/**
 * A few hundred flows with the same form of utility and the same path length, in flat arrays that fit the processor's
 * nearest cache. Subclasses supply the utility's formulas as loops simple enough for the JIT to vectorise.
 */
abstract class Block {
    static final int CAPACITY = 512;

    /** The flows' numbers in the problem. */
    final int[] flows;
    final int count;
    final Paths paths;
    final double[] min;
    /** The greatest rate that the certificate must reckon with. */
    final double[] max;
    /** The greatest rate that a flow answers: beyond its path's capacity, so that the arc takes the price. */
    final double[] reach;
    /** The last answer to the prices, which need not be feasible. */
    final double[] rate;
    /** How fast each rate falls as its path's price rises, were it not for its bounds. */
    final double[] sensitivity;
    /** Feasible rates: those being certified, and the best so far. */
    double[] candidate;
    double[] best;

    private final Paths freePaths;
    private final double[] freeSensitivity;
    private int free;

    Block(Problem problem, int[] flows) {
        this.flows = flows;
        count = flows.length;
        paths = new Paths(problem.pathStart[flows[0] + 1] - problem.pathStart[flows[0]], count);
        paths.copy(problem, flows);
        min = new double[count];
        max = new double[count];
        for (int j = 0; j < count; j++) {
            min[j] = problem.min[flows[j]];
            max[j] = problem.max[flows[j]];
        }
        reach = new double[count];
        rate = new double[count];
        sensitivity = new double[count];
        candidate = new double[count];
        best = new double[count];
        freePaths = new Paths(paths.length(), count);
        freeSensitivity = new double[count];
    }

    /** Sets each rate and sensitivity from its path's price, in the proximal step of length lambda. */
    abstract void answer(double[] price, double lambda);

    /** Adds these rates' utility to the tally's value, and their part of the gap's scale to its size. */
    abstract void appraise(double[] rates, Tally tally);

    /** Returns the most that the flows can gain at these path prices: the sum of utility minus payment. */
    abstract double surplus(double[] price);

    /** Sets the marginal utility of each flow at these rates. */
    abstract void marginals(double[] rates, double[] marginal);

    /** Takes the flow's utility out of every sum. */
    abstract void disregard(int j);

    /** Picks out the flows strictly between their bounds, and adds their part of the Newton matrix's diagonal. */
    final void linearise(Tally tally) {
        int[] chosen = tally.chosen;
        int found = 0;
        for (int j = 0; j < count; j++) {
            chosen[found] = j;
            found += (rate[j] - min[j]) * (reach[j] - rate[j]) > 0 ? 1 : 0;
        }
        free = found;
        for (int j = 0; j < found; j++) {
            freeSensitivity[j] = sensitivity[chosen[j]];
        }
        freePaths.copy(paths, chosen, found);
        freePaths.spread(freeSensitivity, tally.byArc);
    }

    /** Adds the fall in each arc's load that this rise in prices causes, to first order. */
    final void multiply(double[] rise, Tally tally) {
        double[] fall = tally.scratch;
        freePaths.sum(rise, fall);
        for (int j = 0; j < free; j++) {
            fall[j] *= freeSensitivity[j];
        }
        freePaths.spread(fall, tally.byArc);
    }

    final void keepCandidate() {
        double[] former = best;
        best = candidate;
        candidate = former;
    }

    static double clamp(double value, double low, double high) {
        return Math.max(low, Math.min(high, value));
    }
}
