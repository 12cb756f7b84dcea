package org.weir.agent.enforce;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.onosproject.net.Device;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowEntry.FlowEntryState;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleOperations;
import org.onosproject.net.flow.FlowRuleOperationsContext;
import org.onosproject.net.flow.StoredFlowEntry;
import org.onosproject.net.group.GroupService;
import org.onosproject.net.meter.Meter;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weir.agent.enforce.group.SelectGroups;
import org.weir.agent.enforce.meter.MeterCalls;
import org.weir.agent.enforce.rule.RuleDiff;
import org.weir.agent.enforce.rule.Rules;
import org.weir.agent.model.Flow;

/** Takes all of Weir's rules, groups and meters off the switches that this node masters, or that are offline. */
final class Removal {

    /** ONOS answers a request to uninstall after 2 s, and refuses to install until the application has let go. */
    private static final long PATIENCE_MILLIS = 1_200;
    private static final long RULE_WAIT_MILLIS = 800;
    private static final int THREADS = 8;
    /** Without a provider each removal makes ONOS poll. Meters past this number are left to one of its own polls. */
    private static final int WITHDRAWALS = 10;
    private static final Logger LOG = LoggerFactory.getLogger(Removal.class);

    private final SwitchAccess access;
    private final EnforcerServices services;
    private final Map<DeviceId, Map<String, Flow>> lastFlows;
    private final Set<FlowRule> spared;
    private final Set<DeviceId> leftToOthers = new HashSet<>();

    Removal(SwitchAccess access, Map<DeviceId, Map<String, Flow>> lastFlows, Set<FlowRule> spared) {
        this.access = access;
        this.services = access.services;
        this.lastFlows = lastFlows;
        this.spared = spared;
    }

    /** Returns in time for an upgrade. Meters that are left by then limit nothing, and go in the background. */
    void run() {
        long start = System.nanoTime();
        List<CountDownLatch> acknowledgements = new ArrayList<>();
        for (Device device : services.devices().getDevices()) {
            attempt(() -> removeRules(device.id(), acknowledgements), "rules from " + device.id());
        }
        for (CountDownLatch acknowledgement : acknowledgements) {
            awaitUntil(acknowledgement, start, RULE_WAIT_MILLIS);
        }
        ExecutorService pool = Executors.newFixedThreadPool(THREADS,
                new ThreadFactoryBuilder().setNameFormat("weir-removal-%d").setDaemon(true).build());
        CountDownLatch done = new CountDownLatch(1);
        pool.execute(() -> {
            attempt(this::removeGroups, "groups");
            attempt(() -> removeMeters(pool), "meters");
            pool.shutdown();
            done.countDown();
        });
        awaitUntil(done, start, PATIENCE_MILLIS);
    }

    private void removeRules(DeviceId device, List<CountDownLatch> acknowledgements) {
        boolean online = services.devices().isAvailable(device);
        boolean hasMaster = services.mastership().getMasterFor(device) != null;
        if (hasMaster ? !services.mastership().isLocalMaster(device) : online) {
            leftToOthers.add(device);
            return;
        }
        Set<FlowRule> rules = new HashSet<>();
        for (FlowEntry entry : services.rules().getFlowEntries(device)) {
            if (entry.appId() == access.app.id() && !spared.contains(entry)) {
                rules.add(entry);
            }
        }
        if (!hasMaster) {
            condemn(device, rules);
        } else if (!rules.isEmpty()) {
            FlowRuleOperations.Builder operations = FlowRuleOperations.builder();
            for (boolean first = true; !rules.isEmpty(); first = false) {
                Set<FlowRule> stage = RuleDiff.firstToGo(rules);
                stage.forEach((first ? operations : operations.newStage())::remove);
                rules.removeAll(stage);
            }
            Acknowledgement acknowledgement = new Acknowledgement();
            services.rules().apply(operations.build(acknowledgement));
            if (online) {
                acknowledgements.add(acknowledgement.done);
            }
        }
    }

    /**
     * ONOS takes no request for a switch without a master, and would restore the rules when it returns. In a cluster
     * of more than three nodes it does not list them either, but each node finds its own replica of a rule by name.
     */
    private void condemn(DeviceId device, Set<FlowRule> listed) {
        Stream.concat(listed.stream(), lastFlows.getOrDefault(device, Map.of()).values().stream().map(Flow::rule)
                        .filter(rule -> rule.priority() < FlowRule.MAX_PRIORITY)
                        .map(rule -> Rules.meteredCopy(rule, Rules.NO_METER, access.app))
                        .map(services.rules()::getFlowEntry))
                .filter(StoredFlowEntry.class::isInstance)
                .forEach(entry -> ((StoredFlowEntry) entry).setState(FlowEntryState.PENDING_REMOVE));
    }

    private void removeGroups() {
        GroupService groups = services.groups();
        for (Device device : services.devices().getDevices()) {
            if (groups == null || leftToOthers.contains(device.id())) {
                continue;
            }
            if (services.mastership().isLocalMaster(device.id())) {
                SelectGroups.removeAll(groups, access.app, device.id());
            } else {
                // When the switch returns, ONOS deletes the groups that it does not know.
                groups.getGroups(device.id(), access.app).forEach(services.groupStore()::removeGroupEntry);
            }
        }
    }

    private void removeMeters(Executor pool) {
        List<CompletableFuture<Void>> removals = new ArrayList<>();
        int withdrawals = WITHDRAWALS;
        for (Meter meter : List.copyOf(services.meters().getAllMeters())) {
            DeviceId device = meter.deviceId();
            if (access.app.equals(meter.appId()) && !leftToOthers.contains(device)) {
                MeterCalls calls = access.meterCalls(device, Long.MAX_VALUE);
                long id = MeterCalls.idOf(meter);
                boolean withdraw = access.provider == null && access.takesWrites(device) && withdrawals-- > 0;
                removals.add(CompletableFuture.runAsync(withdraw ? () -> calls.withdraw(id)
                        : () -> calls.delete(access.providerFor(device), id), pool));
            }
        }
        CompletableFuture.allOf(removals.toArray(new CompletableFuture<?>[0])).join();
    }

    private static void awaitUntil(CountDownLatch latch, long start, long millis) {
        Uninterruptibles.awaitUninterruptibly(latch,
                start + TimeUnit.MILLISECONDS.toNanos(millis) - System.nanoTime(), TimeUnit.NANOSECONDS);
    }

    private static void attempt(Runnable removal, String what) {
        try {
            removal.run();
        } catch (RuntimeException | LinkageError e) {
            LOG.warn("Could not remove all of Weir's {}; Weir removes them at its next start", what, e);
        }
    }

    private static final class Acknowledgement implements FlowRuleOperationsContext {
        private final CountDownLatch done = new CountDownLatch(1);

        @Override
        public void onSuccess(FlowRuleOperations operations) {
            done.countDown();
        }

        @Override
        public void onError(FlowRuleOperations failed) {
            done.countDown();
        }
    }
}
