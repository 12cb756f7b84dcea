package org.weir.solver.kernel;

import java.util.Arrays;

/** Feasible rates, the loads that they cause, and what they are worth. */
public final class Allocation {
    /** By block, then by place in the block. */
    final double[][] rates;
    public final double[] loads;
    /** Without the utilities' constant terms, which would only cost precision. */
    public double utility;
    public double nonReliability;
    /** The flows' part of the scale that makes the gap relative. */
    public double size;

    public Allocation(Flows flows, int arcs) {
        rates = new double[flows.blocks.size()][];
        Arrays.setAll(rates, block -> new double[flows.blocks.get(block).count]);
        loads = new double[arcs];
    }

    public double[] rates(Block block) {
        return rates[block.index];
    }
}
