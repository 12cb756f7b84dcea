package org.weir.solver.kernel;

import java.util.function.IntToDoubleFunction;

/**
 * A few hundred flows with the same form of utility and the same path length, in flat arrays that fit the processor's
 * nearest cache. Subclasses supply the utility's formulas, as loops simple enough for the JIT to vectorise.
 */
public abstract class Block {
    public static final int CAPACITY = 512;

    public final int index;
    /** The flows' numbers in the problem. */
    public final int[] flows;
    public final int count;
    public final Paths paths;
    public final double[] min;
    /** The greatest rate that the certificate must reckon with. */
    public final double[] max;
    /** The greatest rate that a flow answers: its max, or enough to overload its path, so that an arc takes a price. */
    public final double[] reach;
    /** The last answer to the prices, which need not be feasible. */
    public final double[] rate;

    /** The flows strictly between their bounds, and how fast their rates fall as their paths' prices rise. */
    private Paths freePaths;
    private double[] sensitivity = {};
    private int free;

    protected Block(int index, FlatProblem problem, int[] flows) {
        this.index = index;
        this.flows = flows;
        count = flows.length;
        paths = new Paths(problem, flows);
        min = new double[count];
        max = new double[count];
        for (int j = 0; j < count; j++) {
            min[j] = problem.min[flows[j]];
            max[j] = problem.max[flows[j]];
        }
        reach = new double[count];
        rate = new double[count];
        freePaths = new Paths(paths.length(), 0);
    }

    /** Sets the rates, from min up to the ceiling, that gain most at these path prices. */
    public abstract void choose(double[] price, double[] ceiling, double[] rates);

    /** Adds these rates' utility, without constant terms, to the tally's value, and their scale to its size. */
    public abstract void appraise(double[] rates, Tally tally);

    /** Sets the present rate over its marginal utility for each flow; 0 if it wants nothing. */
    public abstract void ratesPerPrice(double[] result);

    /** Sets the sensitivities of the first few chosen flows, at their present rates. */
    public abstract void sensitivities(int[] chosen, int few, double lambda, double[] result);

    /** Takes the flow's utility out of every sum. */
    public abstract void disregard(int j);

    /**
     * Answers the path prices in a proximal step of length lambda, and tallies the utility less the proximal terms.
     * A strictly concave utility needs no such term.
     */
    public void answer(double[] price, double lambda, Tally tally) {
        choose(price, reach, rate);
        appraise(rate, tally);
    }

    /** Returns the sum of the utilities' constant terms. */
    public double constant() {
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
            sensitivity = new double[Math.min(count, 2 * free)];
            freePaths = new Paths(paths.length(), sensitivity.length);
        }
        sensitivities(chosen, free, lambda, sensitivity);
        freePaths.select(paths, chosen, free);
        freePaths.spread(sensitivity, tally.byArc);
        tally.freeHops += (long) free * paths.length();
    }

    /** Adds the fall in each arc's load that this rise in prices causes, to first order. */
    public final void multiply(double[] rise, Tally tally) {
        double[] fall = tally.byPath;
        freePaths.sum(rise, fall);
        for (int j = 0; j < free; j++) {
            fall[j] *= sensitivity[j];
        }
        freePaths.spread(fall, tally.byArc);
    }

    public static double clamp(double value, double low, double high) {
        return Math.max(low, Math.min(high, value));
    }

    /** Makes blocks of one class. Flows whose curves give the same instance may share a block. */
    public interface Form {
        Block create(int index, FlatProblem problem, int[] flows);
    }
}
