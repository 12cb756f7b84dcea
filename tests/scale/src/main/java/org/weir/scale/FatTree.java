package org.weir.scale;

import com.google.common.collect.ImmutableSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DefaultLink;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Link;
import org.onosproject.net.provider.ProviderId;

/** A fat tree of 16-port switches: 320 switches and 1,024 hosts. Ports 1 to 8 lead down and the others up. */
final class FatTree {

    static final int HOSTS = 1024;

    private static final int HALF = 8;
    private static final int EDGE = 0;
    private static final int AGGREGATION = 1;
    private static final int CORE = 2;

    private final Map<ConnectPoint, Link> linksBySource = new LinkedHashMap<>();

    FatTree() {
        for (int pod = 0; pod < 2 * HALF; pod++) {
            for (int lower = 0; lower < HALF; lower++) {
                for (int upper = 0; upper < HALF; upper++) {
                    join(port(EDGE, pod * HALF + lower, HALF + upper), port(AGGREGATION, pod * HALF + upper, lower));
                    join(port(AGGREGATION, pod * HALF + lower, HALF + upper), port(CORE, lower * HALF + upper, pod));
                }
            }
        }
    }

    static ConnectPoint hostPort(int host) {
        return port(EDGE, host / HALF, host % HALF);
    }

    Collection<Link> links() {
        return linksBySource.values();
    }

    Set<DeviceId> switches() {
        return linksBySource.keySet().stream().map(ConnectPoint::deviceId).collect(ImmutableSet.toImmutableSet());
    }

    /** Returns one of the shortest routes between two hosts' switches. */
    List<Link> route(int source, int destination, Random random) {
        List<Link> route = new ArrayList<>();
        int from = source / HALF;
        int to = destination / HALF;
        if (from != to) {
            int aggregation = random.nextInt(HALF);
            route.add(linkFrom(port(EDGE, from, HALF + aggregation)));
            if (from / HALF != to / HALF) {
                int core = random.nextInt(HALF);
                route.add(linkFrom(port(AGGREGATION, from / HALF * HALF + aggregation, HALF + core)));
                route.add(linkFrom(port(CORE, aggregation * HALF + core, to / HALF)));
            }
            route.add(linkFrom(port(AGGREGATION, to / HALF * HALF + aggregation, to % HALF)));
        }
        return route;
    }

    private Link linkFrom(ConnectPoint port) {
        return Objects.requireNonNull(linksBySource.get(port));
    }

    private void join(ConnectPoint one, ConnectPoint other) {
        linksBySource.put(one, link(one, other));
        linksBySource.put(other, link(other, one));
    }

    private static Link link(ConnectPoint src, ConnectPoint dst) {
        return DefaultLink.builder().providerId(ProviderId.NONE).type(Link.Type.DIRECT).src(src).dst(dst).build();
    }

    private static ConnectPoint port(int layer, int number, int index) {
        return ConnectPoint.deviceConnectPoint(String.format("of:%08x%08x/%d", layer, number, index + 1));
    }
}
