package org.weir.solver;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a rate is worth to a flow: a concave function. Immutable, so many flows may share one. */
public final class Utility {
    /** The four families. */
    public enum Type { LOG, ALPHA_FAIR, LINEAR, QUADRATIC }

    private final Type type;
    private final double weight;
    private final double alpha;
    private final double constant;
    private final double linear;
    private final double quadratic;

    private Utility(Type type, double weight, double alpha, double constant, double linear, double quadratic) {
        this.type = type;
        this.weight = weight;
        this.alpha = alpha;
        this.constant = Checks.finite("constant", constant);
        this.linear = Checks.finite("linear", linear);
        this.quadratic = Checks.finite("quadratic", quadratic);
    }

    /** Returns weight·ln x, which gives proportional fairness. */
    public static Utility log(double weight) {
        return new Utility(Type.LOG, Checks.positive("weight", weight), 1, 0, 0, 0);
    }

    /** Returns weight·x^(1−alpha) / (1−alpha), or weight·ln x at alpha 1. A greater alpha shares more equally. */
    public static Utility alphaFair(double weight, double alpha) {
        return new Utility(
                Type.ALPHA_FAIR, Checks.positive("weight", weight), Checks.positive("alpha", alpha), 0, 0, 0);
    }

    /** Returns constant + linear·x. */
    public static Utility linear(double constant, double linear) {
        return new Utility(Type.LINEAR, 0, 0, constant, linear, 0);
    }

    /** Returns constant + linear·x + quadratic·x², where quadratic is at most 0. */
    public static Utility quadratic(double constant, double linear, double quadratic) {
        Checks.require(quadratic <= 0, "quadratic", "at most 0 for a concave utility", quadratic);
        return new Utility(Type.QUADRATIC, 0, 0, constant, linear, quadratic);
    }

    public Type type() {
        return type;
    }

    /** Returns the weight of a log or alpha-fair utility, else 0. */
    public double weight() {
        return weight;
    }

    /** Returns the alpha of an alpha-fair utility, 1 for log, else 0. */
    public double alpha() {
        return alpha;
    }

    public double constantTerm() {
        return constant;
    }

    public double linearTerm() {
        return linear;
    }

    public double quadraticTerm() {
        return quadratic;
    }

    /** Returns the utility of a rate. At rate 0 it is minus infinity for an alpha of 1 or more. */
    public double value(double rate) {
        if (!isFair()) {
            return constant + (linear + quadratic * rate) * rate;
        }
        return weight * (alpha == 1 ? Math.log(rate) : Math.pow(rate, 1 - alpha) / (1 - alpha));
    }

    /** Returns the derivative at a rate: the most that the flow would pay for one more unit. */
    public double marginal(double rate) {
        if (!isFair()) {
            return linear + 2 * quadratic * rate;
        }
        return alpha == 1 ? weight / rate : weight * Math.pow(rate, -alpha);
    }

    /** Returns the rate beyond which the utility does not grow; infinity if there is none. */
    double peak() {
        if (isFair() || (linear > 0 && quadratic == 0)) {
            return Double.POSITIVE_INFINITY;
        }
        return linear > 0 ? linear / (-2 * quadratic) : 0;
    }

    /** Tells log and alpha-fair utilities from polynomial ones. */
    boolean isFair() {
        return alpha > 0;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        if (!(other instanceof Utility)) {
            return false;
        }
        Utility that = (Utility) other;
        return type == that.type && Double.compare(weight, that.weight) == 0 && Double.compare(alpha, that.alpha) == 0
                && Double.compare(constant, that.constant) == 0 && Double.compare(linear, that.linear) == 0
                && Double.compare(quadratic, that.quadratic) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(type, weight, alpha, constant, linear, quadratic);
    }

    @Override
    public String toString() {
        switch (type) {
            case LOG:
                return "log(" + weight + ")";
            case ALPHA_FAIR:
                return "alphaFair(" + weight + ", " + alpha + ")";
            case LINEAR:
                return "linear(" + constant + ", " + linear + ")";
            default:
                return "quadratic(" + constant + ", " + linear + ", " + quadratic + ")";
        }
    }
}
