package org.weir.solver;

import org.weir.solver.baseline.GradientSettings;
import org.weir.solver.kernel.Checks;

/** The settings of the two gradient methods, {@link Solver#uzawa} and {@link Solver#dual}. Immutable. */
public final class GradientOptions implements GradientSettings {
    private static final GradientOptions PUBLISHED = new GradientOptions(0.9, 0.6, 1, 0.9, 1, 20_000);

    private final double lambda;
    private final double step;
    private final double epsilon;
    private final double epsilonFactor;
    private final double startPrice;
    private final int maxPasses;

    private GradientOptions(
            double lambda, double step, double epsilon, double epsilonFactor, double startPrice, int maxPasses) {
        this.lambda = Checks.positive("lambda", lambda);
        this.step = Checks.positive("step", step);
        this.epsilon = Checks.positive("epsilon", epsilon);
        this.epsilonFactor = Checks.require(
                epsilonFactor > 0 && epsilonFactor <= 1, "epsilon factor", "above 0 and at most 1", epsilonFactor);
        this.startPrice = Checks.finite("start price", startPrice);
        if (maxPasses < 1) {
            throw new IllegalArgumentException("max passes must be at least 1, not " + maxPasses);
        }
        this.maxPasses = maxPasses;
    }

    /** Returns the paper's λ = 0.9, step 0.6, ε = 1, 0.9, 0.81, … and start prices of 1, with 20,000 passes at most. */
    public static GradientOptions published() {
        return PUBLISHED;
    }

    /** Sets λ: the proximal term is the squared distance from the last point over 2λ. Only for uzawa. */
    public GradientOptions withLambda(double lambda) {
        return new GradientOptions(lambda, step, epsilon, epsilonFactor, startPrice, maxPasses);
    }

    /** Sets the fixed step along the dual's gradient. */
    public GradientOptions withStep(double step) {
        return new GradientOptions(lambda, step, epsilon, epsilonFactor, startPrice, maxPasses);
    }

    /** Ends outer step k once the gradient's norm is below first·factor^k. Only for uzawa. */
    public GradientOptions withEpsilon(double first, double factor) {
        return new GradientOptions(lambda, step, first, factor, startPrice, maxPasses);
    }

    /** Sets the first price of every arc that the warm start does not know. */
    public GradientOptions withStartPrice(double startPrice) {
        return new GradientOptions(lambda, step, epsilon, epsilonFactor, startPrice, maxPasses);
    }

    /** Gives up, as {@link Status#NOT_CONVERGED}, after so many passes over the flows. */
    public GradientOptions withMaxPasses(int maxPasses) {
        return new GradientOptions(lambda, step, epsilon, epsilonFactor, startPrice, maxPasses);
    }

    @Override
    public double lambda() {
        return lambda;
    }

    @Override
    public double step() {
        return step;
    }

    @Override
    public double epsilon() {
        return epsilon;
    }

    @Override
    public double epsilonFactor() {
        return epsilonFactor;
    }

    @Override
    public double startPrice() {
        return startPrice;
    }

    @Override
    public int maxPasses() {
        return maxPasses;
    }
}
