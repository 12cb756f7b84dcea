package org.weir.agent.observe;

import java.time.Clock;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weir.agent.model.CapacityMistake;
import org.weir.agent.model.FlowCatalog;
import org.weir.agent.model.Observation;
import org.weir.agent.model.SwitchReport;
import org.weir.agent.model.Traffic;
import org.weir.agent.observe.polls.PortPolls;
import org.weir.agent.observe.polls.RulePolls;

/**
 * Keeps a model of the network current from events. It has a thread of its own, so that a withdrawn or rerouted intent
 * is noticed during a solve, and it runs on every node, so that each can follow its own switches.
 */
public final class Observer {

    private static final Logger LOG = LoggerFactory.getLogger(Observer.class);
    private static final Duration RETRY_DELAY = Duration.ofSeconds(1);
    private static final long PORT_CHECK_MILLIS = 200;
    private static final long PURGE_CHECK_MILLIS = 1000;

    private final NetworkServices services;
    private final ScheduledExecutorService executor;
    private final Clock clock;
    private final RulePolls rules;
    private final PortPolls ports = new PortPolls();
    private final FlowTable flows;
    private final NetworkModel model;
    private final NetworkListeners listeners;
    private final Object updating = new Object();
    private volatile Consumer<Set<DeviceId>> onChange = devices -> { };
    private volatile @Nullable String fault;
    private @Nullable NetworkChanges pending;
    private Set<ConnectPoint> deadPorts = Set.of();

    public Observer(NetworkServices services, ApplicationId ownApp, ScheduledExecutorService executor, Clock clock) {
        this.services = services;
        this.executor = executor;
        this.clock = clock;
        this.rules = new RulePolls(ownApp, clock);
        this.flows = new FlowTable(rules);
        this.model = new NetworkModel(services, flows);
        this.listeners = new NetworkListeners(services, this::note, ports, clock);
    }

    /**
     * Reads the whole network once, before it returns, and follows events from then on.
     *
     * @param listener hears of each later change, with the switches whose entering flows changed
     */
    @SuppressWarnings("FutureReturnValueIgnored") // The checks cannot fail, and end with the executor.
    public void start(Consumer<Set<DeviceId>> listener) {
        synchronized (updating) {
            listeners.add(rules);
            NetworkChanges everything = new NetworkChanges();
            everything.topology = true;
            everything.config = true;
            services.intents().getIntents().forEach(intent -> everything.intents.add(intent.key()));
            model.update(everything, new HashSet<>());
            onChange = listener;
        }
        executor.scheduleWithFixedDelay(this::checkDeadPorts, 0, PORT_CHECK_MILLIS, TimeUnit.MILLISECONDS);
        executor.scheduleWithFixedDelay(this::checkPurges, 0, PURGE_CHECK_MILLIS, TimeUnit.MILLISECONDS);
    }

    public void stop() {
        listeners.remove();
    }

    public FlowCatalog catalog() {
        return flows;
    }

    /** Tells whether a link that is up joins the switch to another. */
    public boolean isLinked(DeviceId device) {
        return model.isLinked(device);
    }

    /** Returns what this node, as the switch's master, has measured of the flows that enter there. */
    public Map<String, Traffic> offeredAt(DeviceId device) {
        return flows.offeredAt(device);
    }

    /**
     * Returns the network as it is now, with every event that has arrived taken in.
     *
     * @param measuredElsewhere the flows' traffic on the switches that other nodes master
     */
    public Observation observe(Map<DeviceId, SwitchReport> switches,
                               Map<DeviceId, Map<String, Traffic>> measuredElsewhere) {
        checkDeadPorts();
        catchUp();
        Observation.Builder observation = new Observation.Builder().timeMillis(clock.millis()).switches(switches)
                .uninstalled(model.uninstalledIntents());
        model.arcs(flows.copyTo(observation, measuredElsewhere)).map(ports::measure).forEach(observation::addArcs);
        return observation.build();
    }

    public List<CapacityMistake> capacityMistakes() {
        return model.capacityMistakes();
    }

    public List<String> warnings() {
        String cause = fault;
        return cause == null ? model.warnings()
                : List.of("Reading the network failed, and is being tried again: " + cause);
    }

    /** ONOS has no event for a port that dies and keeps its carrier. */
    private synchronized void checkDeadPorts() {
        Set<ConnectPoint> now = services.deadPorts().current();
        if (!now.equals(deadPorts)) {
            deadPorts = now;
            note(changes -> changes.topology = true);
        }
    }

    /** ONOS announces a purge when it is asked for, and has no event for the removal that follows. */
    private void checkPurges() {
        try {
            model.purgedIntents().forEach(key -> note(changes -> changes.intents.add(key)));
        } catch (RuntimeException e) {
            LOG.warn("Could not look for purged intents: {}", e.toString());
        }
    }

    private void note(Consumer<NetworkChanges> change) {
        note(change, Duration.ZERO);
    }

    /** Events pile up in one batch while the last is being read, so a storm costs little more than its end. */
    @SuppressWarnings("FutureReturnValueIgnored") // catchUp handles its own failures.
    private synchronized void note(Consumer<NetworkChanges> change, Duration delay) {
        if (pending == null) {
            pending = new NetworkChanges();
            executor.schedule(this::catchUp, delay.toMillis(), TimeUnit.MILLISECONDS);
        }
        change.accept(pending);
    }

    private synchronized @Nullable NetworkChanges takePending() {
        NetworkChanges changes = pending;
        pending = null;
        return changes;
    }

    private void catchUp() {
        synchronized (updating) {
            NetworkChanges changes = takePending();
            if (changes == null) {
                return;
            }
            Set<DeviceId> changed = new HashSet<>();
            boolean differs = true;
            try {
                differs = model.update(changes, changed);
                fault = null;
            } catch (RuntimeException e) {
                LOG.warn("Could not read the network", e);
                fault = e.toString();
                note(again -> again.addAll(changes), RETRY_DELAY);
            }
            if (differs) {
                onChange.accept(changed);
            }
        }
    }
}
