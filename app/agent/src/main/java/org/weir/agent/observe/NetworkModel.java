package org.weir.agent.observe;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Host;
import org.onosproject.net.HostLocation;
import org.onosproject.net.Link;
import org.onosproject.net.Port;
import org.onosproject.net.intent.Intent;
import org.onosproject.net.intent.IntentState;
import org.onosproject.net.intent.Key;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weir.agent.model.Arc;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.CapacityMistake;
import org.weir.agent.model.Endpoint;
import org.weir.agent.model.LiveLinks;
import org.weir.agent.model.UninstalledIntent;
import org.weir.agent.observe.capacity.ArcCapacities;
import org.weir.agent.observe.trace.EndpointFinder;
import org.weir.agent.observe.trace.IntentTracer;
import org.weir.agent.observe.trace.TracedIntent;
import org.weir.agent.observe.trace.Wiring;

/** Weir's picture of the network. Updates come from one thread, and reread only what the changes can have touched. */
final class NetworkModel {

    private static final Logger LOG = LoggerFactory.getLogger(NetworkModel.class);

    private final NetworkServices services;
    private final FlowTable flows;
    private final UninstalledIntents uninstalled = new UninstalledIntents();
    private final IntentTracer tracer;
    private final ArcCapacities capacities;
    private volatile Wiring wiring = Wiring.NONE;
    private volatile Set<ArcId> arcsUp = Set.of();

    NetworkModel(NetworkServices services, FlowTable flows) {
        this.services = services;
        this.flows = flows;
        this.tracer = new IntentTracer(services.rules(), services.groups(), services.devices(), services.hosts(),
                services.deadPorts());
        this.capacities = new ArcCapacities(services.config(), services.devices());
    }

    /**
     * Catches up with the changes.
     *
     * @param changed gains the switches whose entering flows changed
     * @return whether a cycle would now see something else
     */
    boolean update(NetworkChanges changes, Set<DeviceId> changed) {
        if (changes.topology) {
            rewire(changes);
        }
        if (changes.topology || changes.config) {
            capacities.update(wiring, changes.config);
        }
        if (changes.topology || changes.groups) {
            changes.intents.addAll(flows.unsettledIntents());
        }
        if (!changes.hosts.isEmpty()) {
            Predicate<Endpoint> concerned = EndpointFinder.concerning(changes.hosts);
            changes.intents.addAll(
                    flows.intentsWith(flow -> concerned.test(flow.source()) || concerned.test(flow.destination())));
        }
        if (changes.topology || !changes.hosts.isEmpty()) {
            arcsUp = findArcsUp();
        }
        boolean differs = changes.topology || changes.config;
        tracer.forgetHosts();
        for (Key key : changes.intents) {
            differs |= reread(key, changed);
        }
        return differs;
    }

    /** Returns the arcs that are up and those that are in use, with their capacities. */
    Stream<Arc> arcs(Set<ArcId> inUse) {
        return Sets.union(arcsUp, inUse).stream().map(capacities::of);
    }

    List<UninstalledIntent> uninstalledIntents() {
        return uninstalled.all();
    }

    /** Returns the intents that are listed as uninstalled, and that ONOS no longer has. */
    List<Key> purgedIntents() {
        return Lists.newArrayList(
                Iterables.filter(uninstalled.keys(), key -> services.intents().getIntentState(key) == null));
    }

    List<CapacityMistake> capacityMistakes() {
        return capacities.mistakes();
    }

    List<String> warnings() {
        return capacities.warnings();
    }

    boolean isLinked(DeviceId device) {
        return wiring.isLinked(device);
    }

    private void rewire(NetworkChanges changes) {
        List<Link> active = Lists.newArrayList(services.links().getActiveLinks());
        Wiring now = new Wiring(active);
        Set<ConnectPoint> dead = services.deadPorts().current();
        flows.setLinks(new LiveLinks(
                Iterables.filter(active, link -> !dead.contains(link.src()) && !dead.contains(link.dst()))));
        Set<ArcId> outdated = now.outdated(wiring);
        if (!outdated.isEmpty()) {
            changes.intents.addAll(flows.intentsWith(flow -> !Collections.disjoint(outdated, flow.path())));
        }
        wiring = now;
    }

    private Set<ArcId> findArcsUp() {
        Set<ArcId> arcs = new LinkedHashSet<>(wiring.arcs());
        for (Host host : services.hosts().getHosts()) {
            for (HostLocation location : host.locations()) {
                ConnectPoint point = new ConnectPoint(location.deviceId(), location.port());
                Port port = services.devices().getPort(point);
                if (port != null && port.isEnabled() && !wiring.isLinked(point)) {
                    arcs.add(ArcId.fromEdge(point));
                    arcs.add(ArcId.toEdge(point));
                }
            }
        }
        return arcs;
    }

    /** Rereads one intent, and tells whether a cycle would now see something else. */
    private boolean reread(Key key, Set<DeviceId> changed) {
        Intent intent = services.intents().getIntent(key);
        IntentState state = services.intents().getIntentState(key);
        if (intent == null || state == null || state == IntentState.PURGE_REQ) {
            return put(key, TracedIntent.NONE, changed);
        }
        switch (state) {
            case INSTALLED:
                return put(key, trace(intent), changed);
            case CORRUPT:
                return put(key, IntentTracer.skip(intent, "ONOS installed only a part of it"), changed);
            case INSTALL_REQ:
            case COMPILING:
            case INSTALLING:
            case RECOMPILING:
            case REALLOCATING:
                // While ONOS replaces an intent's rules, its flows keep their meters.
                if (!flows.has(key)) {
                    uninstalled.putPassing(intent, state);
                }
                return false;
            default:
                boolean news = uninstalled.put(intent, state);
                return flows.put(key, TracedIntent.NONE, changed) || news;
        }
    }

    private boolean put(Key key, TracedIntent traced, Set<DeviceId> changed) {
        boolean news = uninstalled.remove(key);
        return flows.put(key, traced, changed) || news;
    }

    private TracedIntent trace(Intent intent) {
        try {
            return tracer.trace(intent, services.intents().getInstallableIntents(intent.key()), wiring);
        } catch (RuntimeException e) {
            // One odd intent must not hide the others.
            LOG.warn("Could not read intent {}", intent.id(), e);
            return IntentTracer.skip(intent, "reading it failed: " + e);
        }
    }
}
