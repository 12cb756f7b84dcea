package org.weir.agent.observe.capacity;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.LinkKey;
import org.onosproject.net.Port;
import org.onosproject.net.device.DeviceService;
import org.weir.agent.model.CapacityMistake;
import org.weir.agent.observe.trace.Wiring;

/** Finds the configured capacities that have no effect, or that the ports' speeds contradict. ONOS takes any. */
final class CapacityAudit {

    private final CapacityConfig config;
    private final DeviceService devices;
    private final Wiring wiring;
    private final List<CapacityMistake> found = new ArrayList<>();

    private CapacityAudit(CapacityConfig config, DeviceService devices, Wiring wiring) {
        this.config = config;
        this.devices = devices;
        this.wiring = wiring;
    }

    static List<CapacityMistake> mistakes(CapacityConfig config, DeviceService devices, Wiring wiring) {
        CapacityAudit audit = new CapacityAudit(config, devices, wiring);
        config.ports.forEach((port, capacity) -> audit.check("capacityMbps", "port " + port, capacity, List.of(port),
                null));
        config.links.forEach((link, capacity) -> audit.check("bandwidth", "link " + link.src() + "-" + link.dst(),
                capacity, List.of(link.src(), link.dst()), audit.whyNoLink(link)));
        audit.found.sort(Comparator.comparing(CapacityMistake::sentence));
        return List.copyOf(audit.found);
    }

    private void check(String field, String key, double capacity, List<ConnectPoint> ends, @Nullable String noLink) {
        String subject = "The " + field + " of " + plain(capacity) + " for " + key;
        String cause = CapacityConfig.isUsable(capacity) ? null : "it must be a number above 0";
        for (ConnectPoint end : ends) {
            cause = cause != null ? cause : whyNoPort(end);
        }
        cause = cause != null ? cause : noLink;
        long speed = ends.stream().map(devices::getPort).mapToLong(port -> port == null ? 0 : port.portSpeed())
                .filter(mbps -> mbps > 0).min().orElse(0);
        CapacityMistake.Builder mistake = new CapacityMistake.Builder().ends(ends).capacity(capacity);
        if (cause != null) {
            found.add(mistake.exceededSpeed(0).sentence(subject + " has no effect: " + cause).build());
        } else if (speed > 0 && Math.floor(capacity) > (double) speed) {
            // ONOS rounds a port's speed down.
            found.add(mistake.exceededSpeed(speed).sentence(subject
                    + " is taken as Mbit/s, and is more than the port's speed of " + speed + " Mbit/s").build());
        }
    }

    /** A switch that is offline may well have the port. */
    private @Nullable String whyNoPort(ConnectPoint port) {
        if (devices.getDevice(port.deviceId()) == null) {
            return "ONOS knows no switch " + port.deviceId();
        }
        return devices.isAvailable(port.deviceId()) && devices.getPort(port) == null
                ? "switch " + port.deviceId() + " has no port " + port.port() : null;
    }

    /** ONOS forgets a link that is down, so a missing one is a mistake only while both its ports are up. */
    private @Nullable String whyNoLink(LinkKey link) {
        ConnectPoint afterSrc = wiring.farEnd(link.src());
        ConnectPoint afterDst = wiring.farEnd(link.dst());
        if (link.dst().equals(afterSrc) || (link.src().equals(afterDst) && config.holdsBothWays(link))) {
            return null;
        }
        if (afterSrc != null) {
            return link.src() + " leads to " + afterSrc;
        }
        return isUp(link.src()) && isUp(link.dst()) ? "ONOS knows no link between these ports" : null;
    }

    private boolean isUp(ConnectPoint point) {
        Port port = devices.getPort(point);
        return port != null && port.isEnabled() && devices.isAvailable(point.deviceId());
    }

    private static String plain(double number) {
        return Double.isFinite(number) ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                : String.valueOf(number);
    }
}
