package org.weir.solver;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weir.solver.kernel.Answer;
import org.weir.solver.kernel.Hint;
import org.weir.solver.maxmin.Stops;
import org.weir.solver.split.PathHint;
import org.weir.solver.tier.Tier;
import org.weir.solver.tier.TieredAnswer;

/**
 * Rates and prices for a {@link Problem}, by its numbers of flows and arcs. Immutable.
 *
 * <p>Two kinds of flow have an infinite utility whatever the solver does, and are left out of the utility and the gap:
 * one that can only have rate 0 under a log utility or an alpha above 1, and one that has neither arcs nor a max.
 */
public final class Solution {
    private final Problem problem;
    private final Answer answer;
    /** Null if the whole problem was one solve, or none. */
    private final @Nullable TieredAnswer tiered;
    /** Null unless max-min fairness was found. */
    private final @Nullable Stops stops;
    /** By tier, then by group. */
    private final double[][] groupRates;
    private final int[] groupsAtFault;
    private final double solveMillis;

    Solution(Problem problem, Answer answer, @Nullable TieredAnswer tiered, @Nullable Stops stops, double solveMillis) {
        this.problem = problem;
        this.answer = answer;
        this.tiered = tiered;
        this.stops = stops;
        groupRates = problem.groups.totals(answer.rates, problem.tiers.count(), problem.tiers::tierOf);
        groupsAtFault = problem.groups.exceededBy(problem.flat.min);
        this.solveMillis = solveMillis;
    }

    public Problem problem() {
        return problem;
    }

    public Status status() {
        if (answer.arcsAtFault.length > 0 || groupsAtFault.length > 0) {
            return Status.INFEASIBLE;
        }
        return answer.proven ? Status.OPTIMAL : answer.expired ? Status.BUDGET : Status.NOT_CONVERGED;
    }

    /**
     * Returns a proven bound on the relative distance from the optimum: the greatest of any tier's, given what the
     * tiers above it took. It is infinity if the problem is infeasible, or if max-min fairness was stopped.
     */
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

    /** Returns the number of steps: Newton steps or events for newton, outer ones for uzawa, gradient for dual. */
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

    /** Returns the part of the flow's rate that takes one of its paths, counted from 0. */
    public double pathRate(int flow, int path) {
        return answer.pathRates[problem.paths.firstPath[flow] + Objects.checkIndex(path, problem.pathCount(flow))];
    }

    /** Returns why the flow gets no more. It costs one walk along the flow's path. */
    public Stop stop(int flow) {
        int tier = problem.tiers.tierOf(flow);
        StopFinder finder =
                new StopFinder(problem, answer, flow, arc -> tiered != null && tiered.isTakenAbove(arc, tier));
        return stops == null ? finder.priced(answerOf(tier)) : finder.recorded(stops);
    }

    /** Returns the sum of the rates below the group, in all tiers. */
    public double groupRate(int group) {
        double sum = 0;
        for (double[] ofTier : groupRates) {
            sum += ofTier[group];
        }
        return sum;
    }

    /** Returns the sum of the rates below the group that have this priority, one of the problem's. */
    public double groupRate(int group, int priority) {
        return groupRates[problem.tiers.withPriority(priority)][group];
    }

    /** Returns the fair share at which the group's weight or steps give its rate in the tier of this priority. */
    public double groupFairShare(int group, int priority) {
        return problem.groups.get(group).function().shareAt(groupRate(group, priority));
    }

    /** Returns the sum of the rates that cross the arc. */
    public double load(int arc) {
        return answer.loads[arc];
    }

    /**
     * Returns what one more unit of rate on the arc costs: its marginal non-reliability plus its scarcity. With tiers,
     * that is its price to the tier that filled it, or else to the lowest.
     */
    public double price(int arc) {
        return answer.prices[arc];
    }

    /** Returns the arc's price to the flows of this priority, one of the problem's. */
    public double price(int arc, int priority) {
        return answerOf(problem.tiers.withPriority(priority)).prices[arc];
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

    /** Returns the groups that make the problem infeasible, because the minimum rates below them exceed their max. */
    public int[] groupsAtFault() {
        return groupsAtFault.clone();
    }

    /** Returns a start for the next, similar problem. It does not keep this problem in memory. */
    public WarmStart warmStart() {
        if (status() == Status.INFEASIBLE || problem.fairness() == Fairness.MAX_MIN) {
            return WarmStart.none();
        }
        Map<Integer, Hint> byPriority = new HashMap<>();
        for (int number = 0; tiered != null && tiered.tiers.size() > 1 && number < tiered.tiers.size(); number++) {
            Tier tier = tiered.tiers.get(number);
            byPriority.put(tier.priority, Hint.from(tier.problem, answerOf(number)));
        }
        return new WarmStart(Hint.from(problem.flat, answer), byPriority,
                problem.paths.isSplit() ? PathHint.from(problem.flat, problem.paths, answer.pathRates) : PathHint.NONE);
    }

    private Answer answerOf(int tier) {
        return tiered == null ? answer : tiered.answers.get(tier);
    }

    @Override
    public String toString() {
        return status() + ", gap " + gap() + ", utility " + utility() + ", non-reliability " + nonReliability() + ", "
                + iterations() + " iterations, " + passes() + " passes";
    }
}
