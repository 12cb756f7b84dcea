package org.weir.solver.split;

/** Solves roughly, by products with the matrix and its exact diagonal. That suits thousands of priced arcs. */
final class ConjugateGradients implements LinearSystem {
    /** It stops when the residual has fallen to this share. */
    private static final double TOLERANCE = 0.05;
    private static final int MAX_PRODUCTS = 200;

    private final Response response;
    private final Work work;
    /** Set by the first solve, so that a later one only mends what its guess lacks. */
    private double goal = Double.NaN;

    ConjugateGradients(Response response, Work work) {
        this.response = response;
        this.work = work;
    }

    @Override
    public void solve(double[] stiffness, double[] excess, double[] rise) {
        int count = rise.length;
        double[] product = new double[count];
        double[] residual = new double[count];
        double[] preconditioner = new double[count];
        double[] direction = new double[count];
        multiply(rise, product);
        double norm = 0;
        for (int i = 0; i < count; i++) {
            preconditioner[i] = 1 / (response.diagonal[i] + stiffness[i]);
            residual[i] = preconditioner[i] > 0 ? excess[i] - product[i] - stiffness[i] * rise[i] : 0;
            direction[i] = preconditioner[i] * residual[i];
            norm += direction[i] * residual[i];
        }
        goal = Double.isNaN(goal) ? TOLERANCE * TOLERANCE * norm : goal;
        for (int products = 0; products < MAX_PRODUCTS && norm > goal; products++) {
            multiply(direction, product);
            double curvature = 0;
            for (int i = 0; i < count; i++) {
                product[i] += preconditioner[i] > 0 ? stiffness[i] * direction[i] : 0;
                curvature += product[i] * direction[i];
            }
            if (!(curvature > 0)) {
                return;
            }
            double length = norm / curvature;
            double nextNorm = 0;
            for (int i = 0; i < count; i++) {
                rise[i] += length * direction[i];
                residual[i] -= length * product[i];
                nextNorm += preconditioner[i] * residual[i] * residual[i];
            }
            for (int i = 0; i < count; i++) {
                direction[i] = preconditioner[i] * residual[i] + nextNorm / norm * direction[i];
            }
            norm = nextNorm;
        }
    }

    @Override
    public void multiply(double[] rise, double[] fall) {
        work.beginPass();
        response.multiply(rise, fall);
    }
}
