package org.weir.solver;

import java.util.Arrays;

/**
 * The unit in which the solver's speed is stated: for each path in turn, sum the prices along it, and add a rate
 * to every arc of it. It is written plainly, and shares none of the solver's tuning.
 */
public final class Sweep {
    private final Problem problem;
    private final double[] prices;
    private final double[] loads;

    public Sweep(Problem problem) {
        this.problem = problem;
        prices = new double[problem.arcCount()];
        loads = new double[problem.arcCount()];
        Arrays.fill(prices, 1);
    }

    /** Sweeps once, at a price of 1 on each arc and with each path's price as its rate. Returns the total load. */
    public double run() {
        int[] pathStart = problem.paths.pathStart;
        int[] hops = problem.paths.hops;
        Arrays.fill(loads, 0);
        for (int path = 0; path < problem.paths.pathCount(); path++) {
            double price = 0;
            for (int hop = pathStart[path]; hop < pathStart[path + 1]; hop++) {
                price += prices[hops[hop]];
            }
            for (int hop = pathStart[path]; hop < pathStart[path + 1]; hop++) {
                loads[hops[hop]] += price;
            }
        }
        double total = 0;
        for (double load : loads) {
            total += load;
        }
        return total;
    }
}
