package org.weir.solver.newton;

import org.weir.solver.kernel.Arcs;
import org.weir.solver.kernel.Block;
import org.weir.solver.kernel.Run;

/** Lowers the dual of one proximal step by semismooth Newton steps, each with a search for its length. */
final class InnerSolver {
    /** A step may lose this share of the gain that its first slope promises. */
    private static final double MOST_LOST = 0.99;
    /** A shortened step that loses less has stopped before the flow that shortened it, which it must get past. */
    private static final double LEAST_LOST = 0.01;
    private static final int MAX_TRIALS = 40;
    /** A radius grows to this many times a move that fell short, and shrinks by the second factor after one too far. */
    private static final double RADIUS_GROWTH = 3;
    private static final double RADIUS_SHRINKAGE = 0.5;
    /** The least radius, as a share of the price. */
    private static final double LEAST_RADIUS = 0.01;
    private static final double AHEAD_ACCURACY = 0.1;

    Arcs arcs;
    double lambda;
    /** The present point, whose rates are in the blocks. */
    DualPoint point;

    private final Run run;
    private final NewtonSystem system;
    /** How far each arc's price may move in one step. Arcs learn theirs apart, as prices span many magnitudes. */
    private final double[] radius;
    /** The loads that the blocks tallied at their centres, and leave out of their answers. */
    private final double[] atRest;
    private DualPoint trial;

    InnerSolver(Run run, Start start, Arcs arcs) {
        this.run = run;
        this.arcs = arcs;
        system = new NewtonSystem(run.flows, arcs.count);
        radius = new double[arcs.count];
        atRest = new double[arcs.count];
        point = new DualPoint(arcs.count);
        trial = new DualPoint(arcs.count);
        for (int arc = 0; arc < arcs.count; arc++) {
            point.prices[arc] = start.prices[arc];
            radius[arc] = start.radius * Math.max(start.fair.typicalPrices[arc], start.prices[arc]);
        }
        outerStep(start.lambda);
    }

    /** Moves the centres of the proximal terms to the present rates, and goes on with this lambda. */
    void outerStep(double nextLambda) {
        recentre(nextLambda);
        evaluate();
    }

    /**
     * The same, but prices move at once to where the new centres will need them. At the old prices each flow would
     * repeat its last move, many would reach a bound, and the next Newton steps would be blind to them.
     */
    void outerStepAhead(double nextLambda) {
        double[] drift = run.flows.pass((block, tally) -> block.drift(lambda, nextLambda, tally)).byArc;
        for (int arc = 0; arc < arcs.count; arc++) {
            point.loads[arc] = Math.max(0, point.loads[arc] + drift[arc]);
            point.excess[arc] = DualPoint.excess(arcs, arc, point.prices[arc], point.loads[arc]);
        }
        recentre(nextLambda);
        system.solve(point, arcs, lambda, radius, AHEAD_ACCURACY);
        for (int arc = 0; arc < arcs.count; arc++) {
            point.prices[arc] = arcs.move(arc, point.prices[arc], system.step[arc], system.sensitivity[arc]);
        }
        evaluate();
    }

    /** From now on, solves each Newton system for the cheap arcs too, however little they add to the gap. */
    void beThorough() {
        system.thorough = true;
    }

    /** Goes on from other prices. Where one differs, what was learnt of its radius no longer holds. */
    void moveTo(double[] prices) {
        for (int arc = 0; arc < arcs.count; arc++) {
            if (prices[arc] != point.prices[arc] && prices[arc] > 0) {
                radius[arc] = prices[arc];
            }
            point.prices[arc] = prices[arc];
        }
        evaluate();
    }

    /** Takes one step, for which the Newton system is solved to this share of its residual. */
    void step(double accuracy) {
        system.solve(point, arcs, lambda, radius, accuracy);
        double length = 1;
        double tooShort = 0;
        double tooLong = 1;
        for (int trials = 1; true; trials++) {
            double lost = tryLength(length);
            if (!(lost <= MOST_LOST)) {
                tooLong = length;
            } else if (length < 1 && lost < LEAST_LOST && trials < MAX_TRIALS / 2) {
                tooShort = length;
            } else {
                break;
            }
            if (trials == MAX_TRIALS) {
                break;
            }
            if (tooShort == 0) {
                // To the top of the parabola with this slope and this bend, within reason.
                length *= lost < 5 ? 0.5 / lost : 0.1;
            } else {
                length = trials < MAX_TRIALS / 2 ? (tooShort + tooLong) / 2 : tooShort;
            }
        }
        adaptRadii(length);
        DualPoint former = point;
        point = trial;
        trial = former;
        run.flows.blocks.forEach(Block::accept);
        run.iterations++;
    }

    /** Evaluates the trial, and returns the share of what the first slope promises that the flows' bend takes back. */
    private double tryLength(double length) {
        double promised = 0;
        for (int arc = 0; arc < arcs.count; arc++) {
            double from = point.prices[arc];
            double to = arcs.move(arc, from, length * system.step[arc], system.sensitivity[arc]);
            trial.prices[arc] = to;
            promised += (to - from) * point.excess[arc] - arcs.bend(arc, from, to, point.loads[arc]);
        }
        trial.evaluate(run.flows, arcs, lambda, atRest);
        if (promised == 0 && trial.bend <= 0) {
            return LEAST_LOST;
        }
        return promised > 0 ? trial.bend / promised : Double.POSITIVE_INFINITY;
    }

    private void recentre(double nextLambda) {
        lambda = nextLambda;
        system.forget();
        System.arraycopy(run.flows.pass(Block::recentre).byArc, 0, atRest, 0, atRest.length);
    }

    private void evaluate() {
        system.forget();
        point.evaluate(run.flows, arcs, lambda, atRest);
        run.flows.blocks.forEach(Block::accept);
    }

    private void adaptRadii(double length) {
        for (int arc = 0; arc < arcs.count; arc++) {
            double moved = Math.abs(trial.prices[arc] - point.prices[arc]);
            boolean overshot = point.excess[arc] * trial.excess[arc] < 0;
            double next = overshot
                    ? Math.max(RADIUS_SHRINKAGE * radius[arc], moved / 2)
                    : Math.max(Math.max(RADIUS_SHRINKAGE, length) * radius[arc], RADIUS_GROWTH * moved);
            radius[arc] = Math.max(next, LEAST_RADIUS * trial.prices[arc]);
        }
    }
}
