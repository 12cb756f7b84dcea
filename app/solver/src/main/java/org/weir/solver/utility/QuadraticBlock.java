package org.weir.solver.utility;

import org.weir.solver.kernel.FlatProblem;
import org.weir.solver.kernel.Tally;

/** Flows with quadratic utilities. These may be all but linear, so each has a proximal term too. */
final class QuadraticBlock extends PolynomialBlock {
    static final Form FORM = QuadraticBlock::new;

    /** The least curvature, so that one may divide by it. */
    private static final double FLAT = 1e-200;

    /** Minus the utility's second derivative. */
    private final double[] curvature;
    /** The weight of the proximal term. */
    private final double[] metric;

    private QuadraticBlock(FlatProblem problem, int[] flows) {
        super(problem, flows);
        metric = new double[count];
        curvature = new double[count];
        for (int j = 0; j < count; j++) {
            curvature[j] = Math.max(FLAT, -2 * ((Quadratic) problem.utility[flows[j]]).quadratic);
        }
    }

    @Override
    public void weigh() {
        for (int j = 0; j < count; j++) {
            if (linear[j] > 0 && rate[j] > 0) {
                metric[j] = linear[j] / rate[j];
            } else {
                metric[j] = 1;
                pinToMin(j);
            }
        }
    }

    @Override
    public void drift(double lambda, double nextLambda, Tally tally) {
        for (int j = 0; j < count; j++) {
            double pull = metric[j] * (rate[j] - centre[j]) / lambda;
            tally.byFlow[j] = oneIfFree(j) * pull / (curvature[j] + metric[j] / nextLambda);
        }
        paths.spread(tally.byFlow, tally.byArc);
    }

    @Override
    public void recentre(Tally tally) {
        double[] x = rate;
        System.arraycopy(x, 0, centre, 0, count);
        for (int j = 0; j < count; j++) {
            // A flow that has outgrown its fair share may take longer strides.
            metric[j] = Math.min(metric[j], (Math.abs(linear[j]) + FLAT) / x[j]);
        }
    }

    @Override
    protected void choose(double[] price, double[] ceiling, double[] rates) {
        for (int j = 0; j < count; j++) {
            rates[j] = (linear[j] - price[j]) / curvature[j];
        }
        clampAll(rates, ceiling);
    }

    @Override
    public void answer(double[] price, double lambda, Tally tally) {
        double inverse = 1 / lambda;
        double[] from = rate;
        double[] to = trial;
        double[] stiffness = tally.byFlow;
        double[] each = tally.scratch;
        // Short loops, since the JIT vectorises no long one.
        for (int j = 0; j < count; j++) {
            stiffness[j] = curvature[j] + metric[j] * inverse;
        }
        for (int j = 0; j < count; j++) {
            each[j] = (linear[j] - price[j] - curvature[j] * centre[j]) / stiffness[j] + centre[j];
        }
        System.arraycopy(each, 0, to, 0, count);
        clampAll(to, reach);
        for (int j = 0; j < count; j++) {
            each[j] = (from[j] - to[j]) * stiffness[j] * (0.5 * (from[j] + to[j]) - each[j]);
        }
        tally.bend += Tally.sum(each, count);
        choose(price, reach, each);
        for (int j = 0; j < count; j++) {
            each[j] = (each[j] - to[j]) * (linear[j] - price[j] - 0.5 * curvature[j] * (each[j] + to[j]));
        }
        tally.regret += Tally.sum(each, count);
        paths.spread(to, tally.byArc);
    }

    @Override
    public double answer(int j, double price, double lambda) {
        double stiffness = curvature[j] + metric[j] * (1 / lambda);
        return clamp((linear[j] - price - curvature[j] * centre[j]) / stiffness + centre[j], min[j], reach[j]);
    }

    @Override
    void values(double[] rates, double[] result) {
        for (int j = 0; j < count; j++) {
            result[j] = (linear[j] - 0.5 * curvature[j] * rates[j]) * rates[j];
        }
    }

    @Override
    protected void sensitivities(int[] chosen, int few, double lambda, double[] result) {
        for (int k = 0; k < few; k++) {
            result[k] = lambda / (lambda * curvature[chosen[k]] + metric[chosen[k]]);
        }
    }

    @Override
    public void survey(double[] prices, double lambda, Tally tally) {
        double[] price = tally.byPath;
        paths.sum(prices, price);
        for (int j = 0; j < count; j++) {
            boolean free = min[j] < rate[j] && rate[j] < reach[j];
            tally.byFlow[j] = free ? linear[j] / (curvature[j] + metric[j] / lambda) : 0;
            if (rate[j] != centre[j] && linear[j] > 0) {
                double pull = metric[j] * Math.abs(rate[j] - centre[j]) / lambda;
                tally.pull = Math.max(tally.pull, pull);
                tally.strain = Math.max(tally.strain, pull / linear[j]);
            }
            if (curvature[j] > FLAT && min[j] < reach[j]) {
                // A rate of 0 is only as sure as the flow is far from wanting more.
                double shortOfZero = Math.max(0, price[j] - linear[j]) / curvature[j];
                tally.leastRate = Math.min(tally.leastRate, rate[j] > 0 ? rate[j] : Math.min(reach[j], shortOfZero));
                tally.give += 1 / curvature[j];
            }
        }
        paths.spread(tally.byFlow, tally.byArc);
    }
}
