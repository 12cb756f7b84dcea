package org.weir.solver.utility;

import org.weir.solver.kernel.Block;
import org.weir.solver.kernel.FlatProblem;
import org.weir.solver.kernel.Tally;

/** Flows with the utility weight·ln x. */
final class LogBlock extends Block {
    static final Form FORM = LogBlock::new;

    private final double[] weight;

    private LogBlock(int index, FlatProblem problem, int[] flows) {
        super(index, problem, flows);
        weight = new double[count];
        for (int j = 0; j < count; j++) {
            weight[j] = ((AlphaFair) problem.utility[flows[j]]).weight;
        }
    }

    @Override
    public void choose(double[] price, double[] ceiling, double[] rates) {
        for (int j = 0; j < count; j++) {
            rates[j] = weight[j] / Math.max(price[j], Double.MIN_NORMAL);
        }
        for (int j = 0; j < count; j++) {
            rates[j] = clamp(rates[j], min[j], ceiling[j]);
        }
    }

    @Override
    public void appraise(double[] rates, Tally tally) {
        double value = 0;
        double size = 0;
        for (int j = 0; j < count; j++) {
            if (weight[j] > 0) {
                value += weight[j] * Math.log(rates[j]);
                size += weight[j];
            }
        }
        tally.value += value;
        tally.size += size;
    }

    @Override
    public void ratesPerPrice(double[] result) {
        for (int j = 0; j < count; j++) {
            result[j] = rate[j] * rate[j] / Math.max(weight[j], Double.MIN_NORMAL);
        }
    }

    @Override
    public void sensitivities(int[] chosen, int few, double lambda, double[] result) {
        for (int k = 0; k < few; k++) {
            int j = chosen[k];
            result[k] = rate[j] * rate[j] / weight[j];
        }
    }

    @Override
    public void disregard(int j) {
        weight[j] = 0;
    }
}
