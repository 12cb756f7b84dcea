package org.weir.solver.newton;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.weir.solver.kernel.Arcs;
import org.weir.solver.kernel.Block;
import org.weir.solver.kernel.Hint;
import org.weir.solver.kernel.Run;

/** Where the Newton method begins: at a former solve's prices, else at a sample's, else at the fair shares. */
final class Start {
    private static final double COLD_LAMBDA = 1;
    private static final double SAMPLED_LAMBDA = 10;
    static final double WARM_LAMBDA = 30;
    /** How far a price may first move, in typical prices: far if it is a guess, and little if a solve found it. */
    private static final double COLD_RADIUS = 3;
    private static final double RESUMED_RADIUS = 0.5;
    /** A former price more than this many times the typical one is stale, as that of an arc that was down. */
    private static final double STALE = 1e4;

    final FairShares fair;
    final double[] prices;
    final double lambda;
    final double radius;
    private final Run run;
    private final Arcs arcs;

    /** Leaves the first rates in the blocks. */
    Start(Run run, Hint warm, Arcs arcs) {
        this.run = run;
        this.arcs = arcs;
        fair = new FairShares(run);
        prices = new double[arcs.count];
        Arrays.setAll(prices, arc -> arcs.marginal(arc, fair.loads[arc]));
        if (resume(arc -> warm.prices.getOrDefault(run.problem.arcIds[arc], Double.NaN),
                flow -> warm.rates.getOrDefault(run.problem.flowIds[flow], Double.NaN))) {
            lambda = WARM_LAMBDA;
        } else if (Sample.pays(run.problem)) {
            if (run.effort.deadline.isPressing()) {
                run.certify(fair.loads, prices, arcs);
            }
            double[] sampled = new Sample(run, fair).solve();
            resume(arc -> sampled[arc], flow -> Double.NaN);
            lambda = SAMPLED_LAMBDA;
        } else {
            lambda = COLD_LAMBDA;
        }
        radius = lambda == COLD_LAMBDA ? COLD_RADIUS : RESUMED_RADIUS;
    }

    /** Takes over the prices and the rates that are not NaN, and returns whether there was any such price. */
    private boolean resume(IntToDoubleFunction formerPrice, IntToDoubleFunction formerRate) {
        boolean any = false;
        for (int arc = 0; arc < prices.length; arc++) {
            double former = formerPrice.applyAsDouble(arc);
            if (!Double.isNaN(former) && fair.isWanted(arc) && !run.guarantees.isClosed(arc)) {
                prices[arc] = Block.clamp(former, arcs.floor[arc], arcs.kink(arc) + STALE * fair.typicalPrices[arc]);
                any = true;
            }
        }
        if (any) {
            run.flows.pass((block, tally) -> block.resume(prices, formerRate, tally));
        }
        return any;
    }
}
