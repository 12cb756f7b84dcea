package org.weir.solver.split;

import java.util.Arrays;

/** Finds the Newton step: the rise in prices d with (response + stiffness)·d = excess. */
final class PriceStep {
    private static final double TOLERANCE = 0.05;
    private static final int MAX_PRODUCTS = 200;

    private PriceStep() {
    }

    /** Solves by conjugate gradients with the exact diagonal. An arc with an infinite stiffness stays. */
    static double[] solve(Response response, double[] stiffness, double[] excess, Work work) {
        int arcs = excess.length;
        double[] step = new double[arcs];
        double[] residual = excess.clone();
        double[] preconditioner = new double[arcs];
        Arrays.setAll(preconditioner, arc -> 1 / (response.diagonal[arc] + stiffness[arc]));
        double[] direction = new double[arcs];
        double[] product = new double[arcs];
        double norm = 0;
        for (int arc = 0; arc < arcs; arc++) {
            direction[arc] = preconditioner[arc] * residual[arc];
            norm += direction[arc] * residual[arc];
        }
        double goal = TOLERANCE * TOLERANCE * norm;
        for (int products = 0; products < MAX_PRODUCTS && norm > goal; products++) {
            work.beginPass();
            Arrays.setAll(product, arc -> direction[arc] == 0 ? 0 : stiffness[arc] * direction[arc]);
            response.multiply(direction, product);
            double curvature = 0;
            for (int arc = 0; arc < arcs; arc++) {
                curvature += product[arc] * direction[arc];
            }
            if (!(curvature > 0)) {
                break;
            }
            double length = norm / curvature;
            double nextNorm = 0;
            for (int arc = 0; arc < arcs; arc++) {
                step[arc] += length * direction[arc];
                residual[arc] -= length * product[arc];
                nextNorm += preconditioner[arc] * residual[arc] * residual[arc];
            }
            for (int arc = 0; arc < arcs; arc++) {
                direction[arc] = preconditioner[arc] * residual[arc] + nextNorm / norm * direction[arc];
            }
            norm = nextNorm;
        }
        return step;
    }
}
