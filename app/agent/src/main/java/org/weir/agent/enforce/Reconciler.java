package org.weir.agent.enforce;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowRule;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weir.agent.enforce.meter.MeterTable;
import org.weir.agent.enforce.route.RouteBoard;
import org.weir.agent.model.Flow;
import org.weir.agent.model.FlowCatalog;
import org.weir.agent.model.Limit;
import org.weir.agent.model.RouteProgress;
import org.weir.agent.model.Settings;
import org.weir.agent.model.SwitchReport;

/** Runs passes over the switches that this node masters, on one thread, and publishes what they hold. */
final class Reconciler {

    private static final long IDLE_MILLIS = 1_000;
    private static final int PERIODS_PER_AUDIT = 6;
    private static final long SHORTEST_AUDIT_MILLIS = 5_000;
    private static final long LONGEST_AUDIT_MILLIS = 300_000;
    private static final Logger LOG = LoggerFactory.getLogger(Reconciler.class);

    final MeterSender sender;
    final RouteBoard routes;

    private final SwitchAccess access;
    private final Inbox inbox;
    private final FlowCatalog catalog;
    private final Supplier<Settings> settings;
    private final Executor storeThread;
    private final Runnable onChange;
    private final Map<DeviceId, SwitchReconciler> switches = new HashMap<>();
    private final Map<DeviceId, List<Limit>> limits = new HashMap<>();
    private final Map<DeviceId, AtomicLong> failures = new HashMap<>();
    /** The switches whose role is to be looked up, and when. */
    private final Map<DeviceId, Long> unsure = new HashMap<>();
    /** Why the last pass over a switch threw. */
    private final Map<DeviceId, String> broken = new HashMap<>();
    /** The switches that went offline with limits on them. */
    private final Set<DeviceId> stranded = ConcurrentHashMap.newKeySet();
    /** The flows that entered at each switch, whoever its master, when it was last online. */
    private final Map<DeviceId, Map<String, Flow>> lastFlows = new ConcurrentHashMap<>();
    private final List<CompletableFuture<Void>> waiters = new ArrayList<>();

    private volatile Map<DeviceId, SwitchReport> reports = Map.of();
    private volatile Map<DeviceId, Map<Long, String>> flowsByMeter = Map.of();
    private Map<String, RouteProgress> publishedProgress = Map.of();
    private long auditedAt = -LONGEST_AUDIT_MILLIS;

    Reconciler(SwitchAccess access, Inbox inbox, FlowCatalog catalog, Supplier<Settings> settings,
            Executor storeThread, Runnable onChange) {
        this.access = access;
        this.inbox = inbox;
        this.catalog = catalog;
        this.settings = settings;
        this.storeThread = storeThread;
        this.onChange = onChange;
        this.routes = new RouteBoard(catalog, access.services.otherNodes());
        this.sender = new MeterSender(access, inbox, storeThread);
    }

    Map<DeviceId, SwitchReport> reports() {
        return reports;
    }

    Map<Long, String> flowsByMeter(DeviceId device) {
        return flowsByMeter.getOrDefault(device, Map.of());
    }

    Map<DeviceId, Map<String, Flow>> lastFlows() {
        return lastFlows;
    }

    List<String> warnings() {
        return Stream.concat(
                stranded.stream().map(device -> "switch " + device + " is offline; it keeps the limits that it had"),
                Stream.ofNullable(sender.storeFault()).map(cause -> "ONOS's meter store fails: " + cause))
                .sorted().collect(Collectors.toList());
    }

    @SuppressWarnings("ReferenceEquality") // The same list needs no comparing.
    void want(Map<DeviceId, List<Limit>> wanted, CompletableFuture<Void> issued) {
        wanted.forEach((device, list) -> {
            if (limits.put(device, list) != list) {
                at(device, target -> target.want(list));
                routes.want(device, list);
            }
        });
        waiters.add(issued);
    }

    void settingsChanged() {
        switches.values().forEach(SwitchReconciler::settingsChanged);
    }

    /** Acts on a switch if this node masters it. */
    void at(DeviceId device, Consumer<SwitchReconciler> action) {
        SwitchReconciler target = switches.get(device);
        if (target != null) {
            action.accept(target);
        }
    }

    /** Notes that a switch may have come, gone or changed master, or has other flows. */
    void check(DeviceId device) {
        unsure.put(device, 0L);
    }

    /** Drops all that is known of a switch, and starts again from the stores. */
    void restart(DeviceId device) {
        switches.remove(device);
        check(device);
    }

    void restartAll() {
        List.copyOf(switches.keySet()).forEach(this::restart);
    }

    /** Runs one pass, and returns when the next is due if no task is posted. */
    long pass() {
        inbox.drain();
        Settings current = settings.get();
        long now = inbox.now();
        audit(current, now);
        followRoles(now);
        reconcile(current);
        long sendAt = sender.send(switches, current.writesPerSecond(), this::breakDown);
        // Once more, so that the reports show what has just been sent.
        long next = Math.min(Math.min(sendAt, reconcile(current)), now + IDLE_MILLIS);
        if (sendAt == Long.MAX_VALUE && !sender.storeBusy()
                && switches.values().stream().anyMatch(target -> !target.dueWrites().isEmpty())) {
            next = now;
        }
        next = Math.min(next, routes.publish(switches.keySet(), now));
        publish();
        waiters.forEach(waiter -> waiter.complete(null));
        waiters.clear();
        return next;
    }

