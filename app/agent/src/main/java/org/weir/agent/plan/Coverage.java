package org.weir.agent.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.DeviceId;
import org.weir.agent.estimate.Estimate;
import org.weir.agent.index.NetworkIndex;
import org.weir.agent.model.MeterState;
import org.weir.agent.model.SwitchReport;
import org.weir.agent.policy.TrafficClass;

/** Which flows get a meter, how much each matters, and why the others get none. */
public final class Coverage {
    /** A flow takes another's meter only if it sends this many times as much. */
    private static final double TENURE = 2;
    /** Flows that send less than this count as equally idle. */
    private static final double QUIET = 0.01;
    /** Lifts a flow with a guarantee or a cap above any flow without. */
    private static final double PROMISED = 1e9;

    private final Estimate estimate;
    private final NetworkIndex network;
    private final @Nullable String[] reasons;
    private final Map<DeviceId, Ingress> switches = new HashMap<>();
    private final Ingress[] ingress;
    private final double[] flowsOn;

    Coverage(Estimate estimate, LastShares last) {
        this.estimate = estimate;
        this.network = estimate.network();
        Map<DeviceId, SwitchReport> reports = network.observation().switches();
        reasons = new String[network.flowCount()];
        ingress = new Ingress[reasons.length];
        for (int flow = 0; flow < reasons.length; flow++) {
            DeviceId device = network.flow(flow).device;
            Ingress at = switches.get(device);
            if (at == null) {
                at = new Ingress(device, reports.get(device), switches.size());
                switches.put(device, at);
            }
            ingress[flow] = at;
            reasons[flow] = obstacle(flow, at);
            at.candidates += metered(flow) ? 1 : 0;
        }
        if (switches.values().stream().anyMatch(Ingress::crowded)) {
            ration(last);
        }
        flowsOn = new double[network.arcs().size()];
        for (int flow = 0; flow < reasons.length; flow++) {
            network.flow(flow).addTo(flowsOn, metered(flow) ? 1 : 0);
        }
    }

    private @Nullable String obstacle(int flow, Ingress at) {
        if (network.flow(flow).trafficClass.exempt()) {
            return "its class is exempt";
        }
        MeterState meter = network.meter(flow);
        if (at.fault != null || meter == null || meter.phase() != MeterState.Phase.BLOCKED) {
            return at.fault;
        }
        return Objects.requireNonNullElse(meter.reason(), "it cannot be metered now");
    }

    private void ration(LastShares last) {
        Map<Ingress, List<Integer>> rivals = new HashMap<>();
        double[] claim = new double[reasons.length];
        for (int flow = 0; flow < reasons.length; flow++) {
            if (metered(flow) && ingress[flow].crowded()) {
                boolean incumbent = network.applied(flow) > 0 || last.limit(network.was(flow)) > 0;
                claim[flow] = importance(flow) * (incumbent ? TENURE : 1);
                rivals.computeIfAbsent(ingress[flow], at -> new ArrayList<>()).add(flow);
            }
        }
        rivals.forEach((at, flows) -> {
            String reason = at.device + " has room for " + at.room + " meters, which went to flows that matter more";
            flows.sort(Comparator.comparingDouble(flow -> -claim[flow]));
            flows.subList(at.room, flows.size()).forEach(flow -> reasons[flow] = reason);
        });
    }

    /** Returns a positive number that grows with the harm of leaving the flow without its limit. */
    public double importance(int flow) {
        TrafficClass terms = network.flow(flow).trafficClass;
        boolean promised = network.flow(flow).promised > 0 || Double.isFinite(terms.cap()) || terms.pooled();
        return Math.max(QUIET, estimate.flow(flow).level()) * (promised ? PROMISED : 1);
    }

    public boolean metered(int flow) {
        return reasons[flow] == null;
    }

    /** Counts the metered flows on an arc. */
    double flowsOn(int arc) {
        return flowsOn[arc];
    }

    /** Returns why the flow gets no meter, or null if it gets one. */
    public @Nullable String reason(int flow) {
        return reasons[flow];
    }

    public Ingress ingress(int flow) {
        return ingress[flow];
    }

    public List<Ingress> switches() {
        List<Ingress> inOrder = new ArrayList<>(switches.values());
        inOrder.sort(Comparator.comparingInt(at -> at.number));
        return inOrder;
    }

    /** A switch at which flows enter. */
    public static final class Ingress {
        public final DeviceId device;
        public final int number;
        public final int room;
        private final @Nullable String fault;
        private int candidates;

        private Ingress(DeviceId device, @Nullable SwitchReport report, int number) {
            this.device = device;
            this.number = number;
            room = report == null ? 0 : Math.max(0, report.meterRoom());
            fault = report == null ? device + " is offline, or its master does not answer" : report.fault();
        }

        public boolean crowded() {
            return candidates > room;
        }

        /** Counts the flows that would be metered if there were room. */
        public int candidates() {
            return candidates;
        }
    }
}
