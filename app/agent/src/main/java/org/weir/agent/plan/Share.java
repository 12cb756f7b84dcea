package org.weir.agent.plan;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weir.agent.model.Flow;
import org.weir.agent.policy.TrafficClass;
import org.weir.agent.policy.Utilities;

/** One flow's part in an {@link Allocation}. Of an unmetered flow, only the measured figures mean anything. */
public final class Share {
    private static final double NEAR = 0.005;

    /** What decides a flow's rate. */
    public enum Bound {
        UNMETERED, DEMAND, CAP, TOTAL_CAP, GUARANTEE, FLOOR, BOTTLENECK, RISK, UTILITY, NOTHING
    }

    private final Allocation allocation;
    private final Inputs inputs;
    private final int flow;

    Share(Allocation allocation, int flow) {
        this.allocation = allocation;
        this.inputs = allocation.inputs;
        this.flow = flow;
    }

    public Flow flow() {
        return inputs.roster.member(flow).flow;
    }

    public TrafficClass trafficClass() {
        return inputs.roster.classOf(flow);
    }

    public boolean metered() {
        return inputs.coverage.metered(flow);
    }

    /** Returns why it is not metered, or null if it is. */
    public @Nullable String reason() {
        return inputs.coverage.reason(flow);
    }

    /** Returns its class's weight, or its part of that if the class shares it. */
    public double weight() {
        return inputs.terms.weight(flow);
    }

    /** Returns the guarantee that its class or its intent gives it, or 0. */
    public double promised() {
        return inputs.terms.promised(flow);
    }

    /** Returns as much of that as fits. */
    public double guarantee() {
        return Math.min(promised(), inputs.terms.assured(flow));
    }

    /** Returns infinity if it may want any rate. */
    public double demand() {
        return inputs.terms.demand(flow);
    }

    public double rate() {
        return allocation.outcome.rate(flow);
    }

    public double limit() {
        return allocation.limit(flow);
    }

    /** Tells whether its counters have given a rate yet. */
    public boolean measured() {
        return inputs.usage[flow].measured();
    }

    /** Returns what it sends to its meter. */
    public double offered() {
        return inputs.usage[flow].offered();
    }

    /** Returns what it gets past its meter. */
    public double passed() {
        return inputs.usage[flow].passed();
    }

    /** Returns the arcs of its path. */
    public List<ArcUse> path() {
        List<ArcUse> path = new ArrayList<>();
        for (int arc : inputs.roster.member(flow).arcs) {
            if (!inputs.roster.arcs.isPool(arc)) {
                path.add(new ArcUse(allocation, arc));
            }
        }
        return path;
    }

    /** Returns the arc that holds it back most, or would if it wanted more; null if none does. */
    public @Nullable ArcUse bottleneck() {
        int arc = allocation.outcome.bottleneck(flow);
        return arc < 0 || !metered() || inputs.roster.arcs.isPool(arc) ? null : new ArcUse(allocation, arc);
    }

    /** Returns what decides its rate. */
    public Bound bound() {
        if (!metered()) {
            return Bound.UNMETERED;
        }
        if (rate() >= (1 - NEAR) * trafficClass().cap()) {
            return Bound.CAP;
        }
        int arc = allocation.outcome.bottleneck(flow);
        if (!allocation.held(flow) || (arc < 0 && Double.isFinite(demand()))) {
            return Bound.DEMAND;
        }
        if (arc < 0) {
            boolean sated = rate() >= (1 - NEAR) * Utilities.rateAt(inputs.terms.utility(flow), 0);
            return sated ? Bound.UTILITY : Bound.NOTHING;
        }
        if (rate() <= (1 + NEAR) * inputs.terms.assured(flow)) {
            return guarantee() >= inputs.terms.assured(flow) ? Bound.GUARANTEE : Bound.FLOOR;
        }
        if (inputs.roster.arcs.isPool(arc)) {
            return Bound.TOTAL_CAP;
        }
        return allocation.outcome.scarcity(arc) > NEAR * allocation.outcome.riskPrice(arc)
                ? Bound.BOTTLENECK : Bound.RISK;
    }
}
