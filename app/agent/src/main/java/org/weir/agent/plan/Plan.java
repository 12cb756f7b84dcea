package org.weir.agent.plan;

import java.util.Arrays;
import org.weir.agent.estimate.Estimate;
import org.weir.agent.index.IndexedFlow;
import org.weir.agent.index.NetworkIndex;
import org.weir.agent.model.Settings;
import org.weir.agent.policy.Group;
import org.weir.agent.policy.TrafficClass;
import org.weir.solver.Fairness;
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
    /** Feasible, in Mbit/s. It has the network's numbers of arcs and groups, and the metered flows in order. */
    public final Problem problem;

    private Plan(Estimate estimate, LastShares last, Settings settings) {
        this.settings = settings;
        this.estimate = estimate;
        this.last = last;
        network = estimate.network();
        double[] capacity = ArcRoom.capacities(estimate);
        coverage = new Coverage(estimate, last);
        bounds = new FlowBounds(estimate, coverage, capacity, last, settings);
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

    /**
     * Returns the most that the solve may allot of an arc. A target load is a price where one price serves all flows,
     * and else a cap, which only guarantees may exceed.
     */
    public double allottable(int arc) {
        double most = room.allottable(arc);
        return network.policy().ranksFlows()
                ? Math.min(most, Math.max(room(arc), room.least(arc) / FlowBounds.SAFE)) : most;
    }

    private Problem pose(double[] capacity) {
        Fairness fairness = network.policy().fairness();
        Problem.Builder builder = Problem.builder(capacity.length, network.flowCount()).fairness(fairness);
        double leastNonReliability = 0;
        boolean someUnknown = false;
        for (int arc = 0; arc < network.arcs().sizeWithoutGroups(); arc++) {
            boolean known = Double.isFinite(capacity[arc]);
            someUnknown |= !known;
            // A problem's arcs need a capacity, and no flows can fill this one.
            double allottable = known ? allottable(arc) : FlowBounds.UNBOUNDED * (coverage.flowsOn(arc) + 1);
            builder.addArc(network.arcs().name(arc), allottable, costs.linear(arc), costs.quadratic(arc));
            leastNonReliability += costs.nonReliability(arc, room.least(arc));
        }
        for (Group group : network.policy().groups()) {
            Group parent = group.parent();
            builder.addGroup(group.name(), parent == null ? Problem.NO_GROUP : parent.number(), group.utility(),
                    group.cap());
        }
        for (int flow = 0; flow < network.flowCount(); flow++) {
            if (coverage.metered(flow)) {
                poseFlow(builder, flow, someUnknown);
            }
        }
        if (Double.isFinite(settings.maxNonReliability()) && fairness == Fairness.UTILITY) {
            builder.maxNonReliability(Math.max(settings.maxNonReliability(), LEVEL_MARGIN * leastNonReliability));
        }
        return builder.build();
    }

    private void poseFlow(Problem.Builder builder, int flow, boolean someUnknown) {
        IndexedFlow indexed = network.flow(flow);
        TrafficClass terms = indexed.trafficClass;
        int[] path = posed(indexed.arcs, terms);
        double max = bounds.max(flow);
        if (someUnknown || path.length == 0) {
            max = Math.min(max, FlowBounds.UNBOUNDED);
        }
        // Max-min fairness takes one path. The route stage undoes a split in the cycle that finds it so.
        int posed = indexed.paths.length == 0 || network.policy().fairness() == Fairness.MAX_MIN
                ? builder.addFlow(indexed.id, path, indexed.paths.length == 0 ? bounds.min(flow) : 0, max,
                        bounds.utility(flow))
                : builder.addSplitFlow(indexed.id,
                        Arrays.stream(indexed.paths).map(one -> posed(one, terms)).toArray(int[][]::new),
                        bounds.min(flow), max, bounds.utility(flow));
        if (terms.priority() != 0) {
            builder.setPriority(posed, terms.priority());
        }
        if (terms.group() != null) {
            builder.setGroup(posed, terms.groupNumber());
        }
    }

    /** The problem has a group's cap as the group's max, and not as a pool. */
    private int[] posed(int[] path, TrafficClass terms) {
        return terms.group() == null ? path
                : Arrays.stream(path).filter(arc -> arc < network.arcs().sizeWithoutGroups()).toArray();
    }
}
