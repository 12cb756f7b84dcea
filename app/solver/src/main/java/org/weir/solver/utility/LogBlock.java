package org.weir.solver.utility;

import org.weir.solver.kernel.Block;
import org.weir.solver.kernel.FlatProblem;
import org.weir.solver.kernel.Tally;

/** Flows with the utility weight·ln x. */
final class LogBlock extends Block {
    static final Form FORM = LogBlock::new;

    private final double[] weight;

    private LogBlock(FlatProblem problem, int[] flows) {
        super(problem, flows);
        weight = new double[count];
        for (int j = 0; j < count; j++) {
            weight[j] = ((AlphaFair) problem.utility[flows[j]]).weight;
        }
    }

    @Override
    protected void choose(double[] price, double[] ceiling, double[] rates) {
        for (int j = 0; j < count; j++) {
            rates[j] = weight[j] / Math.max(price[j], Double.MIN_NORMAL);
        }
        clampAll(rates, ceiling);
    }

    @Override
    public void answer(double[] price, double lambda, Tally tally) {
        choose(price, reach, trial);
        double[] from = rate;
        double[] to = trial;
        double[] bend = tally.scratch;
        // The mean marginal is the weight over the rates' logarithmic mean. A blend of their geometric and arithmetic
        // means is within 2% of that while one rate is at most 20 times the other, and needs no logarithm.
        for (int j = 0; j < count; j++) {
            bend[j] = 4 * Math.sqrt(from[j] * to[j]) + from[j] + to[j] + Double.MIN_NORMAL;
        }
        for (int j = 0; j < count; j++) {
            bend[j] = (from[j] - to[j]) * (price[j] - 6 * weight[j] / bend[j]);
        }
        tally.bend += Tally.sum(bend, count);
        paths.spread(to, tally.byArc);
    }

    @Override
    public double answer(int j, double price, double lambda) {
        return clamp(weight[j] / Math.max(price, Double.MIN_NORMAL), min[j], reach[j]);
    }

    @Override
    protected double utility(double[] rates, double[] scratch) {
        double utility = 0;
        for (int j = 0; j < count; j++) {
            if (weight[j] > 0) {
                utility += weight[j] * Logarithm.of(rates[j]);
            }
        }
        return utility;
    }

    @Override
    public double size(double[] rates, double[] scratch) {
        return Tally.sum(weight, count);
    }

    @Override
    public void ratesPerPrice(double[] result) {
        for (int j = 0; j < count; j++) {
            result[j] = rate[j] * rate[j] / (weight[j] + Double.MIN_NORMAL);
        }
    }

    @Override
    protected void sensitivities(int[] chosen, int few, double lambda, double[] result) {
        for (int k = 0; k < few; k++) {
            int j = chosen[k];
            result[k] = rate[j] * rate[j] / weight[j];
        }
    }

    @Override
    public void survey(double[] prices, double lambda, Tally tally) {
        double least = tally.leastRate;
        for (int j = 0; j < count; j++) {
            if (rate[j] < least && min[j] < reach[j] && rate[j] > 0) {
                least = rate[j];
            }
        }
        tally.leastRate = least;
        ratesPerPrice(tally.scratch);
        tally.give += Tally.sum(tally.scratch, count);
    }

    @Override
    protected void disregard(int j) {
        weight[j] = 0;
    }
}
