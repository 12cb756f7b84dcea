package org.weir.solver;

import java.util.function.IntPredicate;
import org.weir.solver.Stop.Cause;
import org.weir.solver.kernel.Answer;
import org.weir.solver.kernel.Curve;
import org.weir.solver.maxmin.Stops;

/** Tells what stopped one flow: from max-min's own record, or else from its tier's prices. */
final class StopFinder {
    /** A flow that wants its max may lack this share of it, which was taken off to make the rates feasible. */
    private static final double SHORTFALL = 1e-3;

    private final Problem problem;
    private final Answer total;
    private final int flow;
    private final IntPredicate takenByHigherTier;

    StopFinder(Problem problem, Answer total, int flow, IntPredicate takenByHigherTier) {
        this.problem = problem;
        this.total = total;
        this.flow = flow;
        this.takenByHigherTier = takenByHigherTier;
    }

    Stop recorded(Stops stops) {
        double share = stops.fairShare(flow);
        if (total.rates[flow] == Double.POSITIVE_INFINITY) {
            return because(Cause.NOTHING, share);
        }
        if (total.rates[flow] >= problem.max(flow)) {
            return because(Cause.MAX, share);
        }
        if (stops.group(flow) != Stops.NONE) {
            return new Stop(Cause.GROUP_MAX, Stop.NONE, stops.group(flow), share);
        }
        return stops.arc(flow) == Stops.NONE ? because(Cause.UNFINISHED, share) : at(stops.arc(flow), share);
    }

    Stop priced(Answer tier) {
        Curve utility = problem.flat.utility[flow];
        double rate = total.rates[flow];
        double max = problem.max(flow);
        double ownShare = 1 / Math.max(0, utility.marginal(rate));
        int path = busiestPath();
        double price = problem.paths.sum(path, tier.prices);
        if (rate == Double.POSITIVE_INFINITY) {
            return because(Cause.NOTHING, rate);
        }
        if (rate >= max || (rate >= (1 - SHORTFALL) * max && utility.rateAt(price) >= max)) {
            return because(Cause.MAX, ownShare);
        }
        // No price need deter a flow that has no room at all.
        boolean starved = rate == 0 && ownShare == 0;
        int worst = Stop.NONE;
        for (int arc : problem.paths.arcs(path)) {
            if (takenByHigherTier.test(arc) && (rate <= problem.min(flow) || tier.prices[arc] > 0)) {
                return at(arc, ownShare);
            }
            if (worst == Stop.NONE || (starved ? room(arc) < room(worst) : tier.prices[arc] > tier.prices[worst])) {
                worst = arc;
            }
        }
        if (!tier.proven) {
            return because(Cause.UNFINISHED, ownShare);
        }
        if (worst == Stop.NONE || (price == 0 && !starved)) {
            return because(Cause.NOTHING, ownShare);
        }
        return at(worst, starved ? 0 : 1 / price);
    }

    private int busiestPath() {
        int busiest = problem.paths.firstPath[flow];
        for (int path = busiest + 1; path < problem.paths.firstPath[flow + 1]; path++) {
            busiest = total.pathRates[path] > total.pathRates[busiest] ? path : busiest;
        }
        return busiest;
    }

    private double room(int arc) {
        return problem.capacity(arc) - total.loads[arc];
    }

    private Stop at(int arc, double share) {
        return new Stop(takenByHigherTier.test(arc) ? Cause.HIGHER_TIER : Cause.ARC, arc, Stop.NONE, share);
    }

    private static Stop because(Cause cause, double share) {
        return new Stop(cause, Stop.NONE, Stop.NONE, share);
    }
}
