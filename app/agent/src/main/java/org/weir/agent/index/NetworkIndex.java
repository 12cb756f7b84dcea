package org.weir.agent.index;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.DeviceId;
import org.weir.agent.model.Flow;
import org.weir.agent.model.MeterState;
import org.weir.agent.model.Observation;
import org.weir.agent.model.SwitchReport;
import org.weir.agent.policy.Policy;
import org.weir.agent.policy.TrafficClass;

/** An observation under a policy, with its flows and arcs as numbers, and each flow's number in the one before. */
public final class NetworkIndex {
    public static final NetworkIndex NONE =
            new NetworkIndex(new Observation.Builder().timeMillis(0).build(), Policy.none());

    private final Observation observation;
    private final Policy policy;
    private final List<TrafficClass> classes;
    private final ArcIndex arcs;
    private final IndexedFlow[] flows;
    private final @Nullable MeterState[] meters;
    private final int[] was;
    private final int[] hashes;
    /** An open-addressed table of flow numbers plus one; a map would cost as much as the rest of the plan. */
    private final int[] slots;

    private NetworkIndex(Observation observation, Policy policy) {
        this.observation = observation;
        this.policy = policy;
        classes = ImmutableList.<TrafficClass>builder().addAll(policy.classes()).add(TrafficClass.DEFAULT).build();
        arcs = new ArcIndex(observation.arcs(), classes, policy.groups());
        flows = new IndexedFlow[observation.flows().size()];
        meters = new MeterState[flows.length];
        was = new int[flows.length];
        hashes = new int[flows.length];
        slots = new int[Integer.highestOneBit(flows.length + 1) * 4];
    }

    /** Returns the index of a later observation. Only the flows that changed are classified and numbered anew. */
    public NetworkIndex next(Observation later, Policy laterPolicy) {
        NetworkIndex next = new NetworkIndex(later, laterPolicy);
        next.enlist(this);
        next.findMeters(this);
        return next;
    }

    private void enlist(NetworkIndex before) {
        List<Flow> observed = observation.flows();
        boolean sameClasses = policy == before.policy;
        boolean sameNumbers = sameClasses && arcs.numbersLike(before.arcs);
        int expected = 0;
        for (int number = 0; number < flows.length; number++) {
            Flow flow = observed.get(number);
            int old = before.holds(expected, flow) ? expected : before.find(flow.id());
            if (sameNumbers && before.holds(old, flow)) {
                flows[number] = before.flows[old];
            } else {
                int classIndex =
                        sameClasses && before.holds(old, flow) ? before.flows[old].classIndex : policy.classify(flow);
                flows[number] = new IndexedFlow(flow, classIndex, classes.get(classIndex), arcs);
            }
            was[number] = old;
            expected = old < 0 ? expected : old + 1;
            hashes[number] = old < 0 ? hash(flow.id()) : before.hashes[old];
            int slot = hashes[number] & (slots.length - 1);
            while (slots[slot] != 0) {
                slot = (slot + 1) & (slots.length - 1);
            }
            slots[slot] = number + 1;
        }
    }

    /** A switch that gave no report still has the meters that it had. */
    private void findMeters(NetworkIndex before) {
        Map<DeviceId, SwitchReport> reports = observation.switches();
        for (int number = 0; number < flows.length; number++) {
            SwitchReport report = reports.get(flows[number].device);
            if (report != null) {
                meters[number] = report.meters().get(flows[number].id);
            } else if (was[number] >= 0) {
                meters[number] = before.meters[was[number]];
            }
        }
    }

    private boolean holds(int number, Flow flow) {
        return number >= 0 && number < flows.length && flows[number].isOf(flow);
    }

    /** Ids differ in their last few characters, so their own hash codes would fill runs of slots. */
    private static int hash(String id) {
        return Integer.reverse(id.hashCode() * 0x9E3779B9);
    }

    /** Returns the number of the flow with this id, or -1. */
    public int find(String id) {
        int hash = hash(id);
        for (int slot = hash & (slots.length - 1); slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            int flow = slots[slot] - 1;
            if (hashes[flow] == hash && flows[flow].id.equals(id)) {
                return flow;
            }
        }
        return -1;
    }

    public Observation observation() {
        return observation;
    }

    public Policy policy() {
        return policy;
    }

    /** Returns the policy's classes, then the default one. */
    public List<TrafficClass> classes() {
        return classes;
    }

    public ArcIndex arcs() {
        return arcs;
    }

    public int flowCount() {
        return flows.length;
    }

    public IndexedFlow flow(int flow) {
        return flows[flow];
    }

    public @Nullable MeterState meter(int flow) {
        return meters[flow];
    }

    /** Returns what the flow's meter is set to, or 0 if it has none. */
    public double applied(int flow) {
        MeterState meter = meters[flow];
        return meter == null ? 0 : meter.limit();
    }

    /** Returns the flow's number in the index before, or -1 if it is new. */
    public int was(int flow) {
        return was[flow];
    }
}
