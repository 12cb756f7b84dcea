package org.weir.solver.utility;

import java.util.function.IntToDoubleFunction;
import org.weir.solver.kernel.Block;
import org.weir.solver.kernel.FlatProblem;
import org.weir.solver.kernel.Tally;

/** Flows with linear or quadratic utilities. A proximal term pulls each toward its rate of the last outer step. */
final class PolynomialBlock extends Block {
    static final Form FORM = PolynomialBlock::new;

    /** A path's price within this share of a linear flow's marginal utility says little about the flow's rate. */
    private static final double TIE = 0.01;

    private final double constant;
    private final double[] linear;
    /** Minus the utility's second derivative, and never quite 0, so that one may divide by it. */
    private final double[] curvature;
    /** The weight of the proximal term. */
    private final double[] metric;
    private final double[] centre;

    private PolynomialBlock(int index, FlatProblem problem, int[] flows) {
        super(index, problem, flows);
        linear = new double[count];
        curvature = new double[count];
        metric = new double[count];
        centre = new double[count];
        double constants = 0;
        for (int j = 0; j < count; j++) {
            Quadratic utility = (Quadratic) problem.utility[flows[j]];
            constants += utility.constant;
            linear[j] = utility.linear;
            curvature[j] = Math.max(-2 * utility.quadratic, 1e-200);
        }
        constant = constants;
    }

    static boolean isTied(double marginal, double price) {
        return Math.abs(marginal - price) <= TIE * marginal;
    }

    @Override
    public double constant() {
        return constant;
    }

    @Override
    public void weigh() {
        for (int j = 0; j < count; j++) {
            if (linear[j] > 0 && rate[j] > 0) {
                metric[j] = linear[j] / rate[j];
                centre[j] = rate[j];
            } else {
                metric[j] = 1;
                centre[j] = min[j];
                reach[j] = min[j];
            }
        }
    }

    @Override
    public void resume(double[] prices, IntToDoubleFunction formerRate, Tally tally) {
        double[] price = tally.byPath;
        paths.sum(prices, price);
        choose(price, reach, centre);
        for (int j = 0; j < count; j++) {
            if (isTied(linear[j], price[j])) {
                double former = formerRate.applyAsDouble(flows[j]);
                centre[j] = Double.isNaN(former) ? Math.min(rate[j], reach[j]) : clamp(former, min[j], reach[j]);
            }
        }
    }

    @Override
    public void recentre() {
        System.arraycopy(rate, 0, centre, 0, count);
        for (int j = 0; j < count; j++) {
            // A flow that has outgrown its fair share may take longer strides.
            if (metric[j] * rate[j] > linear[j] && linear[j] > 0) {
                metric[j] = linear[j] / rate[j];
            }
        }
    }

    @Override
    public void choose(double[] price, double[] ceiling, double[] rates) {
        for (int j = 0; j < count; j++) {
            rates[j] = (linear[j] - price[j]) / curvature[j];
        }
        for (int j = 0; j < count; j++) {
            rates[j] = clamp(rates[j], min[j], ceiling[j]);
        }
    }

    @Override
    public void answer(double[] price, double lambda, Tally tally) {
        double inverse = 1 / lambda;
        for (int j = 0; j < count; j++) {
            double pull = metric[j] * inverse;
            rate[j] = (linear[j] - price[j] + pull * centre[j]) / (curvature[j] + pull);
        }
        for (int j = 0; j < count; j++) {
            rate[j] = clamp(rate[j], min[j], reach[j]);
        }
        double[] unpulled = tally.byFlow;
        choose(price, reach, unpulled);
        double distance = 0;
        double regret = 0;
        for (int j = 0; j < count; j++) {
            double x = rate[j];
            distance += metric[j] * (x - centre[j]) * (x - centre[j]);
            regret += (unpulled[j] - x) * (linear[j] - price[j] - 0.5 * curvature[j] * (unpulled[j] + x));
        }
        appraise(rate, tally);
        tally.value -= 0.5 * inverse * distance;
        tally.regret += regret;
    }

    @Override
    public void appraise(double[] rates, Tally tally) {
        double value = 0;
        double size = 0;
        for (int j = 0; j < count; j++) {
            double gain = (linear[j] - 0.5 * curvature[j] * rates[j]) * rates[j];
            value += gain;
            size += Math.abs(gain);
        }
        tally.value += value;
        tally.size += size;
    }

    @Override
    public void ratesPerPrice(double[] result) {
        for (int j = 0; j < count; j++) {
            result[j] = linear[j] > 0 ? rate[j] / linear[j] : 0;
        }
    }

    @Override
    public void sensitivities(int[] chosen, int few, double lambda, double[] result) {
        for (int k = 0; k < few; k++) {
            result[k] = lambda / (lambda * curvature[chosen[k]] + metric[chosen[k]]);
        }
    }

    @Override
    public void disregard(int j) {
        linear[j] = 0;
    }
}
