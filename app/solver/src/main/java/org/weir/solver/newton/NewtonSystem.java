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
    /** Keeps the matrix regular when full arcs carry the same flows and are already in balance. */
    private static final double REGULARITY = 1e-13;

    final double[] step;
    /** How fast each arc's excess falls as its price alone rises, leaving its own supply aside. */
    final double[] sensitivity;
    private final Flows flows;
    private final double[] diagonal;
    /** The inverse of the whole matrix's diagonal; 0 for an arc whose price must stay. */
    private final double[] preconditioner;
    private final double[] residual;
    /** The residual times the preconditioner. */
    private final double[] scaled;
    private final double[] direction;

    NewtonSystem(Flows flows, int arcs) {
        this.flows = flows;
        step = new double[arcs];
        sensitivity = new double[arcs];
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
        double[] linearised = flows.linearise(lambda);
        for (int arc = 0; arc < step.length; arc++) {
            residual[arc] = point.excess[arc];
            double damping = (Math.abs(residual[arc]) + REGULARITY * point.loads[arc]) / radius[arc]
                    + REGULARITY * linearised[arc];
            sensitivity[arc] = linearised[arc] + damping;
            double supplySlope = arcs.supplySlope(arc, point.prices[arc], point.loads[arc], sensitivity[arc]);
            boolean moves = sensitivity[arc] > 0 && supplySlope < Double.POSITIVE_INFINITY;
            diagonal[arc] = moves ? damping + supplySlope : 0;
            preconditioner[arc] = moves ? 1 / (sensitivity[arc] + supplySlope) : 0;
        }
        conjugateGradients(accuracy);
    }

    private void conjugateGradients(double accuracy) {
        int arcs = step.length;
        Arrays.fill(step, 0);
        double norm = scaleResidual();
        System.arraycopy(scaled, 0, direction, 0, arcs);
        double goal = accuracy * accuracy * norm;
        for (int products = 0; products < MAX_PRODUCTS && norm > goal; products++) {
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
