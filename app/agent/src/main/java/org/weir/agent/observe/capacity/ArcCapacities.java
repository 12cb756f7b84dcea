package org.weir.agent.observe.capacity;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.Port;
import org.onosproject.net.config.NetworkConfigService;
import org.onosproject.net.config.basics.BandwidthCapacity;
import org.onosproject.net.config.basics.BasicLinkConfig;
import org.onosproject.net.device.DeviceService;
import org.weir.agent.model.Arc;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.CapacityMistake;
import org.weir.agent.observe.trace.Wiring;
import org.weir.api.ArcInfo.CapacitySource;

/** Finds an arc's capacity: the link's configuration, else its ports', else the speed that the switches report. */
public final class ArcCapacities {

    private static final int MOST_NAMED = 10;

    private final NetworkConfigService service;
    private final DeviceService devices;
    private final Map<ArcId, Arc> known = new HashMap<>();
    private volatile CapacityConfig config = CapacityConfig.NONE;
    private volatile List<CapacityMistake> mistakes = List.of();

    public ArcCapacities(NetworkConfigService service, DeviceService devices) {
        this.service = service;
        this.devices = devices;
    }

    /** Tells whether a class of network configuration sets capacities. */
    public static boolean areSetBy(Class<?> configClass) {
        return BasicLinkConfig.class.equals(configClass) || BandwidthCapacity.class.equals(configClass);
    }

    /** Returns the arc with nothing but its capacity. */
    public synchronized Arc of(ArcId id) {
        return known.computeIfAbsent(id, this::lookUp);
    }

    /** Starts afresh after a change of links, ports or configuration. The last is read from the store only if told. */
    public void update(Wiring wiring, boolean configChanged) {
        if (configChanged) {
            config = CapacityConfig.read(service);
        }
        synchronized (this) {
            known.clear();
        }
        mistakes = CapacityAudit.mistakes(config, devices, wiring);
    }

    /** Returns what is wrong with the configured capacities. */
    public List<String> warnings() {
        List<CapacityMistake> all = mistakes;
        List<String> warnings =
                all.stream().limit(MOST_NAMED).map(CapacityMistake::sentence).collect(Collectors.toList());
        if (all.size() > MOST_NAMED) {
            warnings.add("Further configured capacities with such faults: " + (all.size() - MOST_NAMED));
        }
        return warnings;
    }

    /** Returns the mistakes that the warnings name. */
    public List<CapacityMistake> mistakes() {
        return mistakes.stream().limit(MOST_NAMED).collect(Collectors.toList());
    }

    private Arc lookUp(ArcId id) {
        ConnectPoint src = id.src();
        ConnectPoint dst = id.dst();
        double ofLink = src == null || dst == null ? 0 : config.ofLink(src, dst);
        if (CapacityConfig.isUsable(ofLink)) {
            return arc(id, ofLink, CapacitySource.LINK_CONFIG);
        }
        double ofPorts = slowerEnd(id, config::ofPort);
        if (ofPorts > 0) {
            return arc(id, ofPorts, CapacitySource.PORT_CONFIG);
        }
        double speed = slowerEnd(id, this::portSpeed);
        return arc(id, speed, speed > 0 ? CapacitySource.PORT_SPEED : CapacitySource.UNKNOWN);
    }

    private double portSpeed(ConnectPoint point) {
        Port port = devices.getPort(point);
        return port == null ? 0 : (double) port.portSpeed();
    }

    private static double slowerEnd(ArcId id, ToDoubleFunction<ConnectPoint> capacity) {
        return Stream.of(id.src(), id.dst()).filter(Objects::nonNull).mapToDouble(capacity)
                .filter(CapacityConfig::isUsable).min().orElse(0);
    }

    private static Arc arc(ArcId id, double capacity, CapacitySource source) {
        return new Arc.Builder().id(id).capacity(capacity).capacitySource(source).build();
    }
}
