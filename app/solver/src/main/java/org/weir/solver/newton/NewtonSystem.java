package org.weir.solver.newton;

import java.util.Arrays;
import org.weir.solver.kernel.Arcs;
import org.weir.solver.kernel.Flows;
import org.weir.solver.kernel.Tally;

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
    private final double[] direction;

    NewtonSystem(Flows flows, int arcs) {
        this.flows = flows;
        step = new double[arcs];
        sensitivity = new double[arcs];
        diagonal = new double[arcs];
        preconditioner = new double[arcs];
        residual = new double[arcs];
        direction = new double[arcs];
    }

    /**
     * Sets the step from a point whose rates are in the blocks. Prices have a proximal term too, weighed so that an arc
     * on its own would move by at most its radius. It fades with the excess, so the last steps are Newton's own.
     */
    void solve(DualPoint point, Arcs arcs, double lambda, double[] radius, double accuracy) {
        Tally linearised = flows.pass((block, tally) -> block.linearise(lambda, tally));
        for (int arc = 0; arc < step.length; arc++) {
            residual[arc] = point.excess[arc];
            double damping = (Math.abs(residual[arc]) + REGULARITY * point.loads[arc]) / radius[arc]
                    + REGULARITY * linearised.byArc[arc];
            sensitivity[arc] = linearised.byArc[arc] + damping;
            double supplySlope = arcs.supplySlope(arc, point.prices[arc], point.loads[arc], sensitivity[arc]);
            boolean moves = sensitivity[arc] > 0 && supplySlope < Double.POSITIVE_INFINITY;
            diagonal[arc] = moves ? damping + supplySlope : 0;
            preconditioner[arc] = moves ? 1 / (sensitivity[arc] + supplySlope) : 0;
        }
        conjugateGradients(linearised.freeHops, accuracy);
    }

    private void conjugateGradients(long freeHops, double accuracy) {
        int arcs = step.length;
        Arrays.fill(step, 0);
        double norm = 0;
        for (int arc = 0; arc < arcs; arc++) {
            direction[arc] = preconditioner[arc] * residual[arc];
            norm += direction[arc] * residual[arc];
        }
        double goal = accuracy * accuracy * norm;
        for (int products = 0; products < MAX_PRODUCTS && norm > goal; products++) {
            double[] product = flows.pass(freeHops, (block, tally) -> block.multiply(direction, tally)).byArc;
            double curvature = 0;
            for (int arc = 0; arc < arcs; arc++) {
                product[arc] += diagonal[arc] * direction[arc];
                curvature += product[arc] * direction[arc];
            }
            if (!(curvature > 0)) {
                return;
            }
            double length = norm / curvature;
            double nextNorm = 0;
            for (int arc = 0; arc < arcs; arc++) {
                step[arc] += length * direction[arc];
                residual[arc] -= length * product[arc];
                nextNorm += preconditioner[arc] * residual[arc] * residual[arc];
            }
            double carry = nextNorm / norm;
            for (int arc = 0; arc < arcs; arc++) {
                direction[arc] = preconditioner[arc] * residual[arc] + carry * direction[arc];
            }
            norm = nextNorm;
        }
    }
}
