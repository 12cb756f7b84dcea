package org.weir.solver.kernel;

import java.util.Arrays;

/**
 * Paths of one length, stored hop by hop. A loop over such a column has no branch to mispredict, which is where a loop
 * over paths of mixed lengths spends most of its time.
 */
public final class Paths {
    /** Path j's arc number h is arcs[h][j]. */
    private final int[][] arcs;
    private int count;

    public Paths(int length, int room) {
        arcs = new int[length][room];
    }

    /** Copies the paths of these flows, which must all have the same length. */
    public Paths(FlatProblem problem, int[] flows) {
        this(problem.pathLength(flows[0]), flows.length);
        count = flows.length;
        int[] starts = new int[count];
        for (int j = 0; j < count; j++) {
            starts[j] = problem.pathStart[flows[j]];
        }
        for (int h = 0; h < arcs.length; h++) {
            int[] column = arcs[h];
            for (int j = 0; j < column.length; j++) {
                column[j] = problem.hops[starts[j] + h];
            }
        }
    }

    public int length() {
        return arcs.length;
    }

    /** Copies the first few chosen paths of another set. */
    public void select(Paths source, int[] chosen, int few) {
        count = few;
        for (int h = 0; h < arcs.length; h++) {
            int[] from = source.arcs[h];
            int[] to = arcs[h];
            for (int j = 0; j < few; j++) {
                to[j] = from[chosen[j]];
            }
        }
    }

    /** Sets each path's entry to the sum of its arcs' entries. */
    public void sum(double[] byArc, double[] byPath) {
        int n = count;
        Arrays.fill(byPath, 0, n, 0);
        int h = 0;
        for (; h + 2 <= arcs.length; h += 2) {
            int[] a = arcs[h];
            int[] b = arcs[h + 1];
            for (int j = 0; j < n; j++) {
                byPath[j] += byArc[a[j]] + byArc[b[j]];
            }
        }
        if (h < arcs.length) {
            int[] a = arcs[h];
            for (int j = 0; j < n; j++) {
                byPath[j] += byArc[a[j]];
            }
        }
    }

    /** Sets each path's entry to the least of its arcs' entries and the ceiling. */
    public void least(double[] byArc, double ceiling, double[] byPath) {
        int n = count;
        Arrays.fill(byPath, 0, n, ceiling);
        for (int[] a : arcs) {
            for (int j = 0; j < n; j++) {
                byPath[j] = Math.min(byPath[j], byArc[a[j]]);
            }
        }
    }

    /** Adds each path's entry to the entries of all its arcs. */
    public void spread(double[] byPath, double[] byArc) {
        int n = count;
        int h = 0;
        for (; h + 2 <= arcs.length; h += 2) {
            int[] a = arcs[h];
            int[] b = arcs[h + 1];
            for (int j = 0; j < n; j++) {
                double value = byPath[j];
                byArc[a[j]] += value;
                byArc[b[j]] += value;
            }
        }
        if (h < arcs.length) {
            int[] a = arcs[h];
            for (int j = 0; j < n; j++) {
                byArc[a[j]] += byPath[j];
            }
        }
    }
}
