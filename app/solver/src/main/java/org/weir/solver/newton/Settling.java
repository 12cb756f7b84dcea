package org.weir.solver.newton;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.weir.solver.kernel.Run;

/**
 * Goes on from a small gap until every rate is right. The gap is a total, and blind to a flow that counts for little in
 * it, so this goes by the {@link Residue} instead, to which all arcs are alike whatever their prices.
 */
final class Settling {
    /** Excesses and pulls may each move a rate by half of the promised 0.1%. */
    private static final double TOLERANCE = 5e-4;
    private static final double ACCURACY = 0.01;
    /** A long proximal step multiplies the rounding in a price, so the last one is no longer than this. */
    private static final double STEADY_LAMBDA = 100;
    /** Two linear flows whose worths differ by less than the inverse of this count as tied. */
    private static final double MAX_LAMBDA = 1e12;
    /** The most strain that rounding is blamed for. */
    private static final double COARSEST_STRAIN = 1e-10;
    /** An outer step is due when the excess is this share of how far the flows have moved from their centres. */
    private static final double INNER_ACCURACY = 0.01;
    /** On arcs with more flows than this, one flow's move is lost in the load, so the excess must be smaller still. */
    private static final double CROWD = 100;
    /** Rough inner solves can lead in circles, so that share halves with every so many steps that gain nothing. */
    private static final int STEPS_TO_HALVE = 3;
    /** λ shrinks after so many Newton steps in one outer step. */
    private static final int HARD = 15;
    /** Arcs are cleared one by one at this excess, or after so many Newton steps in a row that did not halve it. */
    private static final double FAR = 0.1;
    private static final int SLOW = 2;
    /** It gives up after so many steps that did not halve the residue. */
    private static final int PATIENCE = 200;

    private final Run run;
    private final InnerSolver inner;
    private final double crowding;
    private @Nullable ArcClearing clearing;

    /** What the last outer step and the last Newton step began with, and the steps since that went slowly. */
    private double formerStrain;
    private double formerExcess;
    private int innerSteps;
    private int slowSteps;

    Settling(Run run, InnerSolver inner) {
        this.run = run;
        this.inner = inner;
        crowding = Math.max(1, run.problem.hops.length / (CROWD * Math.max(1, inner.arcs.count)));
    }

    boolean isNeeded() {
        return measure(TOLERANCE).matters;
    }

    /** Iterates until the rates are right and the test agrees, and returns false if they never are. */
    boolean settle(BooleanSupplier test) {
        return iterate(TOLERANCE, test);
    }

    /** Iterates until only rounding is left, and returns false if more always is. */
    boolean settleToRounding() {
        return iterate(0, () -> true);
    }

    private boolean iterate(double tolerance, BooleanSupplier test) {
        inner.beThorough();
        formerStrain = Double.POSITIVE_INFINITY;
        formerExcess = Double.POSITIVE_INFINITY;
        double milestone = Double.POSITIVE_INFINITY;
        double rounding = Residue.FINEST_STRAIN;
        for (int fruitless = 0; fruitless < PATIENCE; fruitless++) {
            Residue residue = measure(tolerance);
            boolean atRest = residue.strain <= (inner.lambda < MAX_LAMBDA ? rounding : 1 / MAX_LAMBDA)
                    || (residue.balanced && residue.relaxed);
            double distance = Math.max(residue.worstExcess, residue.strain);
            if (Double.isNaN(distance)) {
                return false;
            }
            if (distance < milestone / 2) {
                milestone = distance;
                fruitless = 0;
            }
            if (atRest && residue.strain > 0 && inner.lambda > STEADY_LAMBDA) {
                inner.outerStep(STEADY_LAMBDA);
                // No flow drifted under the long step, so what strain comes back under the short one is noise.
                rounding = Math.min(10 * Math.max(residue.strain, rounding), COARSEST_STRAIN);
            } else if (atRest && residue.balanced && test.getAsBoolean()) {
                return true;
            } else {
                prepareStep(residue, atRest, Math.scalb(INNER_ACCURACY, -fruitless / STEPS_TO_HALVE));
                inner.step(ACCURACY);
            }
        }
        return false;
    }

    /** Takes an outer step, or clears the arcs that Newton steps do little for, or neither. */
    private void prepareStep(Residue residue, boolean atRest, double accuracy) {
        boolean pulled = residue.strain > 0;
        if (pulled && (residue.balanced || crowding * residue.worstExcess < accuracy * residue.strain * inner.lambda)) {
            boolean drifts = !atRest && residue.strain > formerStrain / 10;
            inner.outerStepAhead(drifts ? Math.min(4 * inner.lambda, MAX_LAMBDA) : inner.lambda);
            formerStrain = residue.strain;
            formerExcess = Double.POSITIVE_INFINITY;
            innerSteps = 0;
        } else if (pulled && ++innerSteps > HARD && inner.lambda > 1) {
            inner.outerStep(inner.lambda / 10);
            innerSteps = 0;
        } else {
            slowSteps = residue.worstExcess > formerExcess / 2 ? slowSteps + 1 : 0;
            formerExcess = residue.worstExcess;
            if (slowSteps >= SLOW || residue.worstExcess > FAR) {
                clearArcsBeyond(residue.worstExcess / 100);
                // Clearing puts a flow back on the bound that a step has just got past, so it must not follow each.
                slowSteps = 0;
            }
        }
    }

    private void clearArcsBeyond(double relativeExcess) {
        if (clearing == null) {
            clearing = new ArcClearing(run.problem, run.flows);
        }
        double[] prices = inner.point.prices.clone();
        for (int arc = 0; arc < prices.length; arc++) {
            if (inner.point.relativeExcess(arc) > relativeExcess) {
                clearing.clear(arc, prices, inner.arcs, inner.lambda);
            }
        }
        inner.moveTo(prices);
    }

    private Residue measure(double tolerance) {
        return new Residue(run.flows, inner.point, inner.lambda, tolerance);
    }
}
