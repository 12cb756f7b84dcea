package org.weir.solver.kernel;

/** Flows with any strictly concave utility, asked one by one. */
final class CurveBlock extends Block {
    static final Form FORM = CurveBlock::new;
    /** Over a smaller share of a rate, a difference of utilities is less exact than the mean of two marginals. */
    private static final double NARROW = 1e-3;

    private final Curve[] curve;
    private final boolean[] disregarded;

    private CurveBlock(FlatProblem problem, int[] flows) {
        super(problem, flows);
        curve = new Curve[count];
        disregarded = new boolean[count];
        for (int j = 0; j < count; j++) {
            curve[j] = problem.utility[flows[j]];
        }
    }

    @Override
    protected void choose(double[] price, double[] ceiling, double[] rates) {
        for (int j = 0; j < count; j++) {
            rates[j] = curve[j].rateAt(price[j] > 0 ? price[j] : 0);
        }
        clampAll(rates, ceiling);
    }

    @Override
    public void answer(double[] price, double lambda, Tally tally) {
        choose(price, reach, trial);
        double bend = 0;
        for (int j = 0; j < count; j++) {
            double fall = rate[j] - trial[j];
            if (Math.abs(fall) > NARROW * rate[j]) {
                bend += fall * price[j] - (curve[j].value(rate[j]) - curve[j].value(trial[j]));
            } else if (fall != 0) {
                bend += fall * (price[j] - curve[j].marginal((rate[j] + trial[j]) / 2));
            }
        }
        tally.bend += bend;
        paths.spread(trial, tally.byArc);
    }

    @Override
    public double answer(int j, double price, double lambda) {
        return clamp(curve[j].rateAt(price), min[j], reach[j]);
    }

    @Override
    protected double utility(double[] rates, double[] scratch) {
        double utility = 0;
        for (int j = 0; j < count; j++) {
            utility += disregarded[j] ? 0 : curve[j].value(rates[j]);
        }
        return utility;
    }

    @Override
    public double size(double[] rates, double[] scratch) {
        double size = 0;
        for (int j = 0; j < count; j++) {
            size += disregarded[j] ? 0 : curve[j].size(rates[j]);
        }
        return size;
    }

    @Override
    public void ratesPerPrice(double[] result) {
        for (int j = 0; j < count; j++) {
            result[j] = rate[j] > 0 ? rate[j] / curve[j].marginal(rate[j]) : 0;
        }
    }

    @Override
    protected void sensitivities(int[] chosen, int few, double lambda, double[] result) {
        for (int k = 0; k < few; k++) {
            result[k] = curve[chosen[k]].sensitivity(rate[chosen[k]]);
        }
    }

    @Override
    public void survey(double[] prices, double lambda, Tally tally) {
        for (int j = 0; j < count; j++) {
            if (min[j] < reach[j] && rate[j] > 0) {
                tally.leastRate = Math.min(tally.leastRate, rate[j]);
                tally.give += curve[j].sensitivity(rate[j]);
            }
        }
    }

    @Override
    protected void disregard(int j) {
        disregarded[j] = true;
    }
}
