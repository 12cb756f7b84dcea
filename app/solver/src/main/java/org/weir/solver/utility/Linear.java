package org.weir.solver.utility;

import java.util.List;

/** The utility constant + linear·x. */
public final class Linear extends Quadratic {
    public static final Family FAMILY = new Family("linear", List.of(CONSTANT, LINEAR),
            given -> new Linear(given.number(CONSTANT), given.number(LINEAR)));

    public Linear(double constant, double linear) {
        super(constant, linear, 0);
    }

    @Override
    public Family family() {
        return FAMILY;
    }

    @Override
    public Arguments arguments() {
        return new Arguments().put(CONSTANT, constant).put(LINEAR, linear);
    }

    @Override
    public UtilityFunction times(double factor) {
        return new Linear(factor * constant, factor * linear);
    }

    @Override
    public UtilityFunction splitAmong(double n) {
        return new Linear(constant / n, linear);
    }
}
