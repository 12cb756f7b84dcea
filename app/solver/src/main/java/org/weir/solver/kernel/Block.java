package org.weir.solver.kernel;

import java.util.function.IntToDoubleFunction;

/**
 * A few hundred flows with the same form of utility and the same path length, in flat arrays that fit the processor's
 * nearest cache. Subclasses supply the utility's formulas, as loops simple enough for the JIT to vectorise.
 */
public abstract class Block {
    protected static final int CAPACITY = 512;
    /** The min of every block in which no flow has one. */
    private static final double[] ZEROS = new double[CAPACITY];

    /** The flows' numbers in the problem. */
    public final int[] flows;
    public final int count;
    public final Paths paths;
    public final double[] min;
    /** The greatest rate that the certificate must reckon with. */
    public final double[] max;
    /**
     * The greatest rate that a flow answers: its max, or enough to overload its path, so that an arc takes a price. It
     * is the same array as max unless they differ.
     */
    public double[] reach;
    /** The answer to the present prices, which need not be feasible. */
    public double[] rate;
    /** The answer to the prices on trial. */
    public double[] trial;
    /** The block's place among all. */
    int index;

    /** The flows strictly between their bounds, and how fast their rates fall as their paths' prices rise. */
    private Paths freePaths;
    private double[] sensitivity = {};
    private int free;

    protected Block(FlatProblem problem, int[] flows) {
        this.flows = flows;
        count = flows.length;
        paths = new Paths(problem, flows);
        double[] least = ZEROS;
        max = new double[count];
        for (int j = 0; j < count; j++) {
            max[j] = problem.max[flows[j]];
            if (problem.min[flows[j]] > 0) {
                least = least == ZEROS ? new double[count] : least;
                least[j] = problem.min[flows[j]];
            }
        }
        min = least;
        reach = max;
        rate = new double[count];
        trial = new double[count];
        freePaths = new Paths(paths.length(), 0);
    }

    public static double clamp(double value, double low, double high) {
        return Math.max(low, Math.min(high, value));
    }

    /** Sets the rates, from min up to the ceiling, that gain most at these path prices. */
    protected abstract void choose(double[] price, double[] ceiling, double[] rates);

    /** Returns these rates' utility, without constant terms. */
    protected abstract double utility(double[] rates, double[] scratch);

    /** Returns what these rates add to the gap's scale. */
    protected abstract double size(double[] rates, double[] scratch);

    /** Sets the present rate over its marginal utility for each flow; 0 if it wants nothing. */
    public abstract void ratesPerPrice(double[] result);

    /** Sets the sensitivities of the first few chosen flows, at their present rates. */
    protected abstract void sensitivities(int[] chosen, int few, double lambda, double[] result);

    /** Takes the flow's utility out of every sum. */
    protected abstract void disregard(int j);

    /**
     * Sets the trial rates to the answer to these path prices, in a proximal step of length lambda, and tallies the
     * regret and the bend. A flow's bend is (rate − trial)·(price − its mean marginal utility between the two). Unlike
     * a difference of two totals, their sum shows what a light flow gains beside a heavy one that stays put.
     */
    public abstract void answer(double[] price, double lambda, Tally tally);

    /** Returns one flow's answer to a path price. */
    public abstract double answer(int j, double price, double lambda);

    /**
     * Tallies the least rate, the give, the pull and the strain, at the present rates. By arc, it adds how far flows
     * with proximal terms would move if prices doubled: rounding in a price is magnified by that.
     */
    public abstract void survey(double lambda, Tally tally);

    /** Returns the sum of the utilities' constant terms. */
    protected double constant() {
        return 0;
    }

    /** Centres the proximal terms on the present rates, and weighs them by marginal utility over rate. */
    public void weigh() {
    }

    /** Centres each flow on its answer to the prices or, if it is tied, on its former rate unless that is NaN. */
    public void resume(double[] prices, IntToDoubleFunction formerRate, Tally tally) {
    }

    /** Makes the present rates the centre of the proximal terms. */
    public void recentre() {
    }

    /** Makes the trial rates the present ones. */
    public final void accept() {
        double[] former = rate;
        rate = trial;
        trial = former;
    }

    final boolean hasGuarantees() {
        return min != ZEROS;
    }

    /** Keeps the rates between min and the ceiling. */
    protected final void clampAll(double[] rates, double[] ceiling) {
        double[] floor = min;
        for (int j = 0; j < count; j++) {
            rates[j] = clamp(rates[j], floor[j], ceiling[j]);
        }
    }

    /** Picks out the flows that are off their bounds, and adds their part of the Newton matrix's diagonal. */
    public final void linearise(double lambda, Tally tally) {
        int[] chosen = tally.chosen;
        double[] slack = tally.byFlow;
        for (int j = 0; j < count; j++) {
            slack[j] = Math.min(rate[j] - min[j], reach[j] - rate[j]);
        }
        int found = 0;
        for (int j = 0; j < count; j++) {
            // No branch, which would be mispredicted: the sign bit says whether the slack is above 0.
            chosen[found] = j;
            found += (int) (-Double.doubleToRawLongBits(slack[j]) >>> (Long.SIZE - 1));
        }
        free = found;
        if (free > sensitivity.length) {
            sensitivity = new double[Math.min(count, free + free / 2)];
            freePaths = new Paths(paths.length(), sensitivity.length);
        }
        sensitivities(chosen, free, lambda, sensitivity);
        freePaths.select(paths, chosen, free);
        freePaths.spread(sensitivity, tally.byArc);
        tally.freeHops += (long) free * paths.length();
    }

    /** Adds the fall in each arc's load that this rise in prices causes, to first order. */
    public final void multiply(double[] rise, Tally tally) {
        if (free == 0) {
            return;
        }
        double[] fall = tally.byPath;
        freePaths.sum(rise, fall);
        for (int j = 0; j < free; j++) {
            fall[j] *= sensitivity[j];
        }
        freePaths.spread(fall, tally.byArc);
    }

    /** Makes blocks of one class. Flows whose curves give the same instance may share a block. */
    public interface Form {
        Block create(FlatProblem problem, int[] flows);
    }
}
