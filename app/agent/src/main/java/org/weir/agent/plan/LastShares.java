package org.weir.agent.plan;

import java.util.Set;

/** What the last cycle gave each flow, by that cycle's numbers. A negative number stands for a new flow. Immutable. */
public final class LastShares {
    public static final LastShares NONE = new LastShares(new double[0], new double[0], new double[0], Set.of());

    private final double[] limits;
    private final double[] shares;
    private final double[] heldRates;
    private final Set<String> fullArcs;

    /**
     * Keeps the arrays, which must not change afterwards.
     *
     * @param shares what each flow would get if it wanted more
     * @param heldRates each flow's rate if that was less than its demand, and else infinity
     * @param fullArcs the names of the arcs and pools whose scarcity had a price
     */
    public LastShares(double[] limits, double[] shares, double[] heldRates, Set<String> fullArcs) {
        this.limits = limits;
        this.shares = shares;
        this.heldRates = heldRates;
        this.fullArcs = Set.copyOf(fullArcs);
    }

    /** Returns the limit that the flow was given, or 0. A paused or dry run does not apply that. */
    public double limit(int was) {
        return at(limits, was, 0);
    }

    /** Returns 0 if it had none. A cap on a sum may keep its limit far below this. */
    double share(int was) {
        return at(shares, was, 0);
    }

    double heldRate(int was) {
        return at(heldRates, was, Double.POSITIVE_INFINITY);
    }

    boolean wasFull(String arc) {
        return fullArcs.contains(arc);
    }

    private static double at(double[] values, int was, double ofNewFlow) {
        return was < 0 || was >= values.length ? ofNewFlow : values[was];
    }
}
