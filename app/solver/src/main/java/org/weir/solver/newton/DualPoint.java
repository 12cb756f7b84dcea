package org.weir.solver.newton;

import org.weir.solver.kernel.Arcs;
import org.weir.solver.kernel.Flows;
import org.weir.solver.kernel.Tally;

/** Prices, and what the flows answered to them in the present proximal step. */
final class DualPoint {
    /** An excess below this share of the load is rounding. On a dear arc it would drown a cheap arc's real one. */
    private static final double ROUNDING = 1e-13;

    final double[] prices;
    final double[] loads;
    /** The dual function, which the Newton method lowers. */
    double value;
    /** The flows' part of the scale that makes the gap relative. */
    double size;
    /** The part of the gap that is due to the proximal terms. */
    double regret;

    DualPoint(int arcs) {
        prices = new double[arcs];
        loads = new double[arcs];
    }

    /** Lets every flow answer the prices. The rates stay in the blocks. */
    void evaluate(Flows flows, Arcs arcs, double lambda) {
        Tally total = flows.pass((block, tally) -> {
            block.paths.sum(prices, tally.byPath);
            block.answer(tally.byPath, lambda, tally);
            block.paths.spread(block.rate, tally.byArc);
        });
        System.arraycopy(total.byArc, 0, loads, 0, loads.length);
        size = total.size;
        regret = total.regret;
        double arcsPart = 0;
        for (int arc = 0; arc < loads.length; arc++) {
            arcsPart += arcs.bestProfit(arc, prices[arc]) - prices[arc] * loads[arc];
        }
        value = total.value + arcsPart;
    }

    /** Returns the flows' load less the arc's supply: minus the dual's derivative by this arc's price. */
    double excess(Arcs arcs, int arc) {
        double excess = loads[arc] - arcs.supply(arc, prices[arc], loads[arc]);
        return Math.abs(excess) > ROUNDING * loads[arc] ? excess : 0;
    }
}
