package org.weir.agent.estimate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.weir.agent.model.Arc;
import org.weir.agent.model.PortSample;
import org.weir.agent.model.Sample;
import org.weir.agent.model.Traffic;

/** Words ONOS's polls of ports as samples, for the switches that give none. */
final class Polls {

    private Polls() {
    }

    /** Returns a sample with no meters for each switch that has a poll which it needs. */
    static List<Sample> asSamples(List<Arc> arcs, Map<DeviceId, SwitchLoss> switches) {
        Map<DeviceId, Traffic> polls = new HashMap<>();
        for (Arc arc : arcs) {
            DeviceId device = ArcSums.counter(arc).deviceId();
            if (arc.carried().known()
                    && switches.getOrDefault(device, SwitchLoss.NONE).needs(arc.carried().endMillis())) {
                polls.put(device, arc.carried());
            }
        }
        Map<DeviceId, Map<Long, PortSample>> ports = new HashMap<>();
        polls.keySet().forEach(device -> ports.put(device, new HashMap<>()));
        for (Arc arc : polls.isEmpty() ? List.<Arc>of() : arcs) {
            if (arc.carried().known()) {
                add(ports, arc.id().src(), PortSample.of(arc.carried().rate(), 0));
                add(ports, arc.id().dst(), PortSample.of(0, arc.carried().rate()));
            }
        }
        return polls.entrySet().stream().map(poll -> new Sample.Builder().device(poll.getKey())
                .endMillis(poll.getValue().endMillis()).spanMillis(poll.getValue().spanMillis())
                .ports(ports.getOrDefault(poll.getKey(), Map.of())).build()).collect(Collectors.toList());
    }

    private static void add(Map<DeviceId, Map<Long, PortSample>> ports, @Nullable ConnectPoint port, PortSample part) {
        Map<Long, PortSample> ofSwitch = port == null ? null : ports.get(port.deviceId());
        if (port != null && ofSwitch != null) {
            ofSwitch.merge(port.port().toLong(), part,
                    (one, other) -> PortSample.of(one.sent() + other.sent(), one.received() + other.received()));
        }
    }
}
