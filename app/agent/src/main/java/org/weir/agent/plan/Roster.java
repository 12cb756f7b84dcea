package org.weir.agent.plan;

import com.google.common.collect.ImmutableList;
import java.util.List;
import org.weir.agent.model.Flow;
import org.weir.agent.model.Observation;
import org.weir.agent.model.SkippedIntent;
import org.weir.agent.policy.Policy;
import org.weir.agent.policy.TrafficClass;

/** One cycle's flows and arcs as numbers, and where each flow stood in the cycle before. */
final class Roster {
    static final Roster NONE = new Roster();

    final Policy policy;
    /** The policy's classes, then the default one. */
    final List<TrafficClass> classes;
    final ArcTable arcs;
    final List<SkippedIntent> skipped;

    private final long timeMillis;
    private final Member[] members;
    private final int[] was;
    private final int[] hashes;
    /** An open-addressed table of flow numbers plus one; a map would cost as much as the rest of the plan. */
    private final int[] slots;

    private Roster() {
        policy = Policy.none();
        classes = List.of(TrafficClass.DEFAULT);
        arcs = new ArcTable(List.of(), classes);
        skipped = List.of();
        timeMillis = 0;
        members = new Member[0];
        was = new int[0];
        hashes = new int[0];
        slots = new int[1];
    }

    Roster(Observation observation, Policy policy, Roster before) {
        this.policy = policy;
        classes = ImmutableList.<TrafficClass>builder().addAll(policy.classes()).add(TrafficClass.DEFAULT).build();
        arcs = new ArcTable(observation.arcs(), classes);
        skipped = observation.skipped();
        timeMillis = observation.timeMillis();
        members = new Member[observation.flows().size()];
        was = new int[members.length];
        hashes = new int[members.length];
        slots = new int[Integer.highestOneBit(members.length + 1) * 4];
        enlist(observation.flows(), before);
    }

    private void enlist(List<Flow> flows, Roster before) {
        boolean sameClasses = policy == before.policy;
        boolean sameNumbers = sameClasses && arcs.numbersLike(before.arcs);
        int expected = 0;
        for (int index = 0; index < members.length; index++) {
            Flow flow = flows.get(index);
            int old = before.holds(expected, flow) ? expected : before.find(flow.id());
            if (sameClasses && before.holds(old, flow)) {
                Member member = before.members[old];
                members[index] = sameNumbers ? member : new Member(flow, member.classIndex, arcs);
            } else {
                members[index] = new Member(flow, policy.classify(flow), arcs);
            }
            was[index] = old;
            expected = old < 0 ? expected : old + 1;
            hashes[index] = old < 0 ? hash(flow.id()) : before.hashes[old];
            int slot = hashes[index] & (slots.length - 1);
            while (slots[slot] != 0) {
                slot = (slot + 1) & (slots.length - 1);
            }
            slots[slot] = index + 1;
        }
    }

    private boolean holds(int index, Flow flow) {
        return index >= 0 && index < members.length && members[index].isOf(flow);
    }

    /** Ids differ in their last few characters, so their own hash codes would fill runs of slots. */
    private static int hash(String id) {
        return Integer.reverse(id.hashCode() * 0x9E3779B9);
    }

    /** Returns the number of the flow with this id, or -1. */
    int find(String id) {
        int hash = hash(id);
        for (int slot = hash & (slots.length - 1); slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            int flow = slots[slot] - 1;
            if (hashes[flow] == hash && members[flow].id.equals(id)) {
                return flow;
            }
        }
        return -1;
    }

    long timeMillis() {
        return timeMillis;
    }

    int flowCount() {
        return members.length;
    }

    Member member(int flow) {
        return members[flow];
    }

    TrafficClass classOf(int flow) {
        return classes.get(members[flow].classIndex);
    }

    /** Returns the flow's number in the cycle before, or -1 if it is new. */
    int was(int flow) {
        return was[flow];
    }
}
