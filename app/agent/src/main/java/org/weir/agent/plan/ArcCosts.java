package org.weir.agent.plan;

import org.jspecify.annotations.Nullable;
import org.weir.agent.estimate.ArcEstimate;
import org.weir.agent.estimate.Estimate;
import org.weir.agent.index.NetworkIndex;
import org.weir.agent.policy.LinkPolicy;

/** Each arc's non-reliability, from the policy and from its health. */
public final class ArcCosts {
    private final double[] targetLoad;
    private final double[] ceiling;
    private final double[] linear;
    private final double[] quadratic;
    private final boolean[] rawCoefficients;
    private final @Nullable String[] causes;

    ArcCosts(Estimate estimate, Coverage coverage, FlowBounds bounds, Others others, ArcRoom room, LastShares last) {
        NetworkIndex network = estimate.network();
        int size = network.arcs().size();
        targetLoad = new double[size];
        ceiling = new double[size];
        linear = new double[size];
        quadratic = new double[size];
        rawCoefficients = new boolean[size];
        causes = new String[size];
        for (int arc = 0; arc < size; arc++) {
            targetLoad[arc] = 1;
            if (!network.arcs().isPool(arc) && Double.isFinite(room.capacity(arc))) {
                ArcEstimate known = estimate.arc(arc);
                assess(arc, known, network.policy().link(known.arc().id()), others.rate(arc));
            }
            ceiling[arc] =
                    targetLoad[arc] < 1 ? others.leave(arc, targetLoad[arc] * room.capacity(arc)) : room.open(arc);
        }
        if (!network.policy().ranksFlows()) {
            priceTargets(network, coverage, bounds, last);
        }
    }

    private void priceTargets(NetworkIndex network, Coverage coverage, FlowBounds bounds, LastShares last) {
        FlowsByArc flows = new FlowsByArc(network, coverage::metered, arc -> targetLoad[arc] < 1);
        for (int arc = 0; arc < targetLoad.length; arc++) {
            if (targetLoad[arc] < 1) {
                // The slope of b·load² at the target is then the price at which the flows take just the target.
                quadratic[arc] += new TargetPrice(network, bounds, last, arc, flows.on(arc)).at(ceiling[arc])
                        / (2 * ceiling[arc]);
            }
        }
    }

    private void assess(int arc, ArcEstimate known, LinkPolicy set, double others) {
        // The solve sees only the metered load, on top of the rest.
        linear[arc] = set.linear() + 2 * set.quadratic() * others;
        quadratic[arc] = set.quadratic();
        rawCoefficients[arc] = set.linear() > 0 || set.quadratic() > 0;
        targetLoad[arc] = Math.min(set.targetLoad(), known.targetLoad());
        if (known.targetLoad() < set.targetLoad()) {
            causes[arc] = known.ailment();
        } else if (rawCoefficients[arc] || set.targetLoad() < 1) {
            causes[arc] = "the policy says so";
        }
    }

    /** Returns 1 for an arc that may be filled. */
    public double targetLoad(int arc) {
        return targetLoad[arc];
    }

    /** Returns, by arc, what metered flows may load it with before it is full or at its target. */
    public double[] ceilings() {
        return ceiling;
    }

    double linear(int arc) {
        return linear[arc];
    }

    double quadratic(int arc) {
        return quadratic[arc];
    }

    public double nonReliability(int arc, double load) {
        return (linear[arc] + quadratic[arc] * load) * load;
    }

    public double marginalNonReliability(int arc, double load) {
        return linear[arc] + 2 * quadratic[arc] * load;
    }

    public boolean hasRawCoefficients(int arc) {
        return rawCoefficients[arc];
    }

    /** Returns why the arc counts as unreliable, or null if it does not. */
    public @Nullable String cause(int arc) {
        return causes[arc];
    }
}
