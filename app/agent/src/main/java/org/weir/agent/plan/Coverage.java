package org.weir.agent.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.DeviceId;
import org.weir.agent.model.MeterState;
import org.weir.agent.model.SwitchReport;
import org.weir.agent.policy.TrafficClass;

/** Which flows get a meter, how much each matters, and why the others get none. */
final class Coverage {
    static final Coverage NONE = new Coverage(Roster.NONE, new Usage[0], Map.of());

    /** A flow takes another's meter only if it sends this many times as much. */
    private static final double TENURE = 2;
    /** Flows that send less than this count as equally idle. */
    private static final double QUIET = 0.01;
    /** Lifts a flow with a guarantee or a cap above any flow without. */
    private static final double PROMISED = 1e9;

    private final Roster roster;
    private final Usage[] usage;
    private final @Nullable String[] reasons;
    private final Map<DeviceId, Ingress> switches = new HashMap<>();
    private final Ingress[] ingress;

    Coverage(Roster roster, Usage[] usage, Map<DeviceId, SwitchReport> reports) {
        this.roster = roster;
        this.usage = usage;
        reasons = new String[usage.length];
        ingress = new Ingress[usage.length];
        for (int flow = 0; flow < usage.length; flow++) {
            DeviceId device = roster.member(flow).device;
            Ingress at = switches.get(device);
            if (at == null) {
                at = new Ingress(device, reports.get(device), switches.size());
                switches.put(device, at);
            }
            ingress[flow] = at;
            reasons[flow] = obstacle(flow, at, reports);
            at.candidates += metered(flow) ? 1 : 0;
        }
        if (switches.values().stream().anyMatch(Ingress::crowded)) {
            ration();
        }
    }

    private @Nullable String obstacle(int flow, Ingress at, Map<DeviceId, SwitchReport> reports) {
        if (roster.classOf(flow).exempt()) {
            return "its class is exempt";
        }
        if (at.fault != null || !usage[flow].blocked()) {
            return at.fault;
        }
        SwitchReport report = reports.get(at.device);
        MeterState meter = report == null ? null : report.meters().get(roster.member(flow).id);
        String reason = meter == null ? null : meter.reason();
        return reason == null ? "it cannot be metered now" : reason;
    }

    private void ration() {
        Map<Ingress, List<Integer>> rivals = new HashMap<>();
        double[] claim = new double[usage.length];
        for (int flow = 0; flow < usage.length; flow++) {
            if (metered(flow) && ingress[flow].crowded()) {
                boolean incumbent = usage[flow].applied() > 0 || usage[flow].lastLimit() > 0;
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
    double importance(int flow) {
        TrafficClass terms = roster.classOf(flow);
        boolean promised = terms.guarantee() > 0 || roster.member(flow).reserved > 0
                || Double.isFinite(terms.cap()) || Double.isFinite(terms.totalCap());
        return Math.max(QUIET, usage[flow].peak()) * (promised ? PROMISED : 1);
    }

    boolean metered(int flow) {
        return reasons[flow] == null;
    }

    /** Returns why the flow gets no meter, or null if it gets one. */
    @Nullable String reason(int flow) {
        return reasons[flow];
    }

    Ingress ingress(int flow) {
        return ingress[flow];
    }

    List<Ingress> switches() {
        List<Ingress> inOrder = new ArrayList<>(switches.values());
        inOrder.sort(Comparator.comparingInt(at -> at.number));
        return inOrder;
    }

    /** A switch at which flows enter. */
    static final class Ingress {
        final DeviceId device;
        final int number;
        final int room;
        private final @Nullable String fault;
        private int candidates;

        private Ingress(DeviceId device, @Nullable SwitchReport report, int number) {
            this.device = device;
            this.number = number;
            room = report == null ? 0 : Math.max(0, report.meterRoom());
            fault = report == null ? device + " is offline, or its master does not answer" : report.fault();
        }

        boolean crowded() {
            return candidates > room;
        }

        /** Counts the flows that would be metered if there were room. */
        int candidates() {
            return candidates;
        }
    }
}
