package org.weir.agent.enforce;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.onosproject.net.DeviceId;
import org.onosproject.net.meter.Meter;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weir.agent.model.Limit;
import org.weir.agent.model.SwitchReport;

/**
 * Runs passes over the switches that this node masters, on one thread. Calls to the meter store go to a second one,
 * a batch at a time, so that a stalled store never keeps a rule from following its intent.
 */
final class Reconciler {

    private static final long IDLE_MILLIS = 1_000;
    private static final long BATCH_MILLIS = 1_000;
    private static final long CENSUS_SPACING_MILLIS = 250;
    private static final int PERIODS_PER_AUDIT = 6;
    private static final long SHORTEST_AUDIT_MILLIS = 5_000;
    private static final long LONGEST_AUDIT_MILLIS = 300_000;
    private static final Logger LOG = LoggerFactory.getLogger(Reconciler.class);

    private final Context context;
    private final Executor writer;
    private final Runnable onChange;
    private final Pacer pacer = new Pacer();
    private final Map<DeviceId, SwitchReconciler> switches = new HashMap<>();
    private final Map<DeviceId, List<Limit>> limits = new HashMap<>();
    private final Map<DeviceId, AtomicLong> failures = new HashMap<>();
    /** The switches whose role is to be looked up, and when. */
    private final Map<DeviceId, Long> unsure = new HashMap<>();
    /** Why the last pass over a switch threw. */
    private final Map<DeviceId, String> broken = new HashMap<>();
    /** The switches that went offline with limits on them. */
    private final Set<DeviceId> stranded = ConcurrentHashMap.newKeySet();
    private final List<CompletableFuture<Void>> waiters = new ArrayList<>();

    private volatile Map<DeviceId, SwitchReport> reports = Map.of();
    private volatile Map<DeviceId, Map<Long, String>> flowsByMeter = Map.of();
    private boolean writing;
    private boolean censusDue;
    private long censusAt;
    private long auditedAt = -LONGEST_AUDIT_MILLIS;
    private long waitersDueAt;

    Reconciler(Context context, Executor writer, Runnable onChange) {
        this.context = context;
        this.writer = writer;
        this.onChange = onChange;
    }

    Map<Long, String> flowsByMeter(DeviceId device) {
        return flowsByMeter.getOrDefault(device, Map.of());
    }

    Map<DeviceId, SwitchReport> reports() {
        return reports;
    }

    List<String> warnings() {
        return stranded.stream().map(device -> "switch " + device + " is offline; it keeps the limits that it had")
                .sorted().collect(Collectors.toList());
    }

    void want(Map<DeviceId, List<Limit>> wanted, CompletableFuture<Void> issued) {
        limits.putAll(wanted);
        wanted.forEach((device, list) -> at(device, target -> target.want(list)));
        if (waiters.isEmpty()) {
            waitersDueAt = context.now() + IDLE_MILLIS;
        }
        waiters.add(issued);
    }

    void settingsChanged() {
        switches.values().forEach(SwitchReconciler::reconsider);
    }

    /** Acts on a switch if this node masters it. */
    void at(DeviceId device, Consumer<SwitchReconciler> action) {
        SwitchReconciler target = switches.get(device);
        if (target != null) {
            action.accept(target);
        }
    }

    /** Notes that a switch may have come, gone or changed master. */
    void checkRole(DeviceId device) {
        unsure.put(device, Long.MIN_VALUE);
    }

    /** Drops all that is known of a switch, and starts again from the stores. */
    void restart(DeviceId device) {
        switches.remove(device);
        checkRole(device);
    }

    void restartAll() {
        List.copyOf(switches.keySet()).forEach(this::restart);
    }

    /** Runs one pass, and returns when the next is due if no task is posted. */
    long pass() {
        drain(context.tasks);
        long now = context.now();
        long next = now + IDLE_MILLIS;
        if (!writing) {
            drain(context.meterNews);
        }
        audit(now);
        followRoles(now);
        for (Map.Entry<DeviceId, SwitchReconciler> entry : List.copyOf(switches.entrySet())) {
            next = Math.min(next, reconcile(entry.getKey(), entry.getValue()));
        }
        if (!writing) {
            next = Math.min(next, startWriting(context.now()));
        }
        publish();
        if (!writing || now >= waitersDueAt) {
            waiters.forEach(waiter -> waiter.complete(null));
            waiters.clear();
        }
        return next;
    }

    /** Takes in what has been posted, and tells whether a batch of rules may yet have to reach ONOS's store. */
    boolean rulesUnderWay() {
        drain(context.tasks);
        return switches.values().stream().anyMatch(target -> target.copies().busy());
    }

    boolean hasTasks() {
        return !context.tasks.isEmpty() || (!writing && !context.meterNews.isEmpty());
    }

    private static void drain(Queue<Runnable> tasks) {
        // Only those that are there now, so that a storm of events cannot keep a pass from its work.
        for (int left = tasks.size(); left > 0; left--) {
            tasks.remove().run();
        }
    }

