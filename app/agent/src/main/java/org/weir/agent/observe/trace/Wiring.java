package org.weir.agent.observe.trace;

import com.google.common.collect.Sets;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Link;
import org.weir.agent.model.ArcId;

/** Which switch ports are joined by links that are up. */
public final class Wiring {

    public static final Wiring NONE = new Wiring(List.of());

    private final Map<ConnectPoint, ConnectPoint> farEnds = new HashMap<>();
    private final Set<ConnectPoint> receivers = new HashSet<>();
    private final Set<DeviceId> switches = new HashSet<>();
    private final Set<ArcId> arcs = new LinkedHashSet<>();

    public Wiring(Iterable<Link> links) {
        for (Link link : links) {
            farEnds.put(link.src(), link.dst());
            receivers.add(link.dst());
            switches.add(link.src().deviceId());
            switches.add(link.dst().deviceId());
            arcs.add(ArcId.between(link.src(), link.dst()));
        }
    }

    /** Returns the port that receives what this one sends, or null if no switch does. */
    public @Nullable ConnectPoint farEnd(ConnectPoint port) {
        return farEnds.get(port);
    }

    /** Tells whether another switch sends to this port. */
    public boolean isLinked(ConnectPoint port) {
        return receivers.contains(port);
    }

    /** Tells whether a link starts or ends at the switch. */
    public boolean isLinked(DeviceId device) {
        return switches.contains(device);
    }

    public Set<ArcId> arcs() {
        return Collections.unmodifiableSet(arcs);
    }

    /** Returns the arcs that a path traced on the earlier wiring may hold, and one traced on this may not. */
    public Set<ArcId> outdated(Wiring earlier) {
        Set<ArcId> outdated = new HashSet<>(Sets.difference(earlier.arcs, arcs));
        for (ArcId added : Sets.difference(arcs, earlier.arcs)) {
            outdated.add(ArcId.toEdge(Objects.requireNonNull(added.src())));
            outdated.add(ArcId.fromEdge(Objects.requireNonNull(added.dst())));
        }
        return outdated;
    }
}
