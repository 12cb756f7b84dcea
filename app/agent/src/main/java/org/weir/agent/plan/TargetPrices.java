package org.weir.agent.plan;

import java.util.Arrays;
import org.weir.agent.policy.Utilities;

/**
 * Finds the price at which the flows on an arc would load it to its target. For log flows that want any rate this is
 * the sum of their weights over the target; the search makes it hold for any utility, cap, guarantee and demand.
 */
final class TargetPrices {
    private static final double PRECISION = 1e-4;

    private final Roster roster;
    private final Terms terms;
    private final Allocation previous;
    /** The flows on arc l are flows[start[l]] up to, but not including, flows[start[l + 1]]. */
    private final int[] start;
    private final int[] flows;

    TargetPrices(Roster roster, Coverage coverage, Terms terms, double[] targetLoad, Allocation previous) {
        this.roster = roster;
        this.terms = terms;
        this.previous = previous;
        start = new int[targetLoad.length + 1];
        int flowCount = Arrays.stream(targetLoad).anyMatch(target -> target < 1) ? roster.flowCount() : 0;
        for (int flow = 0; flow < flowCount; flow++) {
            for (int arc : roster.member(flow).arcs) {
                start[arc] += targetLoad[arc] < 1 && coverage.metered(flow) ? 1 : 0;
            }
        }
        for (int arc = 1; arc < start.length; arc++) {
            start[arc] += start[arc - 1];
        }
        flows = new int[start[targetLoad.length]];
        for (int flow = 0; flow < flowCount; flow++) {
            for (int arc : roster.member(flow).arcs) {
                if (targetLoad[arc] < 1 && coverage.metered(flow)) {
                    flows[--start[arc]] = flow;
                }
            }
        }
    }

    /** Returns the price for a target; if the flows want less than that, a price that slows none of them. */
    double clearing(int arc, double target) {
        int count = start[arc + 1] - start[arc];
        double[] max = new double[count];
        double low = Double.POSITIVE_INFINITY;
        double high = 0;
        for (int k = 0; k < count; k++) {
            int flow = flows[start[arc] + k];
            max[k] = Math.min(terms.max(flow), heldElsewhereAt(flow, arc));
            low = Math.min(low, terms.utility(flow).marginal(target));
            high = Math.max(high, terms.utility(flow).marginal(target / count / count));
        }
        if (high <= 0) {
            return 0;
        }
        // Just under the least marginal utility, which for a linear flow is the price at which it stops.
        low = low > 0 ? low * (1 - PRECISION) : high * PRECISION * PRECISION;
        if (load(arc, max, low) <= target) {
            return low;
        }
        while (high > low * (1 + PRECISION)) {
            double middle = Math.sqrt(low) * Math.sqrt(high);
            if (load(arc, max, middle) > target) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /** Returns the flow's last rate if another arc was full and held it there, or else infinity. */
    private double heldElsewhereAt(int flow, int arc) {
        int was = roster.was(flow);
        if (was < 0 || !previous.held(was)) {
            return Double.POSITIVE_INFINITY;
        }
        Roster before = previous.inputs.roster;
        for (int other : before.member(was).arcs) {
            if (previous.outcome.scarcity(other) > 0 && !before.arcs.name(other).equals(roster.arcs.name(arc))) {
                return previous.outcome.rate(was);
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    private double load(int arc, double[] max, double price) {
        double load = 0;
        for (int k = 0; k < max.length; k++) {
            int flow = flows[start[arc] + k];
            load += Math.max(terms.min(flow), Math.min(max[k], Utilities.rateAt(terms.utility(flow), price)));
        }
        return load;
    }
}
