package org.weir.solver.kernel;

import java.util.Arrays;

/** What one thread adds up during a pass over the flows, and its scratch space for one block. */
public final class Tally {
    public final double[] byPath = new double[Block.CAPACITY];
    public final double[] byFlow = new double[Block.CAPACITY];
    public final double[] scratch = new double[Block.CAPACITY];
    final int[] chosen = new int[Block.CAPACITY];

    public final double[] byArc;
    /** Utility, without constant terms. */
    public double utility;
    /** The flows' part of the scale that makes the gap relative. */
    public double size;
    /** What the flows could gain at the prices, after paying them. */
    public double surplus;
    /** How far the dual lies above its tangent at the former prices. */
    public double bend;
    /** What the flows forgo, at the present prices, because of their proximal terms. */
    public double regret;
    /** The least rate above 0 that a strictly concave utility leaves to prices. */
    public double leastRate;
    /** The sum of the strictly concave rates' sensitivities. */
    public double give;
    /** The most by which a proximal term falsifies a marginal utility: as a price, and as a share of that utility. */
    public double pull;
    public double strain;

    Tally(int arcs) {
        byArc = new double[arcs];
    }

    /** Adds up the first few entries, in four chains so that no addition waits for the one before. */
    public static double sum(double[] values, int few) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int j = 0;
        for (; j + 4 <= few; j += 4) {
            a += values[j];
            b += values[j + 1];
            c += values[j + 2];
            d += values[j + 3];
        }
        for (; j < few; j++) {
            a += values[j];
        }
        return (a + b) + (c + d);
    }

    void clear() {
        Arrays.fill(byArc, 0);
        utility = 0;
        size = 0;
        surplus = 0;
        bend = 0;
        regret = 0;
        leastRate = Double.POSITIVE_INFINITY;
        give = 0;
        pull = 0;
        strain = 0;
    }

    void add(Tally other) {
        for (int arc = 0; arc < byArc.length; arc++) {
            byArc[arc] += other.byArc[arc];
        }
        utility += other.utility;
        size += other.size;
        surplus += other.surplus;
        bend += other.bend;
        regret += other.regret;
        leastRate = Math.min(leastRate, other.leastRate);
        give += other.give;
        pull = Math.max(pull, other.pull);
        strain = Math.max(strain, other.strain);
    }
}
