package org.weir.solver;

/** Flows with the utility weight·x^(1−alpha) / (1−alpha), for an alpha other than 1. */
final class PowerBlock extends Block {
    private final double[] weight;
    private final double[] alpha;

    PowerBlock(int index, Problem problem, int[] flows) {
        super(index, problem, flows);
        weight = new double[count];
        alpha = new double[count];
        for (int j = 0; j < count; j++) {
            weight[j] = problem.utility[flows[j]].weight();
            alpha[j] = problem.utility[flows[j]].alpha();
        }
    }

    @Override
    void choose(double[] price, double[] ceiling, double[] rates) {
        for (int j = 0; j < count; j++) {
            double ratio = weight[j] / Math.max(price[j], Double.MIN_NORMAL);
            rates[j] = clamp(alpha[j] == 2 ? Math.sqrt(ratio) : Math.pow(ratio, 1 / alpha[j]), min[j], ceiling[j]);
        }
    }

    @Override
    void appraise(double[] rates, Tally tally) {
        double value = 0;
        double size = 0;
        for (int j = 0; j < count; j++) {
            if (weight[j] > 0) {
                double spending = spending(j, rates[j]);
                value += spending / (1 - alpha[j]);
                size += spending;
            }
        }
        tally.value += value;
        tally.size += size;
    }

    @Override
    void ratesPerPrice(double[] result) {
        for (int j = 0; j < count; j++) {
            result[j] = rate[j] > 0 ? rate[j] * rate[j] / spending(j, rate[j]) : 0;
        }
    }

    @Override
    void sensitivities(int[] chosen, int few, double lambda, double[] result) {
        for (int k = 0; k < few; k++) {
            int j = chosen[k];
            result[k] = rate[j] * rate[j] / (alpha[j] * spending(j, rate[j]));
        }
    }

    @Override
    void disregard(int j) {
        weight[j] = 0;
    }

    /** Returns a rate times its marginal utility. */
    private double spending(int j, double x) {
        return alpha[j] == 2 ? weight[j] / x : weight[j] * Math.pow(x, 1 - alpha[j]);
    }
}
