package org.weir.solver;

import java.util.Arrays;

/** Feasible rates, the loads that they cause, and what they are worth. */
final class Allocation {
    /** By block, then by place in the block. */
    final double[][] rates;
    final double[] loads;
    /** Without the utilities' constant terms, which would only cost precision. */
    double utility;
    double nonReliability;
    /** The flows' part of the scale that makes the gap relative. */
    double size;

    Allocation(Flows flows, int arcs) {
        rates = new double[flows.blocks.size()][];
        Arrays.setAll(rates, block -> new double[flows.blocks.get(block).count]);
        loads = new double[arcs];
    }
}
