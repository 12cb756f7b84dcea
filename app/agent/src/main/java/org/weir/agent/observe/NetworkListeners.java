package org.weir.agent.observe;

import java.time.Clock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.onosproject.event.Event;
import org.onosproject.event.EventListener;
import org.onosproject.event.ListenerService;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Link;
import org.onosproject.net.config.NetworkConfigEvent;
import org.onosproject.net.device.DeviceEvent;
import org.onosproject.net.link.LinkEvent;
import org.weir.agent.model.ArcId;
import org.weir.agent.observe.capacity.ArcCapacities;
import org.weir.agent.observe.polls.PortPolls;
import org.weir.agent.observe.polls.RulePolls;

/** Hears ONOS's events. They arrive on shared threads under a watchdog, so each is only noted. */
final class NetworkListeners {

    private final NetworkServices services;
    private final Consumer<Consumer<NetworkChanges>> notes;
    private final PortPolls ports;
    private final Clock clock;
    private final Deque<Runnable> removals = new ArrayDeque<>();

    NetworkListeners(NetworkServices services, Consumer<Consumer<NetworkChanges>> notes, PortPolls ports, Clock clock) {
        this.services = services;
        this.notes = notes;
        this.ports = ports;
        this.clock = clock;
    }

    void add(RulePolls rules) {
        listen(services.intents(), event -> notes.accept(changes -> changes.intents.add(event.subject().key())));
        listen(services.rules(), rules);
        listen(services.groups(), event -> notes.accept(changes -> changes.groups = true));
        listen(services.devices(), this::deviceEvent);
        listen(services.links(), this::linkEvent);
        listen(services.hosts(), event -> notes.accept(changes -> changes.hosts.add(event.subject())));
        listen(services.config(), this::configEvent);
    }

    void remove() {
        while (!removals.isEmpty()) {
            removals.pop().run();
        }
    }

    private <E extends Event<?, ?>, L extends EventListener<E>> void listen(ListenerService<E, L> service, L listener) {
        service.addListener(listener);
        removals.push(() -> service.removeListener(listener));
    }

    private void deviceEvent(DeviceEvent event) {
        DeviceId device = event.subject().id();
        if (event.type() == DeviceEvent.Type.PORT_STATS_UPDATED) {
            ports.poll(device, services.devices().getPortStatistics(device), clock.millis());
            return;
        }
        if (event.type() == DeviceEvent.Type.DEVICE_REMOVED) {
            ports.forget(device);
        }
        notes.accept(changes -> changes.topology = true);
    }

    private void linkEvent(LinkEvent event) {
        Link link = event.subject();
        ArcId arc = ArcId.between(link.src(), link.dst());
        if (event.type() != LinkEvent.Type.LINK_REMOVED && link.state() == Link.State.ACTIVE) {
            ports.cameUp(arc);
        } else if (services.devices().isAvailable(link.src().deviceId())
                && services.devices().isAvailable(link.dst().deviceId())) {
            // ONOS also drops the links of a switch that it lost touch with, which says nothing about the links.
            ports.wentDown(arc);
        }
        notes.accept(changes -> changes.topology = true);
    }

    private void configEvent(NetworkConfigEvent event) {
        if (ArcCapacities.areSetBy(event.configClass())) {
            notes.accept(changes -> changes.config = true);
        }
    }
}
