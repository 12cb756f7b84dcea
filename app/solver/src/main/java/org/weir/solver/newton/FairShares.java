package org.weir.solver.newton;

import java.util.Arrays;
import org.weir.solver.kernel.Block;
import org.weir.solver.kernel.Run;
import org.weir.solver.kernel.Tally;

/**
 * A rough, feasible allocation, and the sizes taken from it that make the method blind to units. Above its min, each
 * flow gets the least of room ÷ number of flows along its path, up to its max.
 */
final class FairShares {
    /** The share of the fair shares' worth below which the gap's scale counts as none. */
    private static final double NEGLIGIBLE = 1e-6;

    /** What each arc has for each of its flows. */
    final double[] share;
    final double[] loads;
    /** For each arc, what its flows would pay at their fair shares: a mean that favours those that yield first. */
    final double[] typicalPrices;
    /** A first guess at the gap's scale, and a floor under it in the problem's own unit of utility. */
    final double scale;
    final double leastScale;
    private final double[] loadPerPrice;

    /** Leaves the fair shares in the blocks. */
    FairShares(Run run) {
        share = run.flows.pass((block, tally) -> {
            Arrays.fill(tally.byFlow, 0, block.count, 1);
            block.paths.spread(tally.byFlow, tally.byArc);
        }).byArc.clone();
        Arrays.setAll(share,
                arc -> (run.guarantees.ceiling[arc] - run.guarantees.loads[arc]) / Math.max(1, share[arc]));
        loadPerPrice = new double[share.length];
        loads = run.flows.pass(this::allot).byArc.clone();
        Tally total = run.flows.pass((block, tally) -> {
            block.ratesPerPrice(tally.byFlow);
            block.paths.spread(tally.byFlow, tally.byArc);
            tally.size += block.size(block.rate, tally.scratch);
        });
        System.arraycopy(total.byArc, 0, loadPerPrice, 0, share.length);
        scale = total.size;
        typicalPrices = new double[share.length];
        double worth = 0;
        for (int arc = 0; arc < share.length; arc++) {
            typicalPrices[arc] = isWanted(arc) ? loads[arc] / loadPerPrice[arc] : 1;
            worth += isWanted(arc) ? loads[arc] * typicalPrices[arc] : 0;
        }
        leastScale = worth > 0 ? NEGLIGIBLE * worth : 1;
    }

    /** Tells whether any flow would pay for the arc. */
    boolean isWanted(int arc) {
        return loadPerPrice[arc] > 0;
    }

    private void allot(Block block, Tally tally) {
        block.paths.least(share, Double.POSITIVE_INFINITY, tally.byPath, tally.scratch);
        for (int j = 0; j < block.count; j++) {
            block.rate[j] = Math.min(block.max[j], block.min[j] + tally.byPath[j]);
        }
        for (int j = 0; block.reach != block.max && j < block.count; j++) {
            // A flow that fills an arc alone must not look held by its max, or the proof would need no price there.
            block.max[j] = Math.max(block.max[j], block.reach[j]);
        }
        block.weigh();
        block.paths.spread(block.rate, tally.byArc);
    }
}
