package org.weir.agent.enforce.route;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.DeviceId;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.Flow;
import org.weir.agent.model.FlowCatalog;
import org.weir.agent.model.IntentRules;
import org.weir.agent.model.Route;
import org.weir.agent.model.RouteFault;

/** One route of one flow, laid out as hops, and whether it has failed. A failure is for good. Not thread-safe. */
final class Course {

    final Flow flow;
    final Route route;
    final IntentRules rules;
    /** Where the intent's own path enters each of its switches. */
    private final Map<DeviceId, ArcId> intentArrivals = new HashMap<>();
    private final ListMultimap<DeviceId, Hop> hops = ArrayListMultimap.create();
    private final Map<ArcId, Hop> hopsByArrival = new HashMap<>();
    private @Nullable RouteFault fault;
    private boolean outdated;

    Course(Flow flow, Route route, IntentRules rules) {
        this.flow = flow;
        this.route = route;
        this.rules = rules;
        Map<ArcId, List<ArcId>> intents = successors(List.of(route.replaced()));
        intents.keySet().forEach(arc -> intentArrivals.put(Objects.requireNonNull(arc.dst()).deviceId(), arc));
        successors(route.paths()).forEach((arrival, departures) -> {
            Hop hop = new Hop(this, arrival, departures, !intents.getOrDefault(arrival, departures).equals(departures));
            hops.put(hop.in.deviceId(), hop);
            hopsByArrival.put(arrival, hop);
        });
    }

    private static Map<ArcId, List<ArcId>> successors(List<List<ArcId>> paths) {
        Map<ArcId, List<ArcId>> successors = new LinkedHashMap<>();
        for (List<ArcId> path : paths) {
            for (int hop = 1; hop < path.size(); hop++) {
                List<ArcId> next = successors.computeIfAbsent(path.get(hop - 1), arc -> new ArrayList<>());
                if (!next.contains(path.get(hop))) {
                    next.add(path.get(hop));
                }
            }
        }
        return successors;
    }

    /** Returns the switches of the route and those of the intent's path, which all have a say. */
    Set<DeviceId> switches() {
        return Sets.union(hops.keySet(), intentArrivals.keySet());
    }

    List<Hop> hopsAt(DeviceId device) {
        return hops.get(device);
    }

    /** Returns the hops that a packet can meet once it has taken an arc. */
    Stream<Hop> hopsAfter(ArcId arc) {
        return Stream.ofNullable(hopsByArrival.get(arc))
                .flatMap(hop -> Stream.concat(Stream.of(hop), hop.departures.stream().flatMap(this::hopsAfter)));
    }

    /** Tells whether another intent's packets on an arc would be moved too, and not just go on as they would anyway. */
    boolean divertsFrom(ArcId arc) {
        return arc.dst() != null && (!route.replaced().contains(arc) || hopsAfter(arc).anyMatch(hop -> hop.fork));
    }

    @Nullable ArcId intentArrivalAt(DeviceId device) {
        return intentArrivals.get(device);
    }

    @Nullable RouteFault fault() {
        return fault;
    }

    /** Tells whether the intent is gone or has other rules, so that none of the route's may outlive it. */
    boolean outdated() {
        return outdated;
    }

    void fail(RouteFault cause) {
        fault = fault == null ? cause : fault;
    }

    /** Compares the route with the network of this moment. */
    void check(FlowCatalog catalog) {
        Flow current = catalog.enteringAt(flow.device()).get(flow.id());
        if (current == null || !route.suits(current)) {
            outdated = true;
            fail(RouteFault.of("ONOS changed its intent", null));
        }
        for (List<ArcId> path : route.paths()) {
            ArcId down = catalog.links().firstDown(path);
            if (down != null) {
                fail(RouteFault.of("link " + down + " of its route went down", null));
            }
        }
    }
}
