package org.weir.agent.observe;

import com.google.common.collect.Sets;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Host;
import org.onosproject.net.HostLocation;
import org.onosproject.net.Port;
import org.onosproject.net.intent.Intent;
import org.onosproject.net.intent.IntentState;
import org.onosproject.net.intent.Key;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weir.agent.model.Arc;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.Endpoint;

/** Weir's picture of the network. Updates come from one thread, and reread only what the changes can have touched. */
final class NetworkModel {

    private static final Logger LOG = LoggerFactory.getLogger(NetworkModel.class);

    private final NetworkServices services;
    private final FlowTable flows;
    private final IntentReader reader;
    private final Capacities capacities;
    private volatile Wiring wiring = Wiring.NONE;
    private volatile Set<ArcId> arcsUp = Set.of();

    NetworkModel(NetworkServices services, FlowTable flows) {
        this.services = services;
        this.flows = flows;
        this.reader = new IntentReader(services);
        this.capacities = new Capacities(services);
    }

    /**
     * Catches up with the changes.
     *
     * @param changed gains the switches whose entering flows changed
     * @return whether a cycle would now see something else
     */
    boolean update(Changes changes, Set<DeviceId> changed) {
        if (changes.topology) {
            rewire(changes);
            capacities.forget();
        }
        if (changes.topology || changes.groups) {
            changes.intents.addAll(flows.unsettledIntents());
        }
        if (!changes.hosts.isEmpty()) {
            Predicate<Endpoint> concerned = Endpoints.concerning(changes.hosts);
            changes.intents.addAll(
                    flows.intentsWith(flow -> concerned.test(flow.source()) || concerned.test(flow.destination())));
        }
        if (changes.topology || !changes.hosts.isEmpty()) {
            arcsUp = findArcsUp();
        }
        boolean differs = changes.topology;
        for (Key key : changes.intents) {
            IntentFlows found = read(key);
            differs |= found != null && flows.put(key, found, changed);
        }
        return differs;
    }

    /** Returns the arcs that are up and those that are in use, with their capacities. */
    Stream<Arc> arcs(Set<ArcId> inUse) {
        return Sets.union(arcsUp, inUse).stream().map(capacities::of);
    }

    boolean isLinked(DeviceId device) {
        return wiring.isLinked(device);
    }

    private void rewire(Changes changes) {
        Wiring now = new Wiring(services.links().getActiveLinks());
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

    /** Returns null while ONOS is replacing the intent's rules: its flows then keep their meters. */
    private @Nullable IntentFlows read(Key key) {
        Intent intent = services.intents().getIntent(key);
        IntentState state = services.intents().getIntentState(key);
        if (intent == null || state == null) {
            return IntentFlows.NONE;
        }
        switch (state) {
            case INSTALLED:
                return trace(intent);
            case CORRUPT:
                return IntentReader.skip(intent, "ONOS installed only a part of it");
            case INSTALL_REQ:
            case COMPILING:
            case INSTALLING:
            case RECOMPILING:
            case REALLOCATING:
                return null;
            default:
                return IntentFlows.NONE;
        }
    }

    private IntentFlows trace(Intent intent) {
        try {
            return reader.read(intent, services.intents().getInstallableIntents(intent.key()), wiring);
        } catch (RuntimeException e) {
            // One odd intent must not hide the others.
            LOG.warn("Could not read intent {}", intent.id(), e);
            return IntentReader.skip(intent, "reading it failed: " + e);
        }
    }
}
