package org.weir.solver.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What the minimum rates take from each arc, and the bounds on rates that follow. An arc with nothing left is closed:
 * its flows are pinned to their minimum before the solve, and its price, which could be infinite, is set after it.
 */
public final class Guarantees {
    /** Guarantees meant to fill an arc exactly may miss its capacity by this share, through rounding. */
    private static final double ROUNDING = 1e-11;
    /** How many times its narrowest arc a flow with no lower max may ask for. */
    private static final double REACH = 1.25;
    /** The share of its greatest utility that a starved flow may still hope for at a closed arc's price. */
    private static final double NEGLIGIBLE = 1e-10;

    public final double[] loads;
    /** The most that each arc can carry: its capacity, or its guaranteed load if it is closed. */
    public final double[] ceiling;
    public final double nonReliability;
    /** Whether the guarantees use up the level, which closes every arc with a risk. */
    public final boolean levelSpent;
    private final FlatProblem problem;
    private final double level;
    private boolean anyClosed;

    public Guarantees(FlatProblem problem, Flows flows) {
        this.problem = problem;
        loads = flows.pass((block, tally) -> {
            if (block.hasGuarantees()) {
                block.paths.spread(block.min, tally.byArc);
            }
        }).byArc.clone();
        nonReliability = problem.nonReliability(loads);
        level = problem.level;
        levelSpent = nonReliability >= level * (1 - ROUNDING);
        ceiling = problem.capacity.clone();
        double[] open = problem.capacity.clone();
        for (int arc = 0; arc < loads.length; arc++) {
            if (loads[arc] >= ceiling[arc] * (1 - ROUNDING) || (levelSpent && problem.isRisky(arc))) {
                ceiling[arc] = loads[arc];
                open[arc] = 0;
                anyClosed = true;
            }
        }
        double narrowestOfAll = Arrays.stream(open).min().orElse(0);
        flows.pass((block, tally) -> {
            if (!isWithin(block, narrowestOfAll)) {
                bound(block, open, tally);
            }
        });
    }

    public boolean isClosed(int arc) {
        return ceiling[arc] == loads[arc];
    }

    public int[] arcsAtFault() {
        int[] overloaded = IntStream.range(0, loads.length)
                .filter(arc -> loads[arc] > problem.capacity[arc] * (1 + ROUNDING)).toArray();
        if (overloaded.length > 0 || nonReliability <= level * (1 + ROUNDING)) {
            return overloaded;
        }
        return IntStream.range(0, loads.length).filter(arc -> problem.isRisky(arc) && loads[arc] > 0).toArray();
    }

    /** Raises closed arcs' prices until each pinned flow would choose its minimum, as the unpinned problem needs. */
    public void priceClosedArcs(double[] prices) {
        for (int flow = 0; anyClosed && flow < problem.flowCount(); flow++) {
            int closed = -1;
            double pathPrice = 0;
            for (int hop = problem.pathStart[flow]; hop < problem.pathStart[flow + 1]; hop++) {
                int arc = problem.hops[hop];
                pathPrice += prices[arc];
                // A great price does the least harm to rounding on the narrowest arc.
                if (isClosed(arc) && (closed < 0 || ceiling[arc] < ceiling[closed])) {
                    closed = arc;
                }
            }
            if (closed >= 0) {
                prices[closed] += Math.max(0, deterringPrice(flow, problem.capacity[closed]) - pathPrice);
            }
        }
    }

    private double deterringPrice(int flow, double capacity) {
        Curve utility = problem.utility[flow];
        double max = problem.max[flow] == Double.POSITIVE_INFINITY ? capacity : problem.max[flow];
        double rate = problem.min[flow];
        if (max <= rate || (rate == 0 && utility.value(0) == Double.NEGATIVE_INFINITY)) {
            return 0;
        }
        if (utility.marginal(rate) == Double.POSITIVE_INFINITY) {
            rate = max;
            while (rate > Double.MIN_NORMAL && utility.size(rate) > NEGLIGIBLE * utility.size(max)) {
                rate /= 16;
            }
        }
        return Math.min(utility.marginal(rate), 1e300);
    }

    private void bound(Block block, double[] open, Tally tally) {
        double[] narrowest = tally.byPath;
        block.paths.least(open, Double.POSITIVE_INFINITY, narrowest, tally.scratch);
        block.reach = new double[block.count];
        for (int j = 0; j < block.count; j++) {
            block.reach[j] = Block.clamp(REACH * narrowest[j], block.min[j], block.max[j]);
        }
        for (int j = 0; j < block.count; j++) {
            if (narrowest[j] == 0 || block.max[j] == Double.POSITIVE_INFINITY) {
                block.max[j] = Math.max(block.min[j], narrowest[j]);
            }
            if (block.max[j] == Double.POSITIVE_INFINITY) {
                block.max[j] = Math.max(block.min[j], problem.utility[block.flows[j]].rateAt(0));
                block.reach[j] = block.max[j];
            }
            if (block.max[j] == 0 || block.max[j] == Double.POSITIVE_INFINITY) {
                block.disregard(j);
                block.min[j] = 0;
                block.max[j] = 0;
                block.reach[j] = 0;
            }
        }
    }

    /** Tells whether every max is above 0 and fits any arc, so that the paths have no say in the bounds. */
    private static boolean isWithin(Block block, double capacity) {
        for (double max : block.max) {
            if (max > capacity || max == 0) {
                return false;
            }
        }
        return true;
    }
}
