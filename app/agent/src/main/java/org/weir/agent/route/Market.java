package org.weir.agent.route;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weir.agent.allocate.Allocation;
import org.weir.agent.allocate.ArcUse;
import org.weir.agent.allocate.Share;
import org.weir.agent.model.ArcId;
import org.weir.agent.plan.FlowBounds;
import org.weir.agent.plan.Plan;
import org.weir.solver.Fairness;
import org.weir.solver.Solution;

/** What the arcs of one allocation cost, and have to offer, to a flow that might move. Immutable. */
final class Market {

    /** A move must be worth as much as this much more rate would be to the flow. */
    static final double WORTH_A_MOVE = 0.1;

    private static final double FULL = 0.98;
    /** Keeps costs positive and finite. */
    private static final double LEAST_RATE = 1e-6;

    final Allocation allocation;
    private final Plan plan;
    private final List<ArcUse> arcs;
    /** Max-min fairness has no prices. These stand in: 1 over the highest rate for a unit of weight on a full arc. */
    private final double @Nullable [] levelPrices;

    Market(Allocation allocation) {
        this.allocation = allocation;
        plan = allocation.plan();
        arcs = allocation.arcs();
        levelPrices = plan.problem.fairness() == Fairness.MAX_MIN ? levelPrices() : null;
    }

    /** Returns what a flow's utility would gain for each part by which its rate grew. For log, that is its weight. */
    static double stake(Share share) {
        double stake = share.rate() * share.utility().marginal(share.rate());
        return stake > 0 && Double.isFinite(stake) ? stake : share.weight();
    }

    /** Returns what it costs the flow, and those that it competes with, to be on these arcs. */
    double burden(Share share, List<ArcId> path) {
        double price = 0;
        for (ArcId id : path) {
            int arc = plan.network.arcs().number(id);
            price += arc < 0 ? 0 : price(share, arc);
        }
        return share.rate() * price + stake(share) * faults(path);
    }

    /** Returns the burden of the cheapest of the paths that the flow is on. */
    double burden(Share share) {
        return Detours.pathsOf(share.flow()).stream().mapToDouble(path -> burden(share, path)).min().orElse(0);
    }

    /** Returns by how much the burden must fall for a move to have a chance. Prices overrate a move, never under. */
    double leastRelief(Share share) {
        return WORTH_A_MOVE * (isHeld(share) ? Math.min(stake(share), burden(share)) : stake(share));
    }

    /** Returns how bad the links' own errors and flaps are: 0 for healthy ones, and 1 for each of the worst. */
    double faults(List<ArcId> path) {
        return path.stream().mapToInt(plan.network.arcs()::number).filter(arc -> arc >= 0)
                .mapToDouble(arc -> 2 * (1 - plan.estimate.arc(arc).targetLoad())).sum();
    }

    /** Returns a cost for each of the links that is in the allocation: less, the more the flow could get there. */
    Map<ArcId, Double> costs(Share share, Iterable<ArcId> links) {
        Map<ArcId, Double> costs = new LinkedHashMap<>();
        for (ArcId id : links) {
            int arc = plan.network.arcs().number(id);
            if (arc >= 0) {
                double rate = Math.min(FlowBounds.UNBOUNDED, Math.max(LEAST_RATE, attainable(share, arc)));
                costs.put(id, 1 / rate + faults(List.of(id)) / Math.max(LEAST_RATE, share.rate()));
            }
        }
        return costs;
    }

    /** Returns what nobody is allotted of an arc. */
    double spare(ArcId id) {
        int arc = plan.network.arcs().number(id);
        return arc < 0 ? 0 : Math.max(0, plan.room(arc) - arcs.get(arc).load());
    }

    double load(ArcId id) {
        int arc = plan.network.arcs().number(id);
        return arc < 0 ? 0 : arcs.get(arc).load();
    }

    static boolean isHeld(Share share) {
        return share.rate() < FULL * Math.min(share.demand(), share.trafficClass().cap());
    }

    private double attainable(Share share, int arc) {
        double room = plan.room(arc);
        double price = price(share, arc);
        boolean own = share.flow().path().contains(arcs.get(arc).id());
        double spare = room - arcs.get(arc).load() + (own ? share.rate() : 0);
        double rivals = price > 0 && Double.isFinite(room) ? price * room / stake(share) : arcs.get(arc).flows();
        return Math.max(spare, room / Math.max(1, rivals + (own ? 0 : 1)));
    }

    /** A flow that has all it wants can only help the tier that fills the arc. */
    private double price(Share share, int arc) {
        if (levelPrices != null) {
            return levelPrices[arc];
        }
        Solution solution = allocation.solution();
        return isHeld(share) ? solution.price(arc, share.trafficClass().priority()) : solution.price(arc);
    }

    private double[] levelPrices() {
        double[] levels = new double[plan.network.arcs().size()];
        List<Share> shares = allocation.shares();
        for (int flow = 0; flow < shares.size(); flow++) {
            for (int arc : plan.network.flow(flow).arcs) {
                levels[arc] = Math.max(levels[arc], shares.get(flow).rate() / shares.get(flow).weight());
            }
        }
        return IntStream.range(0, arcs.size()).mapToDouble(arc ->
                levels[arc] > 0 && arcs.get(arc).load() >= FULL * plan.room(arc) ? 1 / levels[arc] : 0).toArray();
    }
}
