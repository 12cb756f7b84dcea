package org.weir.solver.kernel;

import java.util.Arrays;

/**
 * Paths of one length, stored hop by hop. A loop over such columns has no branch to mispredict, which is where a loop
 * over paths of mixed lengths spends most of its time.
 */
public final class Paths {
    /** Path j's arc number h is arcs[h][j]. */
    private final int[][] arcs;
    private int count;

    Paths(int length, int room) {
        arcs = new int[length][];
        for (int h = 0; h < length; h++) {
            arcs[h] = new int[room];
        }
    }

    /** Copies the paths of these flows, which must all have the same length. */
    Paths(FlatProblem problem, int[] flows) {
        this(problem.pathLength(flows[0]), flows.length);
        count = flows.length;
        int[] hops = problem.hops;
        int[] starts = new int[count];
        for (int j = 0; j < starts.length; j++) {
            starts[j] = problem.pathStart[flows[j]];
        }
        int h = 0;
        for (; h + 2 <= arcs.length; h += 2) {
            int[] a = arcs[h];
            int[] b = arcs[h + 1];
            for (int j = 0; j < starts.length; j++) {
                a[j] = hops[starts[j] + h];
                b[j] = hops[starts[j] + h + 1];
            }
        }
        if (h < arcs.length) {
            int[] a = arcs[h];
            for (int j = 0; j < starts.length; j++) {
                a[j] = hops[starts[j] + h];
            }
        }
    }

    public int length() {
        return arcs.length;
    }

    public int arc(int path, int hop) {
        return arcs[hop][path];
    }

    int count() {
        return count;
    }

    void clear() {
        count = 0;
    }

    /** Copies a few of the chosen paths of another set, from the first on. */
    void append(Paths source, int[] chosen, int first, int few) {
        int at = count;
        for (int h = 0; h < arcs.length; h++) {
            int[] from = source.arcs[h];
            int[] to = arcs[h];
            for (int k = 0; k < few; k++) {
                to[at + k] = from[chosen[first + k]];
            }
        }
        count += few;
    }

    /** Sets each path's entry to the sum of its arcs' entries. */
    public void sum(double[] byArc, double[] byPath) {
        int n = count;
        int h = arcs.length % 2;
        if (h == 0) {
            Arrays.fill(byPath, 0, n, 0);
        } else {
            gather(arcs[0], byArc, byPath);
        }
        for (; h + 4 <= arcs.length; h += 4) {
            int[] a = arcs[h];
            int[] b = arcs[h + 1];
            int[] c = arcs[h + 2];
            int[] d = arcs[h + 3];
            for (int j = 0; j < n; j++) {
                byPath[j] += (byArc[a[j]] + byArc[b[j]]) + (byArc[c[j]] + byArc[d[j]]);
            }
        }
        if (h < arcs.length) {
            int[] a = arcs[h];
            int[] b = arcs[h + 1];
            for (int j = 0; j < n; j++) {
                byPath[j] += byArc[a[j]] + byArc[b[j]];
            }
        }
    }

    /** Sets each path's entry to the least of its arcs' entries and the ceiling. */
    public void least(double[] byArc, double ceiling, double[] byPath, double[] scratch) {
        int n = count;
        Arrays.fill(byPath, 0, n, ceiling);
        for (int[] column : arcs) {
            // Apart from the gathering, the slow Math.min is vectorised.
            gather(column, byArc, scratch);
            for (int j = 0; j < n; j++) {
                byPath[j] = Math.min(byPath[j], scratch[j]);
            }
        }
    }

    /**
     * Adds each path's entry to the entries of all its arcs. Neighbouring paths often share an arc, and each sum then
     * waits for the last; with several hops in one loop, those waits overlap.
     */
    public void spread(double[] byPath, double[] byArc) {
        int n = count;
        int h = 0;
        for (; h + 3 <= arcs.length && arcs.length - h != 4; h += 3) {
            int[] a = arcs[h];
            int[] b = arcs[h + 1];
            int[] c = arcs[h + 2];
            for (int j = 0; j < n; j++) {
                double value = byPath[j];
                byArc[a[j]] += value;
                byArc[b[j]] += value;
                byArc[c[j]] += value;
            }
        }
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

    /** The same for the first few chosen paths alone, whose entries come in the order of their choice. */
    public void spread(int[] chosen, int few, double[] byChoice, double[] byArc) {
        int h = 0;
        for (; h + 2 <= arcs.length; h += 2) {
            int[] a = arcs[h];
            int[] b = arcs[h + 1];
            for (int k = 0; k < few; k++) {
                double value = byChoice[k];
                byArc[a[chosen[k]]] += value;
                byArc[b[chosen[k]]] += value;
            }
        }
        if (h < arcs.length) {
            int[] a = arcs[h];
            for (int k = 0; k < few; k++) {
                byArc[a[chosen[k]]] += byChoice[k];
            }
        }
    }

    private void gather(int[] column, double[] byArc, double[] byPath) {
        int n = count;
        for (int j = 0; j < n; j++) {
            byPath[j] = byArc[column[j]];
        }
    }
}
