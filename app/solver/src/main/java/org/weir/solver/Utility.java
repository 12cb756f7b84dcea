package org.weir.solver;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.weir.solver.utility.AlphaFair;
import org.weir.solver.utility.Family;
import org.weir.solver.utility.Linear;
import org.weir.solver.utility.Log;
import org.weir.solver.utility.Quadratic;
import org.weir.solver.utility.Steps;
import org.weir.solver.utility.UtilityFunction;

/** What a rate is worth to a flow: a concave function. Immutable, so many flows may share one. */
public final class Utility {
    /** The families. A constant here is all that problem files, the policy and the solvers need of a new one. */
    public enum Type {
        LOG(Log.FAMILY),
        ALPHA_FAIR(AlphaFair.FAMILY),
        LINEAR(Linear.FAMILY),
        QUADRATIC(Quadratic.FAMILY),
        STEPS(Steps.FAMILY);

        @SuppressWarnings("ImmutableEnumChecker")
        private final Family family;

        Type(Family family) {
            this.family = family;
        }
    }

    private static final List<Family> FAMILIES =
            Arrays.stream(Type.values()).map(type -> type.family).collect(Collectors.toUnmodifiableList());

    private final UtilityFunction function;

    @Internal
    public Utility(UtilityFunction function) {
        this.function = function;
    }

    /** Returns weight·ln x, which gives proportional fairness. */
    public static Utility log(double weight) {
        return new Utility(new Log(weight));
    }

    /** Returns weight·x^(1−alpha) / (1−alpha), or weight·ln x at alpha 1. A greater alpha shares more equally. */
    public static Utility alphaFair(double weight, double alpha) {
        return new Utility(new AlphaFair(weight, alpha));
    }

    /** Returns constant + linear·x. */
    public static Utility linear(double constant, double linear) {
        return new Utility(new Linear(constant, linear));
    }

    /** Returns constant + linear·x + quadratic·x², where quadratic is at most 0. */
    public static Utility quadratic(double constant, double linear, double quadratic) {
        return new Utility(new Quadratic(constant, linear, quadratic));
    }

    /**
     * Returns a bandwidth function: the rate gains weights[i] for each unit of fair share until it reaches upTo[i]. The
     * last step has no end, so there is one weight more than there are ends.
     */
    public static Utility steps(double[] upTo, double[] weights) {
        if (weights.length != upTo.length + 1) {
            throw new IllegalArgumentException(
                    upTo.length + " ends need " + (upTo.length + 1) + " weights, not " + weights.length);
        }
        double[] ends = Arrays.copyOf(upTo, weights.length);
        ends[upTo.length] = Double.POSITIVE_INFINITY;
        return new Utility(new Steps(ends, weights));
    }

    /** Returns the families, in the order of their types. */
    @Internal
    public static List<Family> families() {
        return FAMILIES;
    }

    @Internal
    public UtilityFunction function() {
        return function;
    }

    public Type type() {
        return Type.values()[FAMILIES.indexOf(function.family())];
    }

    /** Returns the weight of a log or alpha-fair utility, else 0. */
    public double weight() {
        return function instanceof AlphaFair ? ((AlphaFair) function).weight : 0;
    }

    /** Returns the alpha of an alpha-fair utility, 1 for log, else 0. */
    public double alpha() {
        return function instanceof AlphaFair ? ((AlphaFair) function).alpha : 0;
    }

    public double constantTerm() {
        return function instanceof Quadratic ? ((Quadratic) function).constant : 0;
    }

    public double linearTerm() {
        return function instanceof Quadratic ? ((Quadratic) function).linear : 0;
    }

    public double quadraticTerm() {
        return function instanceof Quadratic ? ((Quadratic) function).quadratic : 0;
    }

    /** Returns the utility of a rate. At rate 0 it is minus infinity for an alpha of 1 or more. */
    public double value(double rate) {
        return function.value(rate);
    }

    /** Returns the derivative at a rate: the most that the flow would pay for one more unit. */
    public double marginal(double rate) {
        return function.marginal(rate);
    }

    /** Returns the rate, up to infinity, that the flow would take at a price of 0 or more if nothing else bound it. */
    public double rateAt(double price) {
        return function.rateAt(price);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Utility && function.equals(((Utility) other).function);
    }

    @Override
    public int hashCode() {
        return function.hashCode();
    }

    @Override
    public String toString() {
        return function.toString();
    }
}
