package org.weir.solver;

import java.util.function.IntToDoubleFunction;

/** Flows with linear or quadratic utilities. A proximal term pulls each toward its rate of the last outer step. */
final class PolynomialBlock extends Block {
    /** A path's price within this share of a linear flow's marginal utility says little about the flow's rate. */
    private static final double TIE = 0.01;

    /** The sum of the utilities' constant terms. */
    final double constant;
    private final double[] linear;
    /** Minus the utility's second derivative, and never quite 0, so that one may divide by it. */
    private final double[] curvature;
    /** The weight of the proximal term. */
    private final double[] metric;
    private final double[] centre;

    PolynomialBlock(int index, Problem problem, int[] flows) {
        super(index, problem, flows);
        linear = new double[count];
        curvature = new double[count];
        metric = new double[count];
        centre = new double[count];
        double constants = 0;
        for (int j = 0; j < count; j++) {
            Utility utility = problem.utility[flows[j]];
            constants += utility.constantTerm();
            linear[j] = utility.linearTerm();
            curvature[j] = Math.max(-2 * utility.quadraticTerm(), 1e-200);
        }
        constant = constants;
    }

    static boolean isTied(double marginal, double price) {
        return Math.abs(marginal - price) <= TIE * marginal;
    }

    /** Centres the proximal terms on the present rates, and weighs them by marginal utility over rate. */
    void weigh() {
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

    /** Centres each flow on its answer to the path prices or, if it is tied, on its former rate unless that is NaN. */
    void resume(double[] price, IntToDoubleFunction formerRate) {
        choose(price, reach, centre);
        for (int j = 0; j < count; j++) {
            if (isTied(linear[j], price[j])) {
                double former = formerRate.applyAsDouble(flows[j]);
                centre[j] = Double.isNaN(former) ? Math.min(rate[j], reach[j]) : clamp(former, min[j], reach[j]);
            }
        }
    }

    @Override
    void recentre() {
        System.arraycopy(rate, 0, centre, 0, count);
        for (int j = 0; j < count; j++) {
            // A flow that has outgrown its fair share may take longer strides.
            if (metric[j] * rate[j] > linear[j] && linear[j] > 0) {
                metric[j] = linear[j] / rate[j];
            }
        }
    }

    @Override
    void choose(double[] price, double[] ceiling, double[] rates) {
        for (int j = 0; j < count; j++) {
            rates[j] = (linear[j] - price[j]) / curvature[j];
        }
        for (int j = 0; j < count; j++) {
            rates[j] = clamp(rates[j], min[j], ceiling[j]);
        }
    }

    @Override
    void answer(double[] price, double lambda, Tally tally) {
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
    void appraise(double[] rates, Tally tally) {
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
    void ratesPerPrice(double[] result) {
        for (int j = 0; j < count; j++) {
            result[j] = linear[j] > 0 ? rate[j] / linear[j] : 0;
        }
    }

    @Override
    void sensitivities(int[] chosen, int few, double lambda, double[] result) {
        for (int k = 0; k < few; k++) {
            result[k] = lambda / (lambda * curvature[chosen[k]] + metric[chosen[k]]);
        }
    }

    @Override
    void disregard(int j) {
        linear[j] = 0;
    }
}
