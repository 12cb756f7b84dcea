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
    }

    public static double clamp(double value, double low, double high) {
        return Math.max(low, Math.min(high, value));
    }

    /** Sets the rates, from min up to the ceiling, that gain most at these path prices. */
    protected abstract void choose(double[] price, double[] ceiling, double[] rates);

    /** Returns these rates' utility, without constant terms. */
    protected abstract double utility(double[] rates, double[] scratch);

    /** Returns what these rates add to the gap's scale. */
    public abstract double size(double[] rates, double[] scratch);

    /** Sets the present rate over its marginal utility for each flow; 0 if it wants nothing. */
    public abstract void ratesPerPrice(double[] result);

    /** Sets the sensitivities of the first few chosen flows, at their present rates. */
    protected abstract void sensitivities(int[] chosen, int few, double lambda, double[] result);

    /** Takes the flow's utility out of every sum. */
    protected abstract void disregard(int j);

    /**
     * Sets the trial rates to the answer to these path prices, in a proximal step of length lambda, and tallies the
     * regret, the bend, and the loads beyond those that {@link #recentre} tallied. A flow's bend is (rate − trial)·
     * (price − its mean marginal utility between the two). Unlike a difference of two totals, their sum shows what a
     * light flow gains beside a heavy one that stays put.
     */
    public abstract void answer(double[] price, double lambda, Tally tally);

    /** Returns one flow's answer to a path price. */
    public abstract double answer(int j, double price, double lambda);

    /**
     * Tallies the least rate, the give, the pull and the strain, at the present rates. By arc, it adds how far flows
     * with proximal terms would move if prices doubled: rounding in a price is magnified by that.
     */
    public abstract void survey(double[] prices, double lambda, Tally tally);

    /** Returns the sum of the utilities' constant terms. */
    protected double constant() {
        return 0;
    }

    /** Weighs the proximal terms by marginal utility over the present rate. */
    public void weigh() {
    }

    /** Moves each flow with a proximal term to its answer to the prices or, if tied, to its former rate, if any. */
    public void resume(double[] prices, IntToDoubleFunction formerRate, Tally tally) {
    }

    /** Tallies by arc how far the flows off their bounds would move, at the same prices, after an outer step. */
    public void drift(double lambda, double nextLambda, Tally tally) {
    }

    /** Makes the present rates the centre of the proximal terms. It may tally loads, which answers then omit. */
    public void recentre(Tally tally) {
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

    /** Holds a flow that wants nothing, or can have nothing, at its min. */
    protected final void pinToMin(int j) {
        reach = reach == max ? max.clone() : reach;
        reach[j] = min[j];
        rate[j] = min[j];
    }

    /** Lists the flows that are strictly between their bounds, and returns how many they are. */
    protected int chooseFree(int[] chosen) {
        int found = 0;
        for (int j = 0; j < count; j++) {
            chosen[found] = j;
            found += oneIfFree(j);
        }
        return found;
    }

    protected final int oneIfFree(int j) {
        return oneIfPositive(rate[j] - min[j]) & oneIfPositive(reach[j] - rate[j]);
    }

    /** Reads the sign from the bits, where a branch would be mispredicted for every other flow. */
    protected static int oneIfPositive(double value) {
        return (int) (-Double.doubleToRawLongBits(value) >>> (Long.SIZE - 1));
    }

    /** Makes blocks of one class. Flows whose curves give the same instance may share a block. */
    public interface Form {
        Block create(FlatProblem problem, int[] flows);
    }
}
