package org.weir.solver.newton;

import java.util.Arrays;
import org.weir.solver.kernel.Arcs;
import org.weir.solver.kernel.Block;
import org.weir.solver.kernel.FlatProblem;
import org.weir.solver.kernel.Hint;
import org.weir.solver.kernel.Run;

/**
 * Where the Newton method begins, and the sizes that make it blind to units. Both come from a rough fair share: for
 * each flow the least of capacity ÷ number of flows along its path, or its max.
 */
final class Start {
    /** The share of the fair shares' worth below which the gap's scale counts as none. */
    private static final double NEGLIGIBLE = 1e-6;
    /** A former price more than this many times the typical one is stale, as that of an arc that was down. */
    private static final double STALE = 1e4;

    final double[] prices;
    /** For each arc, what its flows would pay at their fair shares: a mean that favours those that yield first. */
    final double[] typicalPrices;
    final boolean isWarm;
    /** A floor under the gap's scale, in the problem's own unit of utility. */
    final double leastScale;

    Start(Run run, Hint warm, Arcs arcs) {
        FlatProblem problem = run.problem;
        double[] loads = shareFairly(run);
        double[] loadPerPrice = run.flows.pass((block, tally) -> {
            block.ratesPerPrice(tally.byFlow);
            block.paths.spread(tally.byFlow, tally.byArc);
        }).byArc;
        typicalPrices = new double[arcs.count];
        prices = new double[arcs.count];
        double worth = 0;
        int known = 0;
        for (int arc = 0; arc < arcs.count; arc++) {
            typicalPrices[arc] = loadPerPrice[arc] > 0 ? loads[arc] / loadPerPrice[arc] : 1;
            worth += loadPerPrice[arc] > 0 ? loads[arc] * typicalPrices[arc] : 0;
            Double former = warm.prices.get(problem.arcIds[arc]);
            if (former == null || loadPerPrice[arc] == 0 || run.guarantees.isClosed(arc)) {
                prices[arc] = arcs.marginal(arc, loads[arc]);
            } else {
                prices[arc] = Block.clamp(former, arcs.floor[arc], arcs.kink(arc) + STALE * typicalPrices[arc]);
                known++;
            }
        }
        leastScale = worth > 0 ? NEGLIGIBLE * worth : 1;
        isWarm = known > 0;
        if (isWarm) {
            resumeRates(run, warm);
        }
    }

    /** Gives the blocks their fair shares, and returns the loads. */
    private static double[] shareFairly(Run run) {
        double[] share = run.flows.pass((block, tally) -> {
            Arrays.fill(tally.byFlow, 1);
            block.paths.spread(tally.byFlow, tally.byArc);
        }).byArc.clone();
        Arrays.setAll(share,
                arc -> (run.guarantees.ceiling[arc] - run.guarantees.loads[arc]) / Math.max(1, share[arc]));
        return run.flows.pass((block, tally) -> {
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
        }).byArc.clone();
    }

    private void resumeRates(Run run, Hint warm) {
        run.flows.pass((block, tally) ->
                block.resume(prices, flow -> warm.rates.getOrDefault(run.problem.flowIds[flow], Double.NaN), tally));
    }
}
