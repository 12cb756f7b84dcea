package org.weir.agent.observe;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.LinkKey;
import org.onosproject.net.Port;
import org.onosproject.net.config.NetworkConfigService;
import org.onosproject.net.config.basics.BandwidthCapacity;
import org.onosproject.net.config.basics.BasicLinkConfig;
import org.onosproject.net.device.DeviceService;
import org.weir.agent.model.Arc;
import org.weir.agent.model.ArcId;
import org.weir.api.ArcInfo.CapacitySource;

/** Finds an arc's capacity: the link's configuration, else its ports', else the speed that the switches report. */
final class Capacities {

    private static final double BITS_PER_MBIT = 1e6;

    private final NetworkConfigService config;
    private final DeviceService devices;
    private final Map<ArcId, Arc> known = new HashMap<>();

    Capacities(NetworkServices services) {
        this.config = services.config();
        this.devices = services.devices();
    }

    /** Tells whether a class of network configuration sets capacities. */
    static boolean areSetBy(Class<?> configClass) {
        return BasicLinkConfig.class.equals(configClass) || BandwidthCapacity.class.equals(configClass);
    }

    /** Returns the arc with nothing but its capacity. */
    synchronized Arc of(ArcId id) {
        return known.computeIfAbsent(id, this::lookUp);
    }

    synchronized void forget() {
        known.clear();
    }

    private Arc lookUp(ArcId id) {
        double ofLink = linkConfig(id.src(), id.dst());
        if (ofLink > 0) {
            return arc(id, ofLink, CapacitySource.LINK_CONFIG);
        }
        double ofPorts = slowerEnd(id, this::portConfig);
        if (ofPorts > 0) {
            return arc(id, ofPorts, CapacitySource.PORT_CONFIG);
        }
        double speed = slowerEnd(id, this::portSpeed);
        return arc(id, speed, speed > 0 ? CapacitySource.PORT_SPEED : CapacitySource.UNKNOWN);
    }

    private double linkConfig(@Nullable ConnectPoint src, @Nullable ConnectPoint dst) {
        if (src == null || dst == null) {
            return 0;
        }
        BasicLinkConfig own = config.getConfig(LinkKey.linkKey(src, dst), BasicLinkConfig.class);
        if (own != null && own.bandwidth() > 0) {
            return (double) own.bandwidth();
        }
        BasicLinkConfig reverse = config.getConfig(LinkKey.linkKey(dst, src), BasicLinkConfig.class);
        return reverse != null && reverse.isBidirectional() ? (double) reverse.bandwidth() : 0;
    }

    private double portConfig(ConnectPoint port) {
        BandwidthCapacity configured = config.getConfig(port, BandwidthCapacity.class);
        return configured == null ? 0 : configured.capacity().bps() / BITS_PER_MBIT;
    }

    private double portSpeed(ConnectPoint point) {
        Port port = devices.getPort(point);
        return port == null ? 0 : (double) port.portSpeed();
    }

    private static double slowerEnd(ArcId id, ToDoubleFunction<ConnectPoint> capacity) {
        return Stream.of(id.src(), id.dst()).filter(Objects::nonNull).mapToDouble(capacity)
                .filter(value -> value > 0 && Double.isFinite(value)).min().orElse(0);
    }

    private static Arc arc(ArcId id, double capacity, CapacitySource source) {
        return new Arc.Builder().id(id).capacity(capacity).capacitySource(source).build();
    }
}
