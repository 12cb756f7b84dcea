package org.weir.agent.observe.capacity;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.LinkKey;
import org.onosproject.net.config.NetworkConfigService;
import org.onosproject.net.config.basics.BandwidthCapacity;
import org.onosproject.net.config.basics.BasicLinkConfig;

/** The capacities in ONOS's network configuration at one moment, in Mbit/s and as written, right or wrong. */
final class CapacityConfig {

    static final CapacityConfig NONE = new CapacityConfig();

    private static final double BITS_PER_MBIT = 1e6;

    final Map<ConnectPoint, Double> ports = new HashMap<>();
    final Map<LinkKey, Double> links = new HashMap<>();
    private final Set<LinkKey> oneWay = new HashSet<>();

    private CapacityConfig() {
    }

    static CapacityConfig read(NetworkConfigService service) {
        CapacityConfig read = new CapacityConfig();
        for (ConnectPoint port : service.getSubjects(ConnectPoint.class, BandwidthCapacity.class)) {
            BandwidthCapacity config = service.getConfig(port, BandwidthCapacity.class);
            if (config != null) {
                read.ports.put(port, config.capacity().bps() / BITS_PER_MBIT);
            }
        }
        for (LinkKey link : service.getSubjects(LinkKey.class, BasicLinkConfig.class)) {
            BasicLinkConfig config = service.getConfig(link, BasicLinkConfig.class);
            // ONOS stores a fraction, but its own getter cuts it off.
            JsonNode bandwidth = config == null ? null : config.node().get(BasicLinkConfig.BANDWIDTH);
            if (config != null && bandwidth != null && !bandwidth.isNull()) {
                read.links.put(link, bandwidth.asDouble());
                if (!config.isBidirectional()) {
                    read.oneWay.add(link);
                }
            }
        }
        return read;
    }

    static boolean isUsable(double capacity) {
        return capacity > 0 && Double.isFinite(capacity);
    }

    /** Returns the link's own capacity, else that of its reverse if that holds both ways, else 0. */
    double ofLink(ConnectPoint src, ConnectPoint dst) {
        double own = links.getOrDefault(LinkKey.linkKey(src, dst), 0.0);
        if (isUsable(own)) {
            return own;
        }
        LinkKey reverse = LinkKey.linkKey(dst, src);
        return oneWay.contains(reverse) ? 0 : links.getOrDefault(reverse, 0.0);
    }

    /** Returns 0 if there is none. */
    double ofPort(ConnectPoint port) {
        return ports.getOrDefault(port, 0.0);
    }

    boolean holdsBothWays(LinkKey link) {
        return !oneWay.contains(link);
    }
}
