package org.weir.solver.baseline;

/** What the gradient methods read of the released GradientOptions, which says what each means. */
public interface GradientSettings {
    double lambda();

    double step();

    double epsilon();

    double epsilonFactor();

    double startPrice();

    int maxPasses();
}