    /** Looks again at all that events should have told of. Each census is followed by a reading of the switch. */
    private void audit(long now) {
        long interval = Math.max(SHORTEST_AUDIT_MILLIS, Math.min(LONGEST_AUDIT_MILLIS,
                PERIODS_PER_AUDIT * context.settings.get().period().toMillis()));
        if (now < auditedAt + interval) {
            return;
        }
        Set<DeviceId> devices = new HashSet<>(switches.keySet());
        context.services.devices().getDevices().forEach(device -> devices.add(device.id()));
        devices.forEach(this::checkRole);
        limits.entrySet().removeIf(entry -> entry.getValue().isEmpty() && !devices.contains(entry.getKey()));
        failures.keySet().retainAll(devices);
        int index = 0;
        for (SwitchReconciler target : switches.values()) {
            target.auditRulesAt(now + interval * index++ / switches.size());
        }
        censusDue = !switches.isEmpty();
        auditedAt = now;
    }

    private void followRoles(long now) {
        for (DeviceId device : List.copyOf(unsure.keySet())) {
            if (now < unsure.getOrDefault(device, now)) {
                continue;
            }
            unsure.remove(device);
            try {
                boolean online = context.services.devices().isAvailable(device);
                noteStranded(device, online);
                if (online && context.services.mastership().isLocalMaster(device)) {
                    switches.computeIfAbsent(device, id -> new SwitchReconciler(context, id, limits.get(id),
                            failures.computeIfAbsent(id, key -> new AtomicLong())));
                } else {
                    switches.remove(device);
                    broken.remove(device);
                }
            } catch (RuntimeException | LinkageError e) {
                breakDown(device, e);
            }
        }
    }

    private void noteStranded(DeviceId device, boolean online) {
        SwitchReport last = reports.get(device);
        if (online || context.services.devices().getDevice(device) == null) {
            stranded.remove(device);
        } else if (last != null && last.meters().values().stream().anyMatch(meter -> meter.limit() > 0)) {
            stranded.add(device);
        }
    }

    private long reconcile(DeviceId device, SwitchReconciler target) {
        try {
            long readAt = writing ? Long.MAX_VALUE : target.meters().reader().poll();
            long next = Math.min(readAt, target.reconcile());
            broken.remove(device);
            return next;
        } catch (RuntimeException | LinkageError e) {
            breakDown(device, e);
            return Long.MAX_VALUE;
        }
    }

    /** What the pass left half done cannot be trusted, so the switch starts again, after a pause. */
    private void breakDown(DeviceId device, Throwable error) {
        if (broken.put(device, Causes.inWords(error)) == null) {
            LOG.warn("Could not reconcile switch {}; trying again", device, error);
        }
        switches.remove(device);
        unsure.put(device, context.now() + IDLE_MILLIS / 2);
    }

    private long startWriting(long now) {
        boolean census = censusDue || switches.values().stream().anyMatch(target -> target.meters().wantsCensus());
        if (census && now >= censusAt) {
            submit(List.of(census()));
            return Long.MAX_VALUE;
        }
        List<Write> batch = pacer.next(switches.values().stream().map(SwitchReconciler::writes)
                .collect(Collectors.toList()), context.settings.get().writesPerSecond(), now);
        if (!batch.isEmpty()) {
            submit(batch);
        }
        return census || pacer.behind() ? now + Pacer.TICK_MILLIS : Long.MAX_VALUE;
    }

    /** Reads the store once for all switches, as ONOS goes through all its meters to list those of one. */
    private Write census() {
        Map<DeviceId, SwitchReconciler> asking = new HashMap<>(switches);
        asking.values().removeIf(target -> !censusDue && !target.meters().wantsCensus());
        return new Write(Write.Kind.TIDY, 0, 0, () -> {
            Map<DeviceId, List<Meter>> stored = context.services.meters().getAllMeters().stream()
                    .filter(meter -> MeterOffer.isOpenFlow(meter.deviceId()))
                    .collect(Collectors.groupingBy(Meter::deviceId));
            return () -> {
                asking.forEach((device, target) -> target.meters().census(stored.getOrDefault(device, List.of())));
                censusDue = false;
                censusAt = context.now() + CENSUS_SPACING_MILLIS;
            };
        }, error -> {
            asking.values().forEach(target -> target.pauseWrites(error));
            censusAt = context.now() + IDLE_MILLIS;
        });
    }

    private void submit(List<Write> batch) {
        writing = true;
        writer.execute(() -> {
            List<Runnable> results = new ArrayList<>();
            // On a slow store the rest of the batch would be out of date; the next pass lists it again.
            long deadline = context.now() + BATCH_MILLIS;
            try {
                for (int i = 0; i < batch.size() && !context.stopped() && context.now() < deadline; i++) {
                    results.add(batch.get(i).perform());
                }
            } finally {
                context.post(() -> {
                    writing = false;
                    results.forEach(Runnable::run);
                });
            }
        });
    }

    private void publish() {
        Map<DeviceId, SwitchReport> next = new HashMap<>();
        Map<DeviceId, Map<Long, String>> metered = new HashMap<>();
        boolean affectsPlan = false;
        for (Map.Entry<DeviceId, SwitchReconciler> entry : switches.entrySet()) {
            SwitchReporter reporter = entry.getValue().reporter();
            SwitchReport report = reporter.report();
            if (report != null) {
                next.put(entry.getKey(), report);
                metered.put(entry.getKey(), reporter.flowsByMeter());
                affectsPlan |= reporter.takeAffectsPlan();
            }
        }
        broken.forEach((device, cause) -> next.put(device, brokenReport(device, cause)));
        affectsPlan |= !next.keySet().equals(reports.keySet());
        reports = Map.copyOf(next);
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