    /** Tells whether any of this node's switches still has a rule of a route. */
    boolean holdsRoutes() {
        return switches.values().stream().anyMatch(target -> !target.routes.isEmpty());
    }

    /** Returns the rules of routes that would lose packets if they went. */
    Set<FlowRule> hopsToSpare() {
        return switches.values().stream().flatMap(target -> target.routes.fedOutOfReach(inbox.now()))
                .collect(Collectors.toSet());
    }

    /** Takes in what has been posted, and tells whether a batch of rules may yet have to reach ONOS's store. */
    boolean rulesUnderWay() {
        inbox.drain();
        return switches.values().stream().anyMatch(SwitchReconciler::rulesUnderWay);
    }

    /** Looks again at all that events should have told of. Each census is followed by a reading of the switch. */
    private void audit(Settings current, long now) {
        long interval = Math.max(SHORTEST_AUDIT_MILLIS,
                Math.min(LONGEST_AUDIT_MILLIS, PERIODS_PER_AUDIT * current.period().toMillis()));
        if (now < auditedAt + interval) {
            return;
        }
        Set<DeviceId> devices = new HashSet<>(switches.keySet());
        access.services.devices().getDevices().forEach(device -> devices.add(device.id()));
        devices.forEach(this::check);
        limits.entrySet().removeIf(entry -> entry.getValue().isEmpty() && !devices.contains(entry.getKey()));
        failures.keySet().retainAll(devices);
        lastFlows.keySet().retainAll(devices);
        int index = 0;
        for (SwitchReconciler target : switches.values()) {
            target.ruleReader.readAllAt(now + interval * index++ / switches.size());
            target.tell(MeterTable::doubtStore);
        }
        auditedAt = now;
    }

    private void followRoles(long now) {
        for (DeviceId device : List.copyOf(unsure.keySet())) {
            try {
                if (now >= unsure.getOrDefault(device, now)) {
                    unsure.remove(device);
                    followRole(device);
                }
            } catch (RuntimeException | LinkageError e) {
                breakDown(device, e);
            }
        }
    }

    private void followRole(DeviceId device) {
        boolean online = access.services.devices().isAvailable(device);
        if (!online) {
            routes.lost(device);
        }
        SwitchReport last = reports.get(device);
        if (online || access.services.devices().getDevice(device) == null) {
            stranded.remove(device);
            lastFlows.put(device, catalog.enteringAt(device));
        } else if (last != null && last.meters().values().stream().anyMatch(meter -> meter.limit() > 0)) {
            stranded.add(device);
        }
        if (!online || !access.services.mastership().isLocalMaster(device)) {
            switches.remove(device);
            broken.remove(device);
        } else if (!switches.containsKey(device)) {
            SwitchReconciler target = new SwitchReconciler(device, access, inbox,
                    failures.computeIfAbsent(device, key -> new AtomicLong()), routes, storeThread);
            Optional.ofNullable(limits.get(device)).ifPresent(target::want);
            switches.put(device, target);
        }
    }

    private long reconcile(Settings current) {
        routes.digest();
        long next = Long.MAX_VALUE;
        for (SwitchReconciler target : List.copyOf(switches.values())) {
            try {
                next = Math.min(next, target.reconcile(catalog.enteringAt(target.device), current));
                broken.remove(target.device);
            } catch (RuntimeException | LinkageError e) {
                breakDown(target.device, e);
            }
        }
        return next;
    }

    /** What the pass left half done cannot be trusted, so the switch starts again, after a pause. */
    private void breakDown(DeviceId device, Throwable error) {
        if (broken.put(device, PlainWords.of(error)) == null) {
            LOG.warn("Could not reconcile switch {}; trying again", device, error);
        }
        switches.remove(device);
        unsure.put(device, inbox.now() + IDLE_MILLIS / 2);
    }

    private void publish() {
        Map<DeviceId, SwitchReport> next = new HashMap<>();
        Map<DeviceId, Map<Long, String>> metered = new HashMap<>();
        boolean affectsPlan = false;
        for (SwitchReconciler target : switches.values()) {
            next.put(target.device, target.report());
            metered.put(target.device, target.reporter.flowsByMeter());
            affectsPlan |= target.reporter.takeAffectsPlan();
        }
        broken.forEach((device, cause) -> next.put(device, brokenReport(device, cause)));
        affectsPlan |= !next.keySet().equals(reports.keySet());
        affectsPlan |= !routes.progress().equals(publishedProgress);
        publishedProgress = routes.progress();
        reports = Collections.unmodifiableMap(next);
        flowsByMeter = metered;
        if (affectsPlan) {
            onChange.run();
        }
    }

    /** The limits stay on the switch meanwhile, so the last report still holds. */
    private SwitchReport brokenReport(DeviceId device, String cause) {
        SwitchReport last = reports.get(device);
        SwitchReport.Builder report = new SwitchReport.Builder().meterRoom(MeterTable.CEILING);
        if (last != null) {
            report.from(last);
        }
        return report.warnings(List.of("Weir could not check switch " + device + ": " + cause)).build();
    }
}
