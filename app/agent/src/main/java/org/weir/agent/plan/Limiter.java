package org.weir.agent.plan;

import org.weir.agent.policy.Utilities;

/**
 * Turns rates into limits. A flow that wants more than its rate is limited to it. Any other is limited to the share
 * that it would get if it wanted more, so that it has that share the moment it wakes.
 */
final class Limiter {
    /** A limit that its flow is far from using may be this many thresholds out of date. */
    private static final double UNUSED_LIMIT_THRESHOLDS = 3;
    /** The overload that skipped changes may cause when following demand; with fixed shares, rounding alone. */
    private static final double OVERLOAD = 0.006;
    private static final double ROUNDING = 1e-12;
    private static final double PRICE_ERROR = 1.05;

    private final Inputs inputs;
    private final Outcome outcome;
    private final Terms terms;

    Limiter(Inputs inputs, Outcome outcome) {
        this.inputs = inputs;
        this.outcome = outcome;
        this.terms = inputs.terms;
    }

    /** Returns each flow's limit, or 0 if it is not metered. */
    double[] limits() {
        double[] limits = new double[inputs.roster.flowCount()];
        double[] ideal = new double[limits.length];
        double[] expectedLoad = new double[inputs.roster.arcs.size()];
        for (int flow = 0; flow < limits.length; flow++) {
            if (inputs.coverage.metered(flow)) {
                ideal[flow] = inWholeKilobits(Math.max(terms.assured(flow), ideal(flow)));
                limits[flow] = steady(flow, ideal[flow]);
                double expected = outcome.held(flow) ? limits[flow] : outcome.rate(flow);
                for (int arc : inputs.roster.member(flow).arcs) {
                    expectedLoad[arc] += expected;
                }
            }
        }
        for (int flow = 0; flow < limits.length; flow++) {
            if (limits[flow] > ideal[flow] && outcome.held(flow) && overloads(flow, expectedLoad)) {
                limits[flow] = ideal[flow];
            }
        }
        return limits;
    }

    /** Rounds down as a meter does, but not for the last bit a second that a solve leaves, and never to 0. */
    private static double inWholeKilobits(double rate) {
        return Math.max(1, Math.floor(rate * 1000 + 0.001)) / 1000;
    }

    private double ideal(int flow) {
        double cap = Math.min(Terms.UNBOUNDED, inputs.roster.classOf(flow).cap());
        double applied = inputs.usage[flow].applied();
        if (!outcome.feasible() && applied > 0) {
            return Math.min(cap, applied);
        }
        double rate = outcome.rate(flow);
        int bottleneck = outcome.bottleneck(flow);
        boolean unbounded = !Double.isFinite(terms.demand(flow));
        if (outcome.feasible() && outcome.held(flow) && (unbounded || pricedOut(flow))) {
            return rate;
        }
        double ceiling = Terms.least(inputs.risk.room(), inputs.roster.member(flow).arcs, cap);
        return Math.max(rate, bottleneck < 0 ? ceiling : Math.min(ceiling, shareIfHungry(flow, bottleneck)));
    }

    /** Tells a flow that the price holds below its demand from one that an unfinished solve left a little short. */
    private boolean pricedOut(int flow) {
        return outcome.bottleneck(flow) >= 0
                && terms.utility(flow).marginal(terms.max(flow)) <= PRICE_ERROR * outcome.pathPrice(flow);
    }

    /**
     * At today's price the flow would take b, but by taking more it raises the price. Among log flows on one
     * bottleneck, of which those that want more have H, it ends with exactly (H + its rate)·b / (b + H).
     */
    private double shareIfHungry(int flow, int bottleneck) {
        double atPrice = Utilities.rateAt(terms.utility(flow), outcome.pathPrice(flow));
        double yielding = outcome.heldLoad(bottleneck);
        return yielding > 0 ? (yielding + outcome.rate(flow)) / (1 + yielding / atPrice) : atPrice;
    }

    /** Prefers the limit that is on the switch, and then the one that was last asked for, if it is near enough. */
    private double steady(int flow, double ideal) {
        Usage usage = inputs.usage[flow];
        if (nearEnough(flow, usage.applied(), ideal)) {
            return usage.applied();
        }
        return nearEnough(flow, usage.lastLimit(), ideal) ? usage.lastLimit() : ideal;
    }

    private boolean nearEnough(int flow, double old, double ideal) {
        double threshold = inputs.settings.changeThreshold();
        if (!outcome.held(flow) && old >= outcome.rate(flow)) {
            threshold *= UNUSED_LIMIT_THRESHOLDS;
        }
        return old > 0 && Math.abs(ideal - old) <= threshold * old && old <= inputs.roster.classOf(flow).cap()
                && old >= inWholeKilobits(terms.assured(flow));
    }

    private boolean overloads(int flow, double[] expectedLoad) {
        double tolerance = inputs.settings.followDemand() ? OVERLOAD : ROUNDING;
        for (int arc : inputs.roster.member(flow).arcs) {
            if (expectedLoad[arc] > (1 + tolerance) * inputs.background.usable(arc)) {
                return true;
            }
        }
        return false;
    }
}
