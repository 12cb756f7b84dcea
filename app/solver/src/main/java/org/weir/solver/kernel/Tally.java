package org.weir.solver.kernel;

import java.util.Arrays;

/** What one thread adds up during a pass over the flows, and its scratch space for one block. */
public final class Tally {
    public final double[] byPath = new double[Block.CAPACITY];
    public final double[] byFlow = new double[Block.CAPACITY];
    public final int[] chosen = new int[Block.CAPACITY];

    public final double[] byArc;
    /** Utility, less whatever the pass charges against it. */
    public double value;
    /** The flows' part of the scale that makes the gap relative. */
    public double size;
    /** What the flows forgo, at the present prices, because of their proximal terms. */
    public double regret;
    /** The total path length of the flows that are off their bounds. */
    public long freeHops;

    public Tally(int arcs) {
        byArc = new double[arcs];
    }

    public void clear() {
        Arrays.fill(byArc, 0);
        value = 0;
        size = 0;
        regret = 0;
        freeHops = 0;
    }

    public void add(Tally other) {
        for (int arc = 0; arc < byArc.length; arc++) {
            byArc[arc] += other.byArc[arc];
        }
        value += other.value;
        size += other.size;
        regret += other.regret;
        freeHops += other.freeHops;
    }
}
