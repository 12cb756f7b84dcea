package org.weir.solver;

/** The loads that some rates cause, and what those rates are worth. */
final class Allocation {
    final double[] loads;
    double utility = Double.NEGATIVE_INFINITY;
    double nonReliability;
    /** The flows' part of the scale that makes the gap relative. */
    double size;

    Allocation(int arcs) {
        loads = new double[arcs];
    }
}
