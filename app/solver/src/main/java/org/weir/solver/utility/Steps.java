package org.weir.solver.utility;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.weir.solver.kernel.Checks;

/** The utility of a bandwidth function: its slope at a rate is 1 over that rate's fair share. One step is log. */
public final class Steps extends UtilityFunction implements BandwidthFunction {
    private static final int MOST_STEPS = 100;
    private static final Parameter UP_TO = Parameter.rate("upTo", Double.POSITIVE_INFINITY);
    private static final Parameter STEP_WEIGHT = Parameter.number("weight", 1).inPolicy(1e-6, 1e6, 1);
    private static final Parameter STEPS = Parameter.list("steps", UP_TO, STEP_WEIGHT);

    public static final Family FAMILY = new Family("steps", List.of(STEPS), given -> new Steps(
            given.items(STEPS).stream().mapToDouble(step -> step.number(UP_TO)).toArray(),
            given.items(STEPS).stream().mapToDouble(step -> step.number(STEP_WEIGHT)).toArray()));

    private final double[] upTo;
    private final double[] weight;
    /** The rate, the fair share and the utility at which each step begins. */
    private final double[] fromRate;
    private final double[] fromShare;
    private final double[] fromValue;

    /** Takes each step's end and weight. The last step ends at infinity. */
    public Steps(double[] upTo, double[] weight) {
        this.upTo = upTo.clone();
        this.weight = weight.clone();
        int count = weight.length;
        if (count == 0 || count > MOST_STEPS) {
            throw new IllegalArgumentException("there must be 1 to " + MOST_STEPS + " steps, not " + count);
        }
        fromRate = new double[count];
        fromShare = new double[count];
        fromValue = new double[count];
        for (int step = 0; step < count; step++) {
            if (step > 0) {
                fromRate[step] = upTo[step - 1];
                fromShare[step] = shareIn(step - 1, fromRate[step]);
                fromValue[step] = valueIn(step - 1, fromRate[step]);
            }
            check(step);
        }
    }

    private void check(int step) {
        String name = "step " + (step + 1);
        Checks.positive(name + ": weight", weight[step]);
        boolean endless = upTo[step] == Double.POSITIVE_INFINITY;
        if (endless != (step == weight.length - 1)) {
            throw new IllegalArgumentException(
                    name + (endless ? " needs an upTo, as it is not the last" : " is the last, so it takes no upTo"));
        }
        Checks.require(upTo[step] > fromRate[step], name + ": upTo",
                step == 0 ? "above 0" : "above that of the step before (" + fromRate[step] + ")", upTo[step]);
    }

    @Override
    public Family family() {
        return FAMILY;
    }

    @Override
    public Arguments arguments() {
        List<Arguments> steps = new ArrayList<>();
        for (int step = 0; step < weight.length; step++) {
            steps.add(new Arguments().put(UP_TO, upTo[step]).put(STEP_WEIGHT, weight[step]));
        }
        return new Arguments().put(STEPS, steps);
    }

    @Override
    public UtilityFunction times(double factor) {
        return new Steps(upTo, Arrays.stream(weight).map(each -> factor * each).toArray());
    }

    @Override
    public UtilityFunction splitAmong(double n) {
        return new Steps(Arrays.stream(upTo).map(each -> each / n).toArray(),
                Arrays.stream(weight).map(each -> each / n).toArray());
    }

    @Override
    public double value(double rate) {
        return valueIn(stepFrom(rate), rate);
    }

    @Override
    public double marginal(double rate) {
        return 1 / shareAt(rate);
    }

    @Override
    public double rateAt(double price) {
        double share = 1 / price;
        int step = weight.length - 1;
        while (step > 0 && share < fromShare[step]) {
            step--;
        }
        return fromRate[step] + weight[step] * (share - fromShare[step]);
    }

    @Override
    public double sensitivity(double rate) {
        double share = shareAt(rate);
        return weightFrom(rate) * share * share;
    }

    @Override
    public double shareAt(double rate) {
        return shareIn(stepFrom(rate), rate);
    }

    @Override
    public double weightFrom(double rate) {
        return weight[stepFrom(rate)];
    }

    @Override
    public double stepEndAfter(double rate) {
        return upTo[stepFrom(rate)];
    }

    private int stepFrom(double rate) {
        int step = 0;
        while (step < upTo.length - 1 && rate >= upTo[step]) {
            step++;
        }
        return step;
    }

    private double shareIn(int step, double rate) {
        return fromShare[step] + (rate - fromRate[step]) / weight[step];
    }

    private double valueIn(int step, double rate) {
        return fromValue[step] + weight[step] * Math.log(step == 0 ? rate : shareIn(step, rate) / fromShare[step]);
    }
}
