package org.weir.solver.split;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds the Newton step: the rise in prices that balances every arc if the loads respond to first order. Which arcs
 * are then full is guessed, and the guess is mended a few times.
 */
final class PriceStep {
    private static final int MAX_GUESSES = 8;

    private final Carriers carriers;
    private final double[] prices;
    private final double[] loads;
    /** The arcs whose prices may move. The other arrays, and the response, go by place in this one. */
    private final int[] arcs;
    private final Response response;

    PriceStep(Carriers carriers, double[] prices, double[] loads, Senders senders, Response response) {
        this.carriers = carriers;
        this.prices = prices;
        this.loads = loads;
        this.response = response;
        arcs = IntStream.range(0, prices.length).filter(arc -> carriers.isOpen(arc)
                && (prices[arc] > carriers.floor[arc] || carriers.excess(arc, prices[arc], loads[arc]) > 0)).toArray();
        response.linearise(senders, arcs);
    }

    /** Returns the rise by arc. No price falls below its floor. */
    double[] newton(Work work) {
        LinearSystem system = Cholesky.isWorthIt(response) ? new Cholesky(response, work)
                : new ConjugateGradients(response, work);
        double[] rise = new double[arcs.length];
        double[] fall = new double[arcs.length];
        boolean[] full = new boolean[arcs.length];
        for (int guess = 0; guess < MAX_GUESSES && (mend(full, rise, fall) || guess == 0); guess++) {
            double[] stiffness = new double[arcs.length];
            double[] excess = new double[arcs.length];
            for (int place = 0; place < arcs.length; place++) {
                int arc = arcs[place];
                double above = prices[arc] - carriers.floor[arc];
                double supply = full[place] ? carriers.ceiling[arc] : above / carriers.slope[arc];
                stiffness[place] = carriers.damping[arc] + (full[place] ? 0 : 1 / carriers.slope[arc]);
                excess[place] = carriers.demand(arc, prices[arc], loads[arc]) - supply;
                rise[place] = stiffness[place] == Double.POSITIVE_INFINITY ? -above : rise[place];
            }
            system.solve(stiffness, excess, rise);
            system.multiply(rise, fall);
        }
        double[] step = new double[prices.length];
        for (int place = 0; place < arcs.length; place++) {
            step[arcs[place]] = Math.max(rise[place], carriers.floor[arcs[place]] - prices[arcs[place]]);
        }
        return step;
    }

    /** Returns the rise by arc if each had to clear on its own, which always lowers the dual at first. */
    double[] arcByArc() {
        double[] step = new double[prices.length];
        for (int place = 0; place < arcs.length; place++) {
            step[arcs[place]] = clearingRise(place, 0, 0);
        }
        return step;
    }

    /** Guesses anew which arcs are full after this rise, and returns whether the guess has changed. */
    private boolean mend(boolean[] full, double[] rise, double[] fall) {
        boolean[] former = full.clone();
        for (int place = 0; place < arcs.length; place++) {
            double price = prices[arcs[place]] + rise[place];
            full[place] = clearingRise(place, rise[place], fall[place]) > carriers.kink(arcs[place]) - price;
        }
        return !Arrays.equals(full, former);
    }

    private double clearingRise(int place, double rise, double fall) {
        int arc = arcs[place];
        return carriers.clearingRise(arc, prices[arc] + rise, loads[arc] - fall,
                response.diagonal[place] + carriers.damping[arc]);
    }
}
