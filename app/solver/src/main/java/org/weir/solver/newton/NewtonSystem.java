package org.weir.solver.newton;

import java.util.Arrays;
import org.weir.solver.kernel.Arcs;
import org.weir.solver.kernel.Flows;

/**
 * Finds the Newton step: the rise in prices d with (A·D·Aᵀ + diagonal)·d = excess load, by conjugate gradients. A says
 * which flows cross which arcs, and D holds the sensitivities of the flows that are off their bounds.
 */
final class NewtonSystem {
    private static final int MAX_PRODUCTS = 200;
    /** A solve of so many products has stalled once the last gains less than this share of the mean one. */
    private static final int MANY_PRODUCTS = 20;
    private static final double STALLED = 0.3;
    /** Keeps the matrix regular when full arcs carry the same flows and are already in balance. */
    private static final double REGULARITY = 1e-13;
    /** A step is good enough while it leaves at most this many times the residual that it was solved to. */
    private static final double SLACK = 2;

    /** Whether to go on when a solve has stalled. Its gain is a total, in which a cheap arc does not show. */
    boolean thorough;
    final double[] step;
    /** How fast each arc's excess falls as its price alone rises, leaving its own supply aside. */
    final double[] sensitivity;
    private final Flows flows;
    /** The diagonal of A·D·Aᵀ, and that which is added to it. */
    private final double[] linearised;
    private final double[] diagonal;
    /** The inverse of the whole matrix's diagonal; 0 for an arc whose price must stay. */
    private final double[] preconditioner;
    private final double[] residual;
    /** The residual times the preconditioner. */
    private final double[] scaled;
    private final double[] direction;
    /** The squared residual that the last step may leave; 0 if the rates have since moved for another reason. */
    private double tolerable;

    NewtonSystem(Flows flows, int arcs) {
        this.flows = flows;
        step = new double[arcs];
        sensitivity = new double[arcs];
        linearised = new double[arcs];
        diagonal = new double[arcs];
        preconditioner = new double[arcs];
        residual = new double[arcs];
        scaled = new double[arcs];
        direction = new double[arcs];
    }

    /**
     * Sets the step from a point whose rates are in the blocks. Prices have a proximal term too, weighed so that an arc
     * on its own would move by at most its radius. It fades with the excess, so the last steps are Newton's own.
     */
    void solve(DualPoint point, Arcs arcs, double lambda, double[] radius, double accuracy) {
        System.arraycopy(point.excess, 0, residual, 0, residual.length);
        // A matrix that foretold the last step well will do for one more.
        if (!(scaleResidual() < tolerable)) {
            System.arraycopy(flows.linearise(lambda), 0, linearised, 0, linearised.length);
        }
        for (int arc = 0; arc < step.length; arc++) {
            double damping = (Math.abs(residual[arc]) + REGULARITY * point.loads[arc]) / radius[arc]
                    + REGULARITY * linearised[arc];
            sensitivity[arc] = linearised[arc] + damping;
            double supplySlope = arcs.supplySlope(arc, point.prices[arc], point.loads[arc], sensitivity[arc]);
            boolean moves = sensitivity[arc] > 0 && supplySlope < Double.POSITIVE_INFINITY;
            diagonal[arc] = moves ? damping + supplySlope : 0;
            preconditioner[arc] = moves ? 1 / (sensitivity[arc] + supplySlope) : 0;
        }
        Arrays.fill(step, 0);
        double goal = accuracy * accuracy * scaleResidual();
        tolerable = SLACK * SLACK * goal;
        conjugateGradients(goal);
        refit(point, arcs);
    }

    /** Makes the next solve linearise anew. */
    void forget() {
        tolerable = 0;
    }

    /**
     * Arcs that carry much the same flows trade their prices. If one of them stops at its kink or its floor, the other
     * would overshoot, so the rest of the step is solved again with the first held there.
     */
    private void refit(DualPoint point, Arcs arcs) {
        double harm = 0;
        for (int arc = 0; arc < step.length; arc++) {
            double price = point.prices[arc];
            direction[arc] = arcs.move(arc, price, step[arc], sensitivity[arc]) - (price + step[arc]);
            harm += direction[arc] * direction[arc] * sensitivity[arc];
        }
        if (!(harm > tolerable)) {
            return;
        }
        double[] plain = step.clone();
        double[] product = flows.multiply(direction);
        for (int arc = 0; arc < step.length; arc++) {
            step[arc] += direction[arc];
            residual[arc] -= product[arc];
            preconditioner[arc] = direction[arc] == 0 ? preconditioner[arc] : 0;
        }
        conjugateGradients(tolerable);
        if (!(dot(step, point.excess) > 0)) {
            System.arraycopy(plain, 0, step, 0, step.length);
        }
    }

    private void conjugateGradients(double goal) {
        int arcs = step.length;
        double norm = scaleResidual();
        System.arraycopy(scaled, 0, direction, 0, arcs);
        double gained = 0;
        for (int products = 1; products <= MAX_PRODUCTS && norm > goal; products++) {
            double[] product = flows.multiply(direction);
            for (int arc = 0; arc < arcs; arc++) {
                product[arc] += diagonal[arc] * direction[arc];
            }
            double curvature = dot(product, direction);
            if (!(curvature > 0)) {
                return;
            }
            double length = norm / curvature;
            for (int arc = 0; arc < arcs; arc++) {
                step[arc] += length * direction[arc];
                residual[arc] -= length * product[arc];
            }
            gained += length * norm;
            if (!thorough && products >= MANY_PRODUCTS && length * norm < STALLED * gained / products) {
                return;
            }
            double nextNorm = scaleResidual();
            double carry = nextNorm / norm;
            for (int arc = 0; arc < arcs; arc++) {
                direction[arc] = scaled[arc] + carry * direction[arc];
            }
            norm = nextNorm;
        }
    }

    /** Returns the residual's squared norm under the preconditioner. */
    private double scaleResidual() {
        for (int arc = 0; arc < scaled.length; arc++) {
            scaled[arc] = preconditioner[arc] * residual[arc];
        }
        return dot(scaled, residual);
    }

    /** Adds in four chains, so that no addition waits for the one before. */
    private static double dot(double[] x, double[] y) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i < x.length - 3; i += 4) {
            a += x[i] * y[i];
            b += x[i + 1] * y[i + 1];
            c += x[i + 2] * y[i + 2];
            d += x[i + 3] * y[i + 3];
        }
        for (; i < x.length; i++) {
            a += x[i] * y[i];
        }
        return (a + b) + (c + d);
    }
}
