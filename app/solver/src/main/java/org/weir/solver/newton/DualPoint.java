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
    /** The flows' load less the arc's supply: minus the dual's derivative by the arc's price. */
    final double[] excess;
    /** How far the flows' part of the dual lies above its tangent at the point whose rates were in the blocks. */
    double bend;
    /** The part of the gap that is due to the proximal terms. */
    double regret;

    DualPoint(int arcs) {
        prices = new double[arcs];
        loads = new double[arcs];
        excess = new double[arcs];
    }

    /** Lets every flow answer the prices, on top of the loads at rest. The rates are left on trial. */
    void evaluate(Flows flows, Arcs arcs, double lambda, double[] atRest) {
        Tally total = flows.pass((block, tally) -> {
            block.paths.sum(prices, tally.byPath);
            block.answer(tally.byPath, lambda, tally);
        });
        bend = total.bend;
        regret = total.regret;
        for (int arc = 0; arc < loads.length; arc++) {
            double load = atRest[arc] + total.byArc[arc];
            // Flows that all leave an arc leave its rounding behind.
            loads[arc] = load < ROUNDING * atRest[arc] ? 0 : load;
            excess[arc] = excess(arcs, arc, prices[arc], loads[arc]);
        }
    }

    /** Returns the size of the excess as a share of the load or the supply, whichever is more. */
    double relativeExcess(int arc) {
        return excess[arc] == 0 ? 0 : Math.abs(excess[arc]) / (loads[arc] - Math.min(0, excess[arc]));
    }

    static double excess(Arcs arcs, int arc, double price, double load) {
        double excess = load - arcs.supply(arc, price, load);
        return Math.abs(excess) > ROUNDING * (load + arcs.supplyRounding(arc, price)) ? excess : 0;
    }
}
