package org.weir.solver.newton;

import org.weir.solver.kernel.Arcs;
import org.weir.solver.kernel.Flows;

/** Lowers the dual of one proximal step by semismooth Newton steps, each with a search for its length. */
final class InnerSolver {
    /** A step must gain this share of what its first slope promises. */
    private static final double SUFFICIENT_GAIN = 0.01;
    /** Changes in the dual below this share of its size are rounding. */
    private static final double NOISE = 1e-13;
    private static final int MAX_TRIALS = 30;
    /** A radius grows to this many times a move that fell short, and shrinks by the second factor after one too far. */
    private static final double RADIUS_GROWTH = 6;
    private static final double RADIUS_SHRINKAGE = 0.5;
    /** The least radius, as a share of the price. */
    private static final double LEAST_RADIUS = 0.01;

    private final Flows flows;
    private final NewtonSystem system;
    /** How far each arc's price may move in one step. Arcs learn theirs apart, as prices span many magnitudes. */
    private final double[] radius;
    private DualPoint point;
    private DualPoint trial;

    InnerSolver(Flows flows, Start start) {
        this.flows = flows;
        int arcs = start.prices.length;
        system = new NewtonSystem(flows, arcs);
        radius = new double[arcs];
        point = new DualPoint(arcs);
        trial = new DualPoint(arcs);
        for (int arc = 0; arc < arcs; arc++) {
            point.prices[arc] = start.prices[arc];
            radius[arc] = Math.max(start.typicalPrices[arc], start.prices[arc]);
        }
    }

    DualPoint point() {
        return point;
    }

    /** Takes one step from the point, which must have been evaluated with these arcs and this lambda. */
    void step(Arcs arcs, double lambda) {
        system.solve(point, arcs, lambda, radius);
        double length = 1;
        for (int trials = 1; true; trials++) {
            for (int arc = 0; arc < arcs.count; arc++) {
                trial.prices[arc] =
                        arcs.move(arc, point.prices[arc], length * system.step[arc], system.sensitivity[arc]);
            }
            trial.evaluate(flows, arcs, lambda);
            double promised = gainAt(point.loads, arcs);
            double gain = point.value - trial.value;
            double noise = NOISE * (point.size + Math.abs(point.value));
            if (Math.abs(gain) < noise) {
                // The slopes at both ends still tell what the values cannot, down to the square of the noise.
                gain = (promised + gainAt(trial.loads, arcs)) / 2;
            }
            if (gain >= SUFFICIENT_GAIN * Math.abs(promised) - NOISE * noise || trials == MAX_TRIALS) {
                break;
            }
            // To the top of the parabola with this slope and this gain, within reason.
            double top = promised / (2 * (promised - gain));
            length *= promised > 0 && top > 0.1 ? Math.min(top, 0.5) : 0.1;
        }
        adaptRadii(arcs, length);
        DualPoint former = point;
        point = trial;
        trial = former;
    }

    /** Returns what the dual would fall from the point to the trial if the flows held these loads all the way. */
    private double gainAt(double[] loads, Arcs arcs) {
        double gain = 0;
        for (int arc = 0; arc < arcs.count; arc++) {
            double from = point.prices[arc];
            double to = trial.prices[arc];
            gain += (to - from) * loads[arc] - arcs.profitChange(arc, from, to);
        }
        return gain;
    }

    private void adaptRadii(Arcs arcs, double length) {
        for (int arc = 0; arc < arcs.count; arc++) {
            double moved = Math.abs(trial.prices[arc] - point.prices[arc]);
            boolean overshot = point.excess(arcs, arc) * trial.excess(arcs, arc) < 0;
            double next = overshot
                    ? Math.max(RADIUS_SHRINKAGE * radius[arc], moved / 2)
                    : Math.max(Math.max(RADIUS_SHRINKAGE, length) * radius[arc], RADIUS_GROWTH * moved);
            radius[arc] = Math.max(next, LEAST_RADIUS * trial.prices[arc]);
        }
    }
}
