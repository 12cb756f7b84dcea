package org.weir.agent.loop;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.onosproject.net.DeviceId;
import org.weir.agent.cluster.Election;
import org.weir.agent.cluster.SharedState;
import org.weir.agent.cluster.StoredState;
import org.weir.agent.model.Limit;
import org.weir.agent.model.MeterState;
import org.weir.agent.model.Route;
import org.weir.agent.model.SwitchReport;
import org.weir.api.Status;

/** Gives one leader's limits to the switches' masters, unless it is paused, in a dry run or deposed. */
final class LimitPublisher {

    private final long term;
    private final Node node;
    private final Election election;
    private final SharedState state;
    private final Map<DeviceId, List<Limit>> held;
    /** A deposed leader may have written after the limits were read, so each switch's are written once anyway. */
    private final Set<DeviceId> written = new HashSet<>();
    /** The routes among the held limits, for each switch that has some. */
    private final Map<DeviceId, Map<String, Route>> routes = new HashMap<>();
    private volatile boolean paused;
    private CompletableFuture<Void> enforced = CompletableFuture.completedFuture(null);

    LimitPublisher(long term, Node node, Election election, SharedState state, StoredState inherited) {
        this.term = term;
        this.node = node;
        this.election = election;
        this.state = state;
        this.held = new ConcurrentHashMap<>(inherited.limits());
        this.paused = inherited.paused();
        held.forEach(this::noteRoutes);
    }

    Status.Mode mode() {
        if (paused) {
            return Status.Mode.PAUSED;
        }
        return node.settings().dryRun() ? Status.Mode.DRY_RUN : Status.Mode.ENFORCING;
    }

    /** Once this returns with a pause, not even the running cycle changes a limit. */
    synchronized void setPaused(boolean pause) {
        state.writePaused(term, pause);
        paused = pause;
    }

    /** Returns how many limits were set, changed or lifted; nothing if the limits were not handed over. */
    synchronized OptionalInt publish(Map<DeviceId, List<Limit>> limits, Map<DeviceId, SwitchReport> switches) {
        // An interrupt means that Weir is stopping, and that the solve was cut short.
        if (mode() != Status.Mode.ENFORCING || !election.leads(term) || Thread.currentThread().isInterrupted()) {
            return OptionalInt.empty();
        }
        Map<DeviceId, List<Limit>> changed = new HashMap<>();
        int changes = 0;
        for (DeviceId device : Sets.union(limits.keySet(), held.keySet())) {
            SwitchReport report = switches.get(device);
            if ((report == null || report.fault() != null) && !node.catalog().enteringAt(device).isEmpty()) {
                // The switch is out of reach for now. Its limits wait for it.
                continue;
            }
            List<Limit> wanted = limits.getOrDefault(device, List.of());
            int differences = differences(held.getOrDefault(device, List.of()), wanted);
            if (!written.contains(device) || differences > 0) {
                changed.put(device, wanted);
                changes += differences;
            }
        }
        if (!changed.isEmpty()) {
            // The masters of the switches on the way need a route at once, too.
            Set<DeviceId> unhurried = new HashSet<>(node.mastered());
            changed.forEach((device, list) -> {
                if (noteRoutes(device, list)) {
                    unhurried.remove(device);
                }
            });
            state.writeLimits(term, changed, unhurried);
            enforced = node.enforce(changed);
            held.putAll(changed);
            written.addAll(changed.keySet());
        }
        return OptionalInt.of(changes);
    }

    /** Returns the routes that the switches were last given, by flow id. */
    synchronized Map<String, Route> routes() {
        Map<String, Route> all = new HashMap<>();
        routes.values().forEach(all::putAll);
        return all;
    }

    /** Returns a future that completes when this node's enforcer has acted on the last limits. */
    synchronized CompletableFuture<Void> enforced() {
        return enforced;
    }

    /**
     * Adds a report for each switch that holds limits but has no master that answers. Its meters go on working, so
     * its flows' shares must not be given to others.
     */
    Map<DeviceId, SwitchReport> withSilentSwitches(Map<DeviceId, SwitchReport> reports) {
        Map<DeviceId, SwitchReport> all = new HashMap<>(reports);
        held.forEach((device, limits) -> {
            if (!limits.isEmpty() && !reports.containsKey(device)) {
                all.put(device, assumedReport(device, limits));
            }
        });
        return all;
    }

    /** Flows without a limit count as blocked, or they would compete for the meters of those that have one. */
    private SwitchReport assumedReport(DeviceId device, List<Limit> limits) {
        MeterState blocked = new MeterState.Builder().phase(MeterState.Phase.BLOCKED)
                .reason("no master of " + device + " answers").build();
        Map<String, MeterState> meters = new HashMap<>();
        node.catalog().enteringAt(device).keySet().forEach(flowId -> meters.put(flowId, blocked));
        limits.forEach(limit -> meters.put(limit.flowId(),
                new MeterState.Builder().phase(MeterState.Phase.PENDING).limit(limit.rate()).build()));
        return new SwitchReport.Builder().meterRoom(limits.size()).meters(meters)
                .addWarnings("No master of " + device + " answers; its meters are taken to be as last set").build();
    }

    /** Tells whether the switch's routes have changed. */
    private boolean noteRoutes(DeviceId device, List<Limit> limits) {
        Map<String, Route> now = Limit.routesOf(limits);
        return now.isEmpty() ? routes.remove(device) != null : !now.equals(routes.put(device, now));
    }

    /** The order of the lists does not count: it only says which write is the most urgent. */
    private static int differences(List<Limit> before, List<Limit> after) {
        if (before.equals(after)) {
            return 0;
        }
        Map<String, Limit> left = Maps.newHashMapWithExpectedSize(before.size());
        before.forEach(limit -> left.put(limit.flowId(), limit));
        int differences = 0;
        for (Limit limit : after) {
            differences += limit.equals(left.remove(limit.flowId())) ? 0 : 1;
        }
        return differences + left.size();
    }
}
