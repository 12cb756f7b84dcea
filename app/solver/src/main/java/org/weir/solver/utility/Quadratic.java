package org.weir.solver.utility;

import java.util.List;
import org.weir.solver.kernel.Block;
import org.weir.solver.kernel.Checks;

/** The utility constant + linear·x + quadratic·x², where quadratic is at most 0. */
public class Quadratic extends UtilityFunction {
    static final Parameter CONSTANT = Parameter.number("constant", 0).inPolicy(-1e9, 1e9, 0);
    static final Parameter LINEAR = Parameter.number("linear", 0).inPolicy(1e-9, 1e9, 1);
    private static final Parameter QUADRATIC = Parameter.number("quadratic", 0).inPolicy(-1e9, 0, Double.NaN);

    public static final Family FAMILY = new Family("quadratic", List.of(CONSTANT, LINEAR, QUADRATIC),
            given -> new Quadratic(given.number(CONSTANT), given.number(LINEAR), given.number(QUADRATIC)));

    public final double constant;
    public final double linear;
    public final double quadratic;

    public Quadratic(double constant, double linear, double quadratic) {
        Checks.require(quadratic <= 0, "quadratic", "at most 0 for a concave utility", quadratic);
        this.constant = Checks.finite("constant", constant);
        this.linear = Checks.finite("linear", linear);
        this.quadratic = Checks.finite("quadratic", quadratic);
    }

    @Override
    public Family family() {
        return FAMILY;
    }

    @Override
    public Arguments arguments() {
        return new Arguments().put(CONSTANT, constant).put(LINEAR, linear).put(QUADRATIC, quadratic);
    }

    @Override
    public UtilityFunction times(double factor) {
        return new Quadratic(factor * constant, factor * linear, factor * quadratic);
    }

    @Override
    public UtilityFunction splitAmong(double n) {
        return new Quadratic(constant / n, linear, quadratic * n);
    }

    @Override
    public final double value(double rate) {
        return constant + (linear + quadratic * rate) * rate;
    }

    @Override
    public final double marginal(double rate) {
        return linear + 2 * quadratic * rate;
    }

    @Override
    public final double rateAt(double price) {
        return linear > price ? (linear - price) / Math.abs(2 * quadratic) : 0;
    }

    @Override
    public final double sensitivity(double rate) {
        return 1 / Math.abs(2 * quadratic);
    }

    @Override
    public final double size(double rate) {
        return Math.abs((linear + quadratic * rate) * rate);
    }

    @Override
    public final boolean isTiedAt(double price) {
        return PolynomialBlock.isTied(linear, price);
    }

    @Override
    public final Block.Form form() {
        return quadratic == 0 ? LinearBlock.FORM : QuadraticBlock.FORM;
    }
}
