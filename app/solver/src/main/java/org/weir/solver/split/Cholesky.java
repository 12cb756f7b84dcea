package org.weir.solver.split;

import java.util.stream.IntStream;

/** Solves exactly, with the matrix written out. That suits few priced arcs, however unlike their prices are. */
final class Cholesky implements LinearSystem {
    /** A factorisation may cost as much as this many products of conjugate gradients, or this many operations. */
    private static final double PRODUCTS = 30;
    private static final double OPERATIONS = 1e6;
    /** A pivot below this share of its diagonal is rounding. */
    private static final double LEAST_PIVOT = 1e-14;
    private static final int ROWS_BETWEEN_CHECKS = 32;

    private final double[][] matrix;
    private final Work work;

    Cholesky(Response response, Work work) {
        this.work = work;
        work.beginPass();
        matrix = response.writeOut();
    }

    static boolean isWorthIt(Response response) {
        return Math.pow(response.diagonal.length, 3) / 6 <= OPERATIONS + PRODUCTS * response.entryCount();
    }

    @Override
    public void solve(double[] stiffness, double[] excess, double[] rise) {
        int[] free = IntStream.range(0, rise.length).filter(i -> stiffness[i] < Double.POSITIVE_INFINITY).toArray();
        for (int i : free) {
            rise[i] = 0;
        }
        double[][] lower = new double[free.length][];
        double[] solution = new double[free.length];
        for (int i = 0; i < free.length; i++) {
            if (i % ROWS_BETWEEN_CHECKS == 0) {
                work.checkTime();
            }
            double[] given = matrix[free[i]];
            double[] row = new double[i + 1];
            for (int j = 0; j < i; j++) {
                row[j] = (given[free[j]] - dot(row, lower[j], j)) / lower[j][j];
            }
            double diagonal = given[free[i]] + stiffness[free[i]];
            row[i] = Math.sqrt(Math.max(LEAST_PIVOT * diagonal, diagonal - dot(row, row, i)));
            lower[i] = row;
            solution[i] = (excess[free[i]] - dot(given, rise, rise.length) - dot(row, solution, i)) / row[i];
        }
        for (int i = free.length - 1; i >= 0; i--) {
            rise[free[i]] = solution[i] / lower[i][i];
            for (int j = 0; j < i; j++) {
                solution[j] -= lower[i][j] * rise[free[i]];
            }
        }
    }

    @Override
    public void multiply(double[] rise, double[] fall) {
        for (int i = 0; i < rise.length; i++) {
            fall[i] = dot(matrix[i], rise, rise.length);
        }
    }

    /** Two sums, so that each addition need not wait for the last. */
    private static double dot(double[] a, double[] b, int length) {
        double even = length % 2 == 1 ? a[length - 1] * b[length - 1] : 0;
        double odd = 0;
        for (int i = 0; i + 1 < length; i += 2) {
            even += a[i] * b[i];
            odd += a[i + 1] * b[i + 1];
        }
        return even + odd;
    }
}
