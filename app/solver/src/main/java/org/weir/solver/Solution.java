package org.weir.solver;

import java.util.HashMap;
import java.util.Map;

/**
 * Rates and prices for a {@link Problem}, by its numbers of flows and arcs. Immutable.
 *
 * <p>Two kinds of flow have an infinite utility whatever the solver does, and are left out of the utility and the gap:
 * one that can only have rate 0 under a log utility or an alpha above 1, and one that has neither arcs nor a max.
 */
public final class Solution {
    private final Problem problem;
    private final Status status;
    private final Progress effort;
    private final double utility;
    private final double[] rates;
    private final double[] loads;
    private final double[] prices;
    private final double levelPrice;
    private final int[] arcsAtFault;

    Solution(Problem problem, Status status, Progress effort, double utility, double[] rates, double[] loads,
            double[] prices, double levelPrice, int[] arcsAtFault) {
        this.problem = problem;
        this.status = status;
        this.effort = effort;
        this.utility = utility;
        this.rates = rates;
        this.loads = loads;
        this.prices = prices;
        this.levelPrice = levelPrice;
        this.arcsAtFault = arcsAtFault;
    }

    public Problem problem() {
        return problem;
    }

    public Status status() {
        return status;
    }

    /** Returns a proven bound on the relative distance from the optimum; infinity if the problem is infeasible. */
    public double gap() {
        return effort.gap();
    }

    public double utility() {
        return utility;
    }

    public double nonReliability() {
        return problem.nonReliability(loads);
    }

    /** Returns the time of the whole solve, set-up included. */
    public double solveMillis() {
        return effort.elapsedMillis();
    }

    /** Returns the number of steps: Newton steps for newton, outer steps for uzawa, gradient steps for dual. */
    public int iterations() {
        return effort.iterations();
    }

    /** Returns how often the solver went over the flows: to set up, to answer prices, to multiply, to certify. */
    public int passes() {
        return effort.passes();
    }

    /** Returns the flow's rate: its min if the problem is infeasible, and infinity if nothing limits it. */
    public double rate(int flow) {
        return rates[flow];
    }

    /** Returns the sum of the rates that cross the arc. */
    public double load(int arc) {
        return loads[arc];
    }

    /** Returns what one more unit of rate on the arc costs: its marginal non-reliability plus its scarcity. */
    public double price(int arc) {
        return prices[arc];
    }

    /** Returns the part of the arc's price that is risk: the slope of its non-reliability, times the level's price. */
    public double marginalNonReliability(int arc) {
        return levelPrice * (problem.linear[arc] + 2 * problem.quadratic[arc] * load(arc));
    }

    /** Returns what a unit of non-reliability costs in utility: the multiplier of the problem's level, or else 1. */
    public double levelPrice() {
        return levelPrice;
    }

    /**
     * Returns the arcs that make the problem infeasible: those that the minimum rates overload, or, if they only exceed
     * the level, those where they cause non-reliability. Empty for any other status.
     */
    public int[] arcsAtFault() {
        return arcsAtFault.clone();
    }

    /** Returns a start for the next, similar problem. It does not keep this problem in memory. */
    public WarmStart warmStart() {
        if (status == Status.INFEASIBLE) {
            return WarmStart.none();
        }
        Map<String, Double> priceById = new HashMap<>(2 * prices.length);
        for (int arc = 0; arc < prices.length; arc++) {
            priceById.put(problem.arcId(arc), prices[arc]);
        }
        Map<String, Double> tiedRates = new HashMap<>();
        for (int flow = 0; flow < rates.length; flow++) {
            Utility wish = problem.utility[flow];
            if (!wish.isFair() && PolynomialBlock.isTied(wish.linearTerm(), pathPrice(flow))) {
                tiedRates.put(problem.flowId(flow), rates[flow]);
            }
        }
        return new WarmStart(priceById, tiedRates, levelPrice);
    }

    private double pathPrice(int flow) {
        double sum = 0;
        for (int hop = problem.pathStart[flow]; hop < problem.pathStart[flow + 1]; hop++) {
            sum += prices[problem.hops[hop]];
        }
        return sum;
    }

    @Override
    public String toString() {
        return status + ", gap " + gap() + ", utility " + utility() + ", non-reliability " + nonReliability() + ", "
                + iterations() + " iterations, " + passes() + " passes";
    }
}
