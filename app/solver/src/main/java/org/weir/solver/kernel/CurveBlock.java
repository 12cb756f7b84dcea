package org.weir.solver.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Flows with any strictly concave utility, asked one by one. */
final class CurveBlock extends Block {
    static final Form FORM = CurveBlock::new;

    /** Null for a flow that is disregarded. */
    private final @Nullable Curve[] curve;

    private CurveBlock(int index, FlatProblem problem, int[] flows) {
        super(index, problem, flows);
        curve = new Curve[count];
        Arrays.setAll(curve, j -> problem.utility[flows[j]]);
    }

    @Override
    public void choose(double[] price, double[] ceiling, double[] rates) {
        for (int j = 0; j < count; j++) {
            rates[j] = curve[j] == null ? 0 : clamp(curve[j].rateAt(Math.max(price[j], 0)), min[j], ceiling[j]);
        }
    }

    @Override
    public void appraise(double[] rates, Tally tally) {
        for (int j = 0; j < count; j++) {
            if (curve[j] != null) {
                tally.value += curve[j].value(rates[j]);
                tally.size += curve[j].size(rates[j]);
            }
        }
    }

    @Override
    public void ratesPerPrice(double[] result) {
        for (int j = 0; j < count; j++) {
            result[j] = rate[j] > 0 ? rate[j] / curve[j].marginal(rate[j]) : 0;
        }
    }

    @Override
    public void sensitivities(int[] chosen, int few, double lambda, double[] result) {
        for (int k = 0; k < few; k++) {
            result[k] = curve[chosen[k]].sensitivity(rate[chosen[k]]);
        }
    }

    @Override
    public void disregard(int j) {
        curve[j] = null;
    }
}
