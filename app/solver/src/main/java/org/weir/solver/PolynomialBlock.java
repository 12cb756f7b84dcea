package org.weir.solver;

/** Flows with linear or quadratic utilities. A proximal term pulls each toward its rate of the last outer step. */
final class PolynomialBlock extends Block {
    private final double[] linear;
    /** Minus the utility's second derivative. */
    private final double[] curvature;
    private final double[] metric;
    private final double[] centre;
    private double constant;

    PolynomialBlock(Problem problem, int[] flows) {
        super(problem, flows);
        linear = new double[count];
        curvature = new double[count];
        metric = new double[count];
        centre = new double[count];
        for (int j = 0; j < count; j++) {
            Utility utility = problem.utility[flows[j]];
            constant += utility.constantTerm();
            linear[j] = utility.linearTerm();
            curvature[j] = -2 * utility.quadraticTerm();
        }
    }

    /** Weighs each proximal term by marginal utility over rate at a rough fair share, so that units do not matter. */
    void weigh(double[] share) {
        for (int j = 0; j < count; j++) {
            metric[j] = linear[j] > 0 && share[j] > 0 ? linear[j] / share[j] : 1;
            centre[j] = linear[j] > 0 ? share[j] : min[j];
        }
    }

    void recentre() {
        System.arraycopy(rate, 0, centre, 0, count);
    }

    /** Returns the squared distance from the centre, in the proximal metric. */
    double moved() {
        double sum = 0;
        for (int j = 0; j < count; j++) {
            sum += metric[j] * (rate[j] - centre[j]) * (rate[j] - centre[j]);
        }
        return sum;
    }

    @Override
    void answer(double[] price, double lambda) {
        double inverse = 1 / lambda;
        for (int j = 0; j < count; j++) {
            double pull = metric[j] * inverse;
            sensitivity[j] = 1 / (curvature[j] + pull);
            rate[j] = clamp((linear[j] - price[j] + pull * centre[j]) * sensitivity[j], min[j], reach[j]);
        }
    }

    @Override
    void appraise(double[] rates, Tally tally) {
        double value = constant;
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
    double surplus(double[] price) {
        double sum = constant;
        for (int j = 0; j < count; j++) {
            double margin = linear[j] - price[j];
            double x = clamp(margin / Math.max(curvature[j], Double.MIN_NORMAL), min[j], max[j]);
            sum += (margin - 0.5 * curvature[j] * x) * x;
        }
        return sum;
    }

    @Override
    void marginals(double[] rates, double[] marginal) {
        for (int j = 0; j < count; j++) {
            marginal[j] = linear[j] - 0.5 * curvature[j] * rates[j];
        }
    }

    @Override
    void disregard(int j) {
        linear[j] = 0;
    }
}
