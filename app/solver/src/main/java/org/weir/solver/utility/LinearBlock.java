package org.weir.solver.utility;

import org.weir.solver.kernel.FlatProblem;
import org.weir.solver.kernel.Tally;

/**
 * Flows with linear utilities. Nearly all end at a bound, so a flow that is centred on one sleeps until its path's
 * price crosses its coefficient.
 */
final class LinearBlock extends PolynomialBlock {
    static final Form FORM = LinearBlock::new;

    /** A flow that gets anything is expected to get this many fair shares, since most of its rivals get nothing. */
    private static final double GROWTH = 10;
    /** Turns any difference of two prices into a rate beyond every bound. */
    private static final double STEEP = 1e200;

    /** The inverse of the proximal term's weight. */
    private final double[] give;
    /** 1 for a flow asleep at its reach, −1 at its min, and 0 for one that is awake or cannot move. */
    private final float[] side;
    private final int[] awake;
    private int awakeCount;

    private LinearBlock(FlatProblem problem, int[] flows) {
        super(problem, flows);
        give = new double[count];
        side = new float[count];
        awake = new int[count];
    }

    @Override
    public void weigh() {
        for (int j = 0; j < count; j++) {
            if (linear[j] > 0 && rate[j] > 0) {
                give[j] = Math.min(reach[j], GROWTH * rate[j]) / linear[j];
            } else {
                pinToMin(j);
            }
        }
    }

    @Override
    public void drift(double lambda, double nextLambda, Tally tally) {
        double growth = nextLambda / lambda;
        for (int k = 0; k < awakeCount; k++) {
            int j = awake[k];
            tally.byFlow[k] = oneIfFree(j) * growth * (rate[j] - centre[j]);
        }
        paths.spread(awake, awakeCount, tally.byFlow, tally.byArc);
    }

    @Override
    public void recentre(Tally tally) {
        System.arraycopy(rate, 0, centre, 0, count);
        System.arraycopy(rate, 0, trial, 0, count);
        awakeCount = 0;
        for (int j = 0; j < count; j++) {
            int aboveMin = oneIfPositive(centre[j] - min[j]);
            int belowReach = oneIfPositive(reach[j] - centre[j]);
            side[j] = aboveMin - belowReach;
            if ((aboveMin & belowReach) != 0) {
                wake(j);
            }
        }
        paths.spread(centre, tally.byArc);
    }

    private void wake(int j) {
        side[j] = 0;
        awake[awakeCount++] = j;
        give[j] = giveAtCentre(j);
    }

    /** A flow that has outgrown its fair share may take longer strides. */
    private double giveAtCentre(int j) {
        return centre[j] > give[j] * linear[j] && linear[j] > 0 ? centre[j] / linear[j] : give[j];
    }

    @Override
    protected void choose(double[] price, double[] ceiling, double[] rates) {
        for (int j = 0; j < count; j++) {
            rates[j] = (linear[j] - price[j]) * STEEP;
        }
        clampAll(rates, ceiling);
    }

    @Override
    public void answer(double[] price, double lambda, Tally tally) {
        for (int j = 0; j < count; j++) {
            if (side[j] * (linear[j] - price[j]) < 0) {
                wake(j);
            }
        }
        double[] moved = tally.byFlow;
        double bend = 0;
        double regret = 0;
        for (int k = 0; k < awakeCount; k++) {
            int j = awake[k];
            double profit = linear[j] - price[j];
            double stride = lambda * give[j];
            double unbounded = centre[j] + stride * profit;
            double to = clamp(unbounded, min[j], reach[j]);
            trial[j] = to;
            moved[k] = to - centre[j];
            bend += (rate[j] - to) * (0.5 * (rate[j] + to) - unbounded) / stride;
            regret += Math.max(profit * (reach[j] - to), profit * (min[j] - to));
        }
        tally.bend += bend;
        tally.regret += regret;
        paths.spread(awake, awakeCount, moved, tally.byArc);
    }

    @Override
    public double answer(int j, double price, double lambda) {
        return clamp(centre[j] + lambda * giveAtCentre(j) * (linear[j] - price), min[j], reach[j]);
    }

    @Override
    protected int chooseFree(int[] chosen) {
        int found = 0;
        for (int k = 0; k < awakeCount; k++) {
            chosen[found] = awake[k];
            found += oneIfFree(awake[k]);
        }
        return found;
    }

    @Override
    void values(double[] rates, double[] result) {
        for (int j = 0; j < count; j++) {
            result[j] = linear[j] * rates[j];
        }
    }

    @Override
    protected void sensitivities(int[] chosen, int few, double lambda, double[] result) {
        for (int k = 0; k < few; k++) {
            result[k] = lambda * give[chosen[k]];
        }
    }

    @Override
    public void survey(double[] prices, double lambda, Tally tally) {
        for (int k = 0; k < awakeCount; k++) {
            int j = awake[k];
            tally.byFlow[k] = oneIfFree(j) * linear[j] * lambda * give[j];
            double pull = Math.abs(rate[j] - centre[j]) / (lambda * give[j]);
            tally.pull = Math.max(tally.pull, pull);
            tally.strain = Math.max(tally.strain, pull / linear[j]);
        }
        paths.spread(awake, awakeCount, tally.byFlow, tally.byArc);
    }
}
