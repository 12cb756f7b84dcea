package org.weir.agent.observe.polls;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.device.PortStatistics;
import org.weir.agent.model.Arc;
import org.weir.agent.model.ArcId;

/** Measures arcs from the port statistics that ONOS polls, and counts their failures. */
public final class PortPolls {

    private final Map<ConnectPoint, PortTally> ports = new HashMap<>();
    private final Multiset<ArcId> flaps = HashMultiset.create();
    private final Set<ArcId> down = new HashSet<>();

    public synchronized void poll(DeviceId device, List<PortStatistics> statistics, long nowMillis) {
        for (PortStatistics port : statistics) {
            ports.computeIfAbsent(new ConnectPoint(device, port.portNumber()), key -> new PortTally())
                    .poll(port, nowMillis);
        }
    }

    /** Counts a failure, unless the arc has been down since the last. */
    public synchronized void wentDown(ArcId arc) {
        if (down.add(arc)) {
            flaps.add(arc);
        }
    }

    public synchronized void cameUp(ArcId arc) {
        down.remove(arc);
    }

    public synchronized void forget(DeviceId device) {
        ports.keySet().removeIf(port -> isOn(port, device));
        flaps.elementSet().removeIf(arc -> isOn(arc.src(), device) || isOn(arc.dst(), device));
        down.retainAll(flaps.elementSet());
    }

    /** Returns the arc with its measurements filled in. */
    public synchronized Arc measure(Arc arc) {
        PortTally sender = ports.get(arc.id().src());
        PortTally receiver = ports.get(arc.id().dst());
        Arc.Builder measured = new Arc.Builder().from(arc).flaps(flaps.count(arc.id()));
        Direction seen = sender != null ? sender.sent : receiver != null ? receiver.received : null;
        if (seen != null) {
            measured.carried(seen.bytes.traffic()).packets(seen.packets.total);
        }
        return measured.errors((sender == null ? 0 : sender.sent.errors.total)
                + (receiver == null ? 0 : receiver.received.errors.total)).build();
    }

    private static boolean isOn(@Nullable ConnectPoint port, DeviceId device) {
        return port != null && port.deviceId().equals(device);
    }

    private static final class PortTally {

        private final Direction sent = new Direction();
        private final Direction received = new Direction();

        void poll(PortStatistics port, long nowMillis) {
            long age = TimeUnit.SECONDS.toMillis(port.durationSec())
                    + TimeUnit.NANOSECONDS.toMillis(port.durationNano());
            sent.bytes.poll(port.bytesSent(), age, nowMillis);
            sent.packets.poll(port.packetsSent());
            sent.errors.poll(port.packetsTxErrors());
            received.bytes.poll(port.bytesReceived(), age, nowMillis);
            received.packets.poll(port.packetsReceived());
            received.errors.poll(port.packetsRxErrors());
        }
    }

    private static final class Direction {

        private final PolledBytes bytes = PolledBytes.ofPort();
        private final Rises packets = new Rises();
        private final Rises errors = new Rises();
    }

    /** The sum of a counter's rises since it was first seen. A switch gives -1 for a counter that it lacks. */
    private static final class Rises {

        private long last = -1;
        private long total;

        void poll(long value) {
            if (last >= 0 && value > last) {
                total += value - last;
            }
            last = value;
        }
    }
}
