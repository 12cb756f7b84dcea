package org.weir.solver;

/** Flows with log or alpha-fair utilities. These are strictly concave already, so they need no proximal term. */
final class FairBlock extends Block {
    private static final double TINY = 1e-300;
    private final double[] weight;
    private final double[] alpha;

    FairBlock(Problem problem, int[] flows) {
        super(problem, flows);
        weight = new double[count];
        alpha = new double[count];
        for (int j = 0; j < count; j++) {
            weight[j] = problem.utility[flows[j]].weight();
            alpha[j] = problem.utility[flows[j]].alpha();
        }
    }

    private double wish(int j, double price) {
        double ratio = weight[j] / Math.max(price, TINY);
        return alpha[j] == 1 ? ratio : Math.pow(ratio, 1 / alpha[j]);
    }

    @Override
    void answer(double[] price, double lambda) {
        for (int j = 0; j < count; j++) {
            rate[j] = clamp(wish(j, price[j]), min[j], reach[j]);
            sensitivity[j] = rate[j] / (alpha[j] * price[j]);
        }
    }

    @Override
    void appraise(double[] rates, Tally tally) {
        for (int j = 0; j < count; j++) {
            if (weight[j] > 0) {
                double size = weight[j] * Math.pow(rates[j], 1 - alpha[j]);
                tally.size += size;
                tally.value += alpha[j] == 1 ? weight[j] * Math.log(rates[j]) : size / (1 - alpha[j]);
            }
        }
    }

    @Override
    double surplus(double[] price) {
        double sum = 0;
        for (int j = 0; j < count; j++) {
            if (weight[j] > 0) {
                double x = clamp(wish(j, price[j]), min[j], max[j]);
                sum += weight[j] * (alpha[j] == 1 ? Math.log(x) : Math.pow(x, 1 - alpha[j]) / (1 - alpha[j]))
                        - price[j] * x;
            }
        }
        return sum;
    }

    @Override
    void marginals(double[] rates, double[] marginal) {
        for (int j = 0; j < count; j++) {
            marginal[j] = weight[j] * Math.pow(rates[j], -alpha[j]);
        }
    }

    @Override
    void disregard(int j) {
        weight[j] = 0;
    }
}
