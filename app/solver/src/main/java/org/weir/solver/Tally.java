package org.weir.solver;

import java.util.Arrays;

/** What one thread adds up during a pass over the flows, and its scratch space. */
final class Tally {
    final double[] scratch = new double[Block.CAPACITY];
    final double[] spare = new double[Block.CAPACITY];
    final int[] chosen = new int[Block.CAPACITY];
    final double[] byArc;
    double value;
    double size;

    Tally(int arcs) {
        byArc = new double[arcs];
    }

    void clear() {
        Arrays.fill(byArc, 0);
        value = 0;
        size = 0;
    }

    void add(Tally other) {
        for (int arc = 0; arc < byArc.length; arc++) {
            byArc[arc] += other.byArc[arc];
        }
        value += other.value;
        size += other.size;
    }
}
