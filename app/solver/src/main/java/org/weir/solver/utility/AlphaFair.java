package org.weir.solver.utility;

import java.util.List;
import org.weir.solver.kernel.Block;
import org.weir.solver.kernel.Checks;

/** The utility weight·x^(1−alpha) / (1−alpha), which is weight·ln x at alpha 1. */
public class AlphaFair extends UtilityFunction {
    private static final Parameter ALPHA = Parameter.number("alpha", 1).inPolicy(0.1, 8, Double.NaN);

    public static final Family FAMILY = new Family("alphaFair", List.of(Parameter.WEIGHT, ALPHA),
            given -> new AlphaFair(given.number(Parameter.WEIGHT), given.number(ALPHA)));

    public final double weight;
    public final double alpha;

    public AlphaFair(double weight, double alpha) {
        this.weight = Checks.positive("weight", weight);
        this.alpha = Checks.positive("alpha", alpha);
    }

    @Override
    public Family family() {
        return FAMILY;
    }

    @Override
    public Arguments arguments() {
        return new Arguments().put(Parameter.WEIGHT, weight).put(ALPHA, alpha);
    }

    @Override
    public UtilityFunction times(double factor) {
        return new AlphaFair(factor * weight, alpha);
    }

    @Override
    public UtilityFunction splitAmong(double n) {
        return new AlphaFair(weight / Math.pow(n, alpha), alpha);
    }

    @Override
    public final double value(double rate) {
        return alpha == 1 ? weight * Math.log(rate) : size(rate) / (1 - alpha);
    }

    @Override
    public final double marginal(double rate) {
        return alpha == 1 ? weight / rate : alpha == 2 ? weight / (rate * rate) : weight * Math.pow(rate, -alpha);
    }

    @Override
    public final double rateAt(double price) {
        double ratio = weight / price;
        return alpha == 1 ? ratio : alpha == 2 ? Math.sqrt(ratio) : Math.pow(ratio, 1 / alpha);
    }

    @Override
    public final double sensitivity(double rate) {
        return rate / (alpha * marginal(rate));
    }

    @Override
    public final double size(double rate) {
        return alpha == 1 ? weight : alpha == 2 ? weight / rate : weight * Math.pow(rate, 1 - alpha);
    }

    @Override
    public final Block.Form form() {
        return alpha == 1 ? LogBlock.FORM : super.form();
    }
}
