package org.weir.solver;

import java.util.Arrays;

/** What one thread adds up during a pass over the flows, and its scratch space for one block. */
final class Tally {
    final double[] byPath = new double[Block.CAPACITY];
    final double[] byFlow = new double[Block.CAPACITY];
    final int[] chosen = new int[Block.CAPACITY];

    final double[] byArc;
    /** Utility, less whatever the pass charges against it. */
    double value;
    /** The flows' part of the scale that makes the gap relative. */
    double size;
    /** What the flows forgo, at the present prices, because of their proximal terms. */
    double regret;
    /** The total path length of the flows that are off their bounds. */
    long freeHops;

    Tally(int arcs) {
        byArc = new double[arcs];
    }

    void clear() {
        Arrays.fill(byArc, 0);
        value = 0;
        size = 0;
        regret = 0;
        freeHops = 0;
    }

    void add(Tally other) {
        for (int arc = 0; arc < byArc.length; arc++) {
            byArc[arc] += other.byArc[arc];
        }
        value += other.value;
        size += other.size;
        regret += other.regret;
        freeHops += other.freeHops;
    }
}
