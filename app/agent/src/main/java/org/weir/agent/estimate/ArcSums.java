package org.weir.agent.estimate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.weir.agent.index.IndexedFlow;
import org.weir.agent.index.NetworkIndex;
import org.weir.agent.model.Arc;

/** The metered flows' last readings, summed by arc. They are kept up flow by flow, so that a sample costs little. */
final class ArcSums {
    final double[] passed;
    /** By how much that may be off. */
    final double[] doubt;
    final double[] swing;
    /** What meters drop of the traffic that came over the arc, which is then the first of its flows. */
    final double[] dropped;
    final double[] dropDoubt;
    /** A sum of hash codes, which changes with the set of flows that are awake. */
    final int[] senders;
    /** Counts the flows that push against their meters. */
    final int[] pressing;
    /** The arcs that each switch counts: those that leave it, and those that enter it from hosts. */
    private final Map<DeviceId, List<Integer>> counted;

    ArcSums(NetworkIndex network) {
        passed = new double[network.arcs().size()];
        doubt = new double[passed.length];
        swing = new double[passed.length];
        dropped = new double[passed.length];
        dropDoubt = new double[passed.length];
        senders = new int[passed.length];
        pressing = new int[passed.length];
        counted = new HashMap<>();
        List<Arc> arcs = network.arcs().observed();
        for (int arc = 0; arc < arcs.size(); arc++) {
            counted.computeIfAbsent(counter(arcs.get(arc)).deviceId(), device -> new ArrayList<>()).add(arc);
        }
    }

    ArcSums(ArcSums other) {
        passed = other.passed.clone();
        doubt = other.doubt.clone();
        swing = other.swing.clone();
        dropped = other.dropped.clone();
        dropDoubt = other.dropDoubt.clone();
        senders = other.senders.clone();
        pressing = other.pressing.clone();
        counted = other.counted;
    }

    /** Returns the port whose counter measures the arc. */
    static ConnectPoint counter(Arc arc) {
        ConnectPoint sender = arc.id().src();
        return sender != null ? sender : Objects.requireNonNull(arc.id().dst());
    }

    Map<DeviceId, List<Integer>> counted() {
        return counted;
    }

    /** Adds a flow's reading, or with the sign -1 takes it out again. */
    void add(IndexedFlow flow, Reading reading, int sign) {
        if (reading.limit > 0 && reading.offered > 0 && flow.arcs.length > 0) {
            flow.addTo(passed, sign * reading.passed());
            if (reading.doubt() > 0) {
                flow.addTo(doubt, sign * reading.doubt());
            }
            dropped[flow.arcs[0]] += sign * reading.dropped;
            dropDoubt[flow.arcs[0]] += sign * reading.dropDoubt();
            int sender = reading.offered > Demand.AWAKE ? sign * flow.id.hashCode() : 0;
            int presses = reading.pressed() ? sign : 0;
            for (int arc : flow.arcs) {
                senders[arc] += sender;
                pressing[arc] += presses;
            }
        }
    }

    void addSwing(IndexedFlow flow, double amount) {
        if (amount != 0) {
            flow.addTo(swing, amount);
        }
    }
}
