package org.weir.agent.allocate;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.weir.agent.index.ArcIndex;
import org.weir.agent.plan.FlowsByArc;
import org.weir.agent.plan.Plan;
import org.weir.solver.Problem;

/**
 * Max-min fairness: each contended arc is divided anew, from the root down to the flow, as if that one flow wanted
 * more. That is exact on one bottleneck. It leaves out what a group has on other arcs, which the next solve corrects.
 */
final class TreeRivalry implements Rivalry {
    private static final int ROOT = Problem.NO_GROUP;

    private final Tier tier;
    private final Plan plan;
    private final double[] share;
    private final int[] bottleneck;
    /** The flows that a contended arc did stop, whose share is their rate. */
    private final boolean[] stopped;

    TreeRivalry(Tier tier) {
        this.tier = tier;
        plan = tier.plan;
        share = new double[plan.network.flowCount()];
        bottleneck = new int[share.length];
        stopped = new boolean[share.length];
        for (int flow : tier.flows) {
            int arc = tier.congestion.held(flow) ? tier.congestion.stoppedAt(flow) : ArcIndex.ABSENT;
            stopped[flow] = arc >= 0 && contended(arc);
            share[flow] = stopped[flow] ? tier.congestion.rate(flow) : Double.POSITIVE_INFINITY;
            bottleneck[flow] = stopped[flow] ? arc : ArcIndex.ABSENT;
        }
        FlowsByArc crossing = new FlowsByArc(plan.network, tier::has, this::contended);
        for (int arc = 0; arc < plan.network.arcs().size(); arc++) {
            int[] flows = crossing.on(arc);
            if (Arrays.stream(flows).anyMatch(flow -> !stopped[flow])) {
                divide(arc, flows);
            }
        }
    }

    @Override
    public Standing standing(int flow) {
        return new Standing(share[flow], bottleneck[flow], 0, 0);
    }

    private boolean contended(int arc) {
        return tier.fills(arc) && tier.wantsAllOf(arc);
    }

    private void divide(int arc, int[] flows) {
        NavigableMap<Integer, Siblings> byGroup = gather(flows);
        byGroup.forEach((group, members) -> members.divide(group == ROOT ? tier.room(arc)
                : under(plan.problem.groupParent(group), byGroup)
                        .shareIfHungry(plan.problem.groupUtility(group), members.load())));
        for (int flow : flows) {
            double rate = tier.congestion.rate(flow);
            double here = stopped[flow] ? rate
                    : under(groupOf(flow), byGroup).shareIfHungry(plan.bounds.utility(flow), rate);
            if (here < share[flow]) {
                share[flow] = here;
                bottleneck[flow] = arc;
            }
        }
    }

    /** Returns the members of each group that has flows on an arc. A parent's number is below its children's. */
    private NavigableMap<Integer, Siblings> gather(int[] flows) {
        NavigableMap<Integer, Siblings> byGroup = new TreeMap<>();
        for (int flow : flows) {
            under(groupOf(flow), byGroup)
                    .add(plan.bounds.utility(flow), plan.bounds.min(flow), tier.congestion.rate(flow));
        }
        for (int group = byGroup.lastKey(); group != ROOT; group = byGroup.lowerKey(group)) {
            Siblings members = under(group, byGroup);
            under(plan.problem.groupParent(group), byGroup)
                    .add(plan.problem.groupUtility(group), members.least(), members.load());
        }
        return byGroup;
    }

    private static Siblings under(int group, Map<Integer, Siblings> byGroup) {
        return byGroup.computeIfAbsent(group, absent -> new Siblings());
    }

    private int groupOf(int flow) {
        return plan.network.flow(flow).trafficClass.groupNumber();
    }
}
