package org.weir.solver;

import java.util.stream.IntStream;

/** What the minimum rates take from each arc, and the bounds on rates that follow from what is left. */
final class Guarantees {
    /** Guarantees meant to fill an arc exactly may miss its capacity by this share, through rounding. */
    private static final double ROUNDING = 1e-11;
    private static final double REACH = 2;

    final double[] loads;
    /** The capacity above the guarantees; 0 on a closed arc, which holds every flow on it to its min. */
    final double[] room;
    private final Problem problem;

    Guarantees(Problem problem, Flows flows) {
        this.problem = problem;
        loads = flows.pass((block, tally) -> block.paths.spread(block.min, tally.byArc)).byArc.clone();
        room = new double[loads.length];
        double[] open = new double[loads.length];
        for (int arc = 0; arc < loads.length; arc++) {
            double left = problem.capacity[arc] - loads[arc];
            room[arc] = left > ROUNDING * problem.capacity[arc] ? left : 0;
            open[arc] = room[arc] > 0 ? problem.capacity[arc] : 0;
        }
        flows.pass((block, tally) -> bound(block, open, tally.scratch));
    }

    int[] arcsAtFault() {
        return IntStream.range(0, loads.length)
                .filter(arc -> loads[arc] > problem.capacity[arc] * (1 + ROUNDING)).toArray();
    }

    private static void bound(Block block, double[] open, double[] narrowest) {
        block.paths.least(open, Double.POSITIVE_INFINITY, narrowest);
        for (int j = 0; j < block.count; j++) {
            block.reach[j] = Block.clamp(REACH * narrowest[j], block.min[j], block.max[j]);
            if (narrowest[j] == 0 || block.max[j] == Double.POSITIVE_INFINITY) {
                block.max[j] = Math.max(block.min[j], narrowest[j]);
            }
            if (block.max[j] == 0 || block.max[j] == Double.POSITIVE_INFINITY) {
                block.disregard(j);
                block.min[j] = 0;
                block.max[j] = 0;
                block.reach[j] = 0;
            }
        }
    }
}
