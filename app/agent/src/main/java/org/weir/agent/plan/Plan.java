package org.weir.agent.plan;

import org.weir.agent.estimate.Estimate;
import org.weir.agent.index.IndexedFlow;
import org.weir.agent.index.NetworkIndex;
import org.weir.agent.model.Settings;
import org.weir.solver.Problem;

/** One cycle's problem, and the parts that it was made of. Immutable, and linear in the total length of the paths. */
public final class Plan {
    /** Leaves flows a little above their lower bounds when those alone use up the allowed non-reliability. */
    private static final double LEVEL_MARGIN = 1.001;

    public final Settings settings;
    public final Estimate estimate;
    public final NetworkIndex network;
    public final LastShares last;
    public final Coverage coverage;
    public final FlowBounds bounds;
    public final Others others;
    public final ArcRoom room;
    public final ArcCosts costs;
    /** Feasible, in Mbit/s. Its arcs have the network's numbers, and its flows are the metered ones, in order. */
    public final Problem problem;

    private Plan(Estimate estimate, LastShares last, Settings settings) {
        this.settings = settings;
        this.estimate = estimate;
        this.last = last;
        network = estimate.network();
        double[] capacity = ArcRoom.capacities(estimate);
        coverage = new Coverage(estimate, last);
        bounds = new FlowBounds(estimate, coverage, capacity, settings);
        others = new Others(estimate, coverage, bounds, capacity, settings);
        room = new ArcRoom(estimate, coverage, bounds, others, capacity);
        costs = new ArcCosts(estimate, coverage, bounds, others, room, last);
        problem = pose(capacity);
    }

    /** The plan stage. */
    public static Plan of(Estimate estimate, LastShares last, Settings settings) {
        return new Plan(estimate, last, settings);
    }

    /** Returns what metered flows may be allotted of an arc before it is full or at its target. */
    public double room(int arc) {
        return Math.min(room.allottable(arc), costs.ceilings()[arc]);
    }

    private Problem pose(double[] capacity) {
        Problem.Builder builder = Problem.builder(capacity.length, network.flowCount());
        double leastNonReliability = 0;
        boolean someUnknown = false;
        for (int arc = 0; arc < capacity.length; arc++) {
            boolean known = Double.isFinite(capacity[arc]);
            someUnknown |= !known;
            // A problem's arcs need a capacity, and no flows can fill this one.
            double allottable = known ? room.allottable(arc) : FlowBounds.UNBOUNDED * (coverage.flowsOn(arc) + 1);
            builder.addArc(network.arcs().name(arc), allottable, costs.linear(arc), costs.quadratic(arc));
            leastNonReliability += costs.nonReliability(arc, room.least(arc));
        }
        for (int flow = 0; flow < network.flowCount(); flow++) {
            if (coverage.metered(flow)) {
                IndexedFlow indexed = network.flow(flow);
                double max = bounds.max(flow);
                if (someUnknown || indexed.arcs.length == 0) {
                    max = Math.min(max, FlowBounds.UNBOUNDED);
                }
                builder.addFlow(indexed.id, indexed.arcs, bounds.min(flow), max, bounds.utility(flow));
            }
        }
        if (Double.isFinite(settings.maxNonReliability())) {
            builder.maxNonReliability(Math.max(settings.maxNonReliability(), LEVEL_MARGIN * leastNonReliability));
        }
        return builder.build();
    }
}
