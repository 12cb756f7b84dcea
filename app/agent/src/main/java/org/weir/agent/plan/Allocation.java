package org.weir.agent.plan;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.onosproject.net.DeviceId;
import org.weir.agent.model.Limit;
import org.weir.agent.model.SkippedIntent;

/** One cycle's limits, the reasons for them, and what the next cycle must remember. Immutable. */
public final class Allocation {
    private static final Allocation NONE = new Allocation(Inputs.NONE, Outcome.NONE, new double[0], List.of());
    /** Flows are ranked by the power of 2 of their importance, so that their order is stable and cheap to find. */
    private static final int RANKS = 64;
    private static final int TOP_EXPONENT = 54;

    final Inputs inputs;
    final Outcome outcome;
    private final double[] limits;
    private final List<String> warnings;
    private final Supplier<Map<DeviceId, List<Limit>>> bySwitch = Suppliers.memoize(this::groupLimits);

    Allocation(Inputs inputs, Outcome outcome, double[] limits, List<String> warnings) {
        this.inputs = inputs;
        this.outcome = outcome;
        this.limits = limits;
        this.warnings = warnings;
    }

    /** Returns the allocation before the first cycle, which has no flows and no arcs. */
    public static Allocation none() {
        return NONE;
    }

    /** Returns the limits of the flows that should be metered, by ingress switch, the most important first. */
    public Map<DeviceId, List<Limit>> limits() {
        return bySwitch.get();
    }

    /** Counts the flows that should be metered. */
    public int limitCount() {
        return (int) Arrays.stream(limits).filter(limit -> limit > 0).count();
    }

    /** Returns a few sentences on what is amiss, such as guarantees that shrank and classes that match nothing. */
    public List<String> warnings() {
        return warnings;
    }

    /** Returns every flow's share, metered or not. */
    public List<Share> shares() {
        List<Share> shares = new ArrayList<>(limits.length);
        for (int flow = 0; flow < limits.length; flow++) {
            shares.add(new Share(this, flow));
        }
        return shares;
    }

    /** Returns the share of the flow with this id. */
    public Optional<Share> share(String flowId) {
        int flow = inputs.roster.find(flowId);
        return flow < 0 ? Optional.empty() : Optional.of(new Share(this, flow));
    }

    /** Returns the use of every observed arc. */
    public List<ArcUse> arcs() {
        List<ArcUse> arcs = new ArrayList<>();
        for (int arc = 0; arc < inputs.roster.arcs.observed().size(); arc++) {
            arcs.add(new ArcUse(this, arc));
        }
        return arcs;
    }

    /** Returns the intents in which no flow was found. */
    public List<SkippedIntent> skipped() {
        return inputs.roster.skipped;
    }

    /** Tells shares that follow demand from fixed ones. */
    public boolean followsDemand() {
        return inputs.settings.followDemand();
    }

    double limit(int flow) {
        return limits[flow];
    }

    boolean held(int flow) {
        return outcome.held(flow);
    }

    /** A counting sort by switch and rank. */
    private Map<DeviceId, List<Limit>> groupLimits() {
        List<Coverage.Ingress> switches = inputs.coverage.switches();
        int[] bucket = new int[limits.length];
        int[] start = new int[switches.size() * RANKS + 1];
        for (int flow = 0; flow < limits.length; flow++) {
            int rank = Math.max(0, TOP_EXPONENT - Math.getExponent(inputs.coverage.importance(flow)));
            bucket[flow] = inputs.coverage.ingress(flow).number * RANKS + rank;
            start[bucket[flow]] += limits[flow] > 0 ? 1 : 0;
        }
        for (int index = 1; index < start.length; index++) {
            start[index] += start[index - 1];
        }
        Limit[] sorted = new Limit[start[start.length - 1]];
        for (int flow = limits.length - 1; flow >= 0; flow--) {
            if (limits[flow] > 0) {
                sorted[--start[bucket[flow]]] = Limit.of(inputs.roster.member(flow).id, limits[flow]);
            }
        }
        List<Limit> all = Arrays.asList(sorted);
        Map<DeviceId, List<Limit>> grouped = new LinkedHashMap<>();
        for (Coverage.Ingress at : switches) {
            List<Limit> there = all.subList(start[at.number * RANKS], start[(at.number + 1) * RANKS]);
            if (!there.isEmpty()) {
                grouped.put(at.device, List.copyOf(there));
            }
        }
        return Collections.unmodifiableMap(grouped);
    }
}
