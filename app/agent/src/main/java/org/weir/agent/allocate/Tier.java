package org.weir.agent.allocate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weir.agent.index.ArcIndex;
import org.weir.agent.index.IndexedFlow;
import org.weir.agent.plan.FlowBounds;
import org.weir.agent.plan.Plan;

/** The metered flows of one priority, and the arcs as they see them: after all guarantees and all higher tiers. */
final class Tier {
    /** Higher tiers that leave less than this part of an arc meant to leave nothing. */
    private static final double CRUMBS = 0.002;

    final Plan plan;
    final Congestion congestion;
    final int priority;
    final int[] flows;

    private final int number;
    /** By arc: what higher tiers are allotted beyond their lower bounds. */
    private final double[] gainedAbove;
    /** By arc: what other tiers do send, of what this one cannot take from them. */
    private final double[] sentElsewhere;
    private final double[] least;
    private final double[] gained;
    private final double[] heldLoad;
    private final double[] wanted;
    private final double[] ceiling;

    private Tier(Congestion congestion, int number, double[] gainedAbove, double[] sentElsewhere) {
        this.plan = congestion.plan;
        this.congestion = congestion;
        this.number = number;
        this.gainedAbove = gainedAbove;
        this.sentElsewhere = sentElsewhere;
        priority = plan.problem.priorities()[number];
        flows = IntStream.range(0, plan.network.flowCount()).filter(this::has).toArray();
        least = new double[gainedAbove.length];
        gained = new double[least.length];
        heldLoad = new double[least.length];
        wanted = new double[least.length];
        ceiling = plan.costs.ceilings().clone();
        Arrays.stream(flows).forEach(this::count);
        for (int arc = 0; arc < least.length; arc++) {
            sentElsewhere[arc] = Math.max(0, sentElsewhere[arc] - least[arc]);
            ceiling[arc] -= sentElsewhere[arc];
        }
    }

    static Tier highest(Congestion congestion) {
        double[] lowerBounds = new double[congestion.plan.network.arcs().size()];
        Arrays.setAll(lowerBounds, congestion.plan.room::least);
        return new Tier(congestion, 0, new double[lowerBounds.length], lowerBounds);
    }

    /** Returns the tier below this one, or null. */
    @Nullable Tier next() {
        if (number + 1 == plan.problem.priorities().length) {
            return null;
        }
        double[] gainedSoFar = new double[gained.length];
        Arrays.setAll(gainedSoFar, arc -> gainedAbove[arc] + gained[arc]);
        double[] sent = sentElsewhere.clone();
        for (int flow : flows) {
            plan.network.flow(flow).addTo(sent, Math.min(congestion.rate(flow), wants(flow)));
        }
        return new Tier(congestion, number + 1, gainedSoFar, sent);
    }

    private void count(int flow) {
        double rate = congestion.rate(flow);
        double min = plan.bounds.min(flow);
        double held = congestion.held(flow) ? rate : 0;
        double wants = wants(flow);
        double reserved = reserved(flow);
        IndexedFlow indexed = plan.network.flow(flow);
        for (int hop = 0; hop < indexed.arcs.length; hop++) {
            int arc = indexed.arcs[hop];
            double part = congestion.part(flow, hop);
            least[arc] += indexed.part(hop) * min;
            gained[arc] += part * rate - indexed.part(hop) * min;
            heldLoad[arc] += part * held;
            wanted[arc] += part > 0 ? part * wants : 0;
            ceiling[arc] -= indexed.part(hop) * reserved;
        }
    }

    /** Returns what the flow would send if no arc held it back: its demand, less any headroom. */
    private double wants(int flow) {
        FlowBounds bounds = plan.bounds;
        return Double.isFinite(bounds.demand(flow))
                ? Math.min(bounds.max(flow), Math.max(plan.estimate.flow(flow).expected(), bounds.keptFree(flow)))
                : bounds.max(flow);
    }

    private double reserved(int flow) {
        return plan.network.flow(flow).trafficClass.reserved() ? plan.bounds.assured(flow) : 0;
    }

    boolean has(int flow) {
        return plan.coverage.metered(flow) && plan.network.flow(flow).trafficClass.priority() == priority;
    }

    /** Returns the arc's load once this tier is served, with the lower bounds of those below. */
    double load(int arc) {
        return plan.room.least(arc) + gainedAbove[arc] + gained[arc];
    }

    /** Returns what this tier's flows may be allotted of the arc, together. */
    double room(int arc) {
        return plan.allottable(arc) - plan.room.least(arc) - gainedAbove[arc] + least[arc];
    }

    /** Returns the part of this tier's load whose flows want more. */
    double heldLoad(int arc) {
        return heldLoad[arc];
    }

    boolean fills(int arc) {
        return congestion.feasible() && load(arc) >= Congestion.FULL * plan.allottable(arc);
    }

    /** Tells whether the flows would overrun the arc. If only headroom fills it, there is no reason to slow anyone. */
    boolean wantsAllOf(int arc) {
        return congestion.feasible() && sentElsewhere[arc] + wanted[arc] > Congestion.FULL * plan.room(arc);
    }

    /** Returns the first arc or pool on the flow's path of which higher tiers leave nothing, or a negative number. */
    int takenAbove(int flow) {
        for (int hop = 0; number > 0 && hop < plan.network.flow(flow).arcs.length; hop++) {
            int arc = plan.network.flow(flow).arcs[hop];
            double free = plan.allottable(arc) - plan.room.least(arc);
            if (gainedAbove[arc] > Math.max(0, (1 - CRUMBS) * free) && wantsAllOf(arc)) {
                return arc;
            }
        }
        return ArcIndex.ABSENT;
    }

    /** Returns the most that the flow could send without taking from a higher tier or from a reserved guarantee. */
    double ceiling(int flow) {
        IndexedFlow indexed = plan.network.flow(flow);
        double most = indexed.mostWithin(ceiling) + reserved(flow);
        return Math.min(most, Math.min(FlowBounds.UNBOUNDED, indexed.trafficClass.cap()));
    }
}
