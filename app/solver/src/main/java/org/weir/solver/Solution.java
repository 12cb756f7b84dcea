package org.weir.solver;

import org.weir.solver.kernel.Answer;
import org.weir.solver.kernel.Hint;

/**
 * Rates and prices for a {@link Problem}, by its numbers of flows and arcs. Immutable.
 *
 * <p>Two kinds of flow have an infinite utility whatever the solver does, and are left out of the utility and the gap:
 * one that can only have rate 0 under a log utility or an alpha above 1, and one that has neither arcs nor a max.
 */
public final class Solution {
    private final Problem problem;
    private final Answer answer;
    private final double solveMillis;

    Solution(Problem problem, Answer answer, double solveMillis) {
        this.problem = problem;
        this.answer = answer;
        this.solveMillis = solveMillis;
    }

    public Problem problem() {
        return problem;
    }

    public Status status() {
        if (answer.arcsAtFault.length > 0) {
            return Status.INFEASIBLE;
        }
        return answer.proven ? Status.OPTIMAL : answer.expired ? Status.BUDGET : Status.NOT_CONVERGED;
    }

    /** Returns a proven bound on the relative distance from the optimum; infinity if the problem is infeasible. */
    public double gap() {
        return answer.gap;
    }

    public double utility() {
        return answer.utility;
    }

    public double nonReliability() {
        return problem.flat.nonReliability(answer.loads);
    }

    /** Returns the time of the whole solve, set-up included. */
    public double solveMillis() {
        return solveMillis;
    }

    /** Returns the number of steps: Newton steps for newton, outer steps for uzawa, gradient steps for dual. */
    public int iterations() {
        return answer.iterations;
    }

    /** Returns how often the solver went over the flows: to set up, to answer prices, to multiply, to certify. */
    public int passes() {
        return answer.passes;
    }

    /** Returns the flow's rate: its min if the problem is infeasible, and infinity if nothing limits it. */
    public double rate(int flow) {
        return answer.rates[flow];
    }

    /** Returns the sum of the rates that cross the arc. */
    public double load(int arc) {
        return answer.loads[arc];
    }

    /** Returns what one more unit of rate on the arc costs: its marginal non-reliability plus its scarcity. */
    public double price(int arc) {
        return answer.prices[arc];
    }

    /** Returns the part of the arc's price that is risk: the slope of its non-reliability, times the level's price. */
    public double marginalNonReliability(int arc) {
        return levelPrice() * (problem.flat.linear[arc] + 2 * problem.flat.quadratic[arc] * load(arc));
    }

    /** Returns what a unit of non-reliability costs in utility: the multiplier of the problem's level, or else 1. */
    public double levelPrice() {
        return answer.levelPrice;
    }

    /**
     * Returns the arcs that make the problem infeasible: those that the minimum rates overload, or, if they only exceed
     * the level, those where they cause non-reliability. Empty for any other status.
     */
    public int[] arcsAtFault() {
        return answer.arcsAtFault.clone();
    }

    /** Returns a start for the next, similar problem. It does not keep this problem in memory. */
    public WarmStart warmStart() {
        return status() == Status.INFEASIBLE ? WarmStart.none() : new WarmStart(Hint.from(problem.flat, answer));
    }

    @Override
    public String toString() {
        return status() + ", gap " + gap() + ", utility " + utility() + ", non-reliability " + nonReliability() + ", "
                + iterations() + " iterations, " + passes() + " passes";
    }
}
