package org.weir.agent.estimate;

import java.util.Map;
import org.onosproject.net.DeviceId;
import org.weir.agent.index.NetworkIndex;
import org.weir.agent.model.ArcId;

/** All that the counters have told of a network's flows and arcs, by its numbers. Immutable. */
public final class Estimate {
    final NetworkIndex network;
    final FlowEstimate[] flows;
    final ArcEstimate[] arcs;
    /** Arcs that are down, whose flaps and capacities count again when they return. */
    final Map<ArcId, ArcEstimate> absentArcs;
    final Map<DeviceId, SwitchLoss> switches;
    final ArcSums sums;
    /** What an earlier leader knew, until a cycle has given it to the flows and arcs. */
    final StoredEstimate inherited;

    Estimate(NetworkIndex network, FlowEstimate[] flows, ArcEstimate[] arcs, Map<ArcId, ArcEstimate> absentArcs,
             Map<DeviceId, SwitchLoss> switches, ArcSums sums, StoredEstimate inherited) {
        this.network = network;
        this.flows = flows;
        this.arcs = arcs;
        this.absentArcs = absentArcs;
        this.switches = switches;
        this.sums = sums;
        this.inherited = inherited;
    }

    /** Returns the estimate before the first cycle. */
    public static Estimate from(StoredEstimate stored) {
        return new Estimate(NetworkIndex.NONE, new FlowEstimate[0], new ArcEstimate[0], Map.of(), Map.of(),
                new ArcSums(NetworkIndex.NONE), stored);
    }

    public NetworkIndex network() {
        return network;
    }

    public FlowEstimate flow(int flow) {
        return flows[flow];
    }

    /** Takes the number of an observed arc, not of a pool. */
    public ArcEstimate arc(int arc) {
        return arcs[arc];
    }
}
