package org.weir.solver.newton;

import org.weir.solver.kernel.Arcs;
import org.weir.solver.kernel.Block;
import org.weir.solver.kernel.FlatProblem;
import org.weir.solver.kernel.Flows;

/**
 * Clears arcs one at a time: each price moves until its own arc's excess is nearly gone. That lowers the dual whatever
 * the sizes involved, and finds a price that is forty orders of magnitude away as fast as any other.
 */
final class ArcClearing {
    /** A price will do once it leaves this share of the excess. */
    private static final double ENOUGH = 0.01;

    private final Flows flows;
    /** Arc l is crossed by the flows at entries first[l] up to first[l + 1], each given by its block and its place. */
    private final int[] first;
    private final Block[] blockOf;
    private final int[] placeOf;
    /** For each flow of the arc in hand: what the rest of its path costs, and how often it crosses the arc. */
    private final double[] elsewhere;
    private final int[] crossings;

    ArcClearing(FlatProblem problem, Flows flows) {
        this.flows = flows;
        first = new int[problem.arcCount() + 1];
        int busiest = 0;
        for (int arc : problem.hops) {
            busiest = Math.max(busiest, ++first[arc]);
        }
        for (int arc = 0; arc < problem.arcCount(); arc++) {
            first[arc + 1] += first[arc];
        }
        blockOf = new Block[problem.hops.length];
        placeOf = new int[problem.hops.length];
        for (Block block : flows.blocks) {
            flows.checkDeadline();
            for (int hop = 0; hop < block.paths.length(); hop++) {
                for (int j = 0; j < block.count; j++) {
                    int entry = --first[block.paths.arc(j, hop)];
                    blockOf[entry] = block;
                    placeOf[entry] = j;
                }
            }
        }
        elsewhere = new double[busiest];
        crossings = new int[busiest];
    }

    /** Moves one of the prices toward the one that clears its arc, and never past it. */
    void clear(int arc, double[] prices, Arcs arcs, double lambda) {
        flows.checkDeadline();
        priceOtherArcs(arc, prices);
        double before = excess(arc, prices[arc], arcs, lambda);
        // Doubles of 0 or more are ordered as their bits are, so halving the bits is a search on a logarithmic scale.
        long near = Double.doubleToLongBits(prices[arc]);
        long far = Double.doubleToLongBits(before > 0 ? Double.MAX_VALUE / Integer.MAX_VALUE : arcs.floor[arc]);
        if (before < 0 && excess(arc, arcs.floor[arc], arcs, lambda) <= 0) {
            near = far;
        }
        long stride = 1L << 48;
        for (double left = before; Math.abs(left) > ENOUGH * Math.abs(before) && Math.abs(far - near) > 1; ) {
            stride = Math.min(stride, Math.abs(far - near) / 2);
            long middle = near + Long.signum(far - near) * stride;
            double there = excess(arc, Double.longBitsToDouble(middle), arcs, lambda);
            if (Math.signum(there) == -Math.signum(before)) {
                far = middle;
            } else {
                near = middle;
                left = there;
                stride *= 2;
            }
        }
        prices[arc] = Double.longBitsToDouble(near);
    }

    private void priceOtherArcs(int arc, double[] prices) {
        for (int entry = first[arc], k = 0; entry < first[arc + 1]; entry++, k++) {
            elsewhere[k] = 0;
            crossings[k] = 0;
            for (int hop = 0; hop < blockOf[entry].paths.length(); hop++) {
                int other = blockOf[entry].paths.arc(placeOf[entry], hop);
                elsewhere[k] += other == arc ? 0 : prices[other];
                crossings[k] += other == arc ? 1 : 0;
            }
        }
    }

    private double excess(int arc, double price, Arcs arcs, double lambda) {
        double load = 0;
        for (int entry = first[arc], k = 0; entry < first[arc + 1]; entry++, k++) {
            load += blockOf[entry].answer(placeOf[entry], elsewhere[k] + crossings[k] * price, lambda);
        }
        return DualPoint.excess(arcs, arc, price, load);
    }
}
