package org.weir.solver.utility;

import java.util.List;

/** The utility weight·ln x. */
public final class Log extends AlphaFair implements BandwidthFunction {
    public static final Family FAMILY =
            new Family("log", List.of(Parameter.WEIGHT), given -> new Log(given.number(Parameter.WEIGHT)));

    public Log(double weight) {
        super(weight, 1);
    }

    @Override
    public Family family() {
        return FAMILY;
    }

    @Override
    public Arguments arguments() {
        return new Arguments().put(Parameter.WEIGHT, weight);
    }

    @Override
    public UtilityFunction times(double factor) {
        return new Log(factor * weight);
    }

    @Override
    public UtilityFunction splitAmong(double n) {
        return new Log(weight / n);
    }

    @Override
    public double shareAt(double rate) {
        return rate / weight;
    }

    @Override
    public double weightFrom(double rate) {
        return weight;
    }

    @Override
    public double stepEndAfter(double rate) {
        return Double.POSITIVE_INFINITY;
    }
}
