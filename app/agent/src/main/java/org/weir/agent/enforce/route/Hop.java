package org.weir.agent.enforce.route;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.TrafficTreatment;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.Flow;
import org.weir.agent.model.FlowCatalog;

/** What a route does with a flow's packets at one input port. Immutable. */
final class Hop {

    final Course course;
    /** The arc by which the packets come. */
    final ArcId arrival;
    final ConnectPoint in;
    /** The arcs by which they leave; several only at the entrance of a split route. */
    final List<ArcId> departures;
    /** Whether the intent's own rule lies beneath, and sends them elsewhere. Only such a hop moves the flow. */
    final boolean fork;

    Hop(Course course, ArcId arrival, List<ArcId> departures, boolean fork) {
        this.course = course;
        this.arrival = arrival;
        this.in = Objects.requireNonNull(arrival.dst());
        this.departures = List.copyOf(departures);
        this.fork = fork;
    }

    /** The entrance has no rule of its own: it is the flow's metered copy, with another output. */
    boolean isEntrance() {
        return arrival.src() == null;
    }

    boolean splits() {
        return departures.size() > 1;
    }

    /** Tells whether a fork differs from what the intent does now, which ONOS may have put on the very same link. */
    boolean stillForks(FlowCatalog catalog) {
        Flow now = catalog.enteringAt(course.flow.device()).get(course.flow.id());
        return now == null || splits()
                || Collections.indexOfSubList(now.intentPath(), List.of(arrival, departures.get(0))) < 0;
    }

    static PortNumber portOf(ArcId departure) {
        return Objects.requireNonNull(departure.src()).port();
    }

    /** Returns the output of each bucket of a hop that splits. */
    List<PortNumber> buckets() {
        return course.route.buckets().stream().map(path -> portOf(departures.get(path))).collect(Collectors.toList());
    }

    /** Returns what a hop that does not split does with the packets. */
    TrafficTreatment treatment() {
        ArcId departure = departures.get(0);
        return departure.dst() == null ? course.rules.egress().treatment()
                : DefaultTrafficTreatment.builder().setOutput(portOf(departure)).build();
    }
}
