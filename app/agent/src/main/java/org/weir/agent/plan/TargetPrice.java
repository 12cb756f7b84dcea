package org.weir.agent.plan;

import java.util.Arrays;
import org.weir.agent.index.NetworkIndex;

/**
 * Finds the price at which the flows on an arc would load it to its target. For log flows that want any rate this is
 * the sum of their weights over the target; the search makes it hold for any utility, cap, guarantee and demand.
 */
final class TargetPrice {
    private static final double PRECISION = 1e-4;

    private final FlowBounds bounds;
    private final int[] flows;
    private final double[] max;

    TargetPrice(NetworkIndex network, FlowBounds bounds, LastShares last, int arc, int[] flows) {
        this.bounds = bounds;
        this.flows = flows;
        max = new double[flows.length];
        for (int k = 0; k < flows.length; k++) {
            boolean heldElsewhere = Arrays.stream(network.flow(flows[k]).arcs)
                    .anyMatch(other -> other != arc && last.wasFull(network.arcs().name(other)));
            max[k] = Math.min(bounds.max(flows[k]),
                    heldElsewhere ? last.heldRate(network.was(flows[k])) : Double.POSITIVE_INFINITY);
        }
    }

    /** Returns the price for a target; if the flows want less than that, a price that slows none of them. */
    double at(double target) {
        double low = Double.POSITIVE_INFINITY;
        double high = 0;
        boolean sated = false;
        for (int flow : flows) {
            double atTarget = bounds.utility(flow).marginal(target);
            sated |= atTarget <= 0;
            low = atTarget > 0 ? Math.min(low, atTarget) : low;
            high = Math.max(high, bounds.utility(flow).marginal(target / flows.length / flows.length));
        }
        if (high <= 0) {
            return 0;
        }
        // Just under the least marginal utility, which for a linear flow is the price at which it stops.
        low *= 1 - PRECISION;
        // Any price slows a flow that is sated below the target, so it gets a negligible one.
        low = sated ? Math.min(low, high * PRECISION * PRECISION) : low;
        if (load(low) <= target) {
            return low;
        }
        while (high > low * (1 + PRECISION)) {
            double middle = Math.sqrt(low) * Math.sqrt(high);
            if (load(middle) > target) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    private double load(double price) {
        double load = 0;
        for (int k = 0; k < flows.length; k++) {
            int flow = flows[k];
            load += Math.max(bounds.min(flow), Math.min(max[k], bounds.utility(flow).rateAt(price)));
        }
        return load;
    }
}
