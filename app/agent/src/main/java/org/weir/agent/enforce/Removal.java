package org.weir.agent.enforce;

import com.google.common.util.concurrent.RateLimiter;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.Device;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowEntry.FlowEntryState;
import org.onosproject.net.flow.FlowRuleOperations;
import org.onosproject.net.flow.FlowRuleOperationsContext;
import org.onosproject.net.flow.StoredFlowEntry;
import org.onosproject.net.meter.Meter;
import org.onosproject.net.meter.MeterProvider;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes all of Weir's rules and meters off the switches that this node masters, and off those that are offline. */
final class Removal {

    private static final long RULE_WAIT_SECONDS = 3;
    /** Without a provider each removal makes ONOS poll. Meters past this number are left to one of its own polls. */
    private static final int WITHDRAWALS = 50;
    private static final double WITHDRAWALS_PER_SECOND = 10;
    private static final Logger LOG = LoggerFactory.getLogger(Removal.class);

    private final EnforcerServices services;
    private final ApplicationId app;
    private final Set<DeviceId> mastered = new HashSet<>();
    private final Set<DeviceId> leftToOthers = new HashSet<>();

    Removal(EnforcerServices services, ApplicationId app) {
        this.services = services;
        this.app = app;
    }

    void run() {
        List<CountDownLatch> acknowledgements = new ArrayList<>();
        for (Device device : services.devices().getDevices()) {
            try {
                removeRules(device.id(), acknowledgements);
            } catch (RuntimeException e) {
                LOG.warn("Could not remove Weir's rules from {}", device.id(), e);
            }
        }
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(RULE_WAIT_SECONDS);
        for (CountDownLatch acknowledgement : acknowledgements) {
            Uninterruptibles.awaitUninterruptibly(acknowledgement, deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        }
        try {
            removeMeters();
        } catch (RuntimeException e) {
            LOG.warn("Could not remove all of Weir's meters. They limit nothing; Weir removes them at its next start",
                    e);
        }
    }

    private void removeRules(DeviceId device, List<CountDownLatch> acknowledgements) {
        boolean online = services.devices().isAvailable(device);
        boolean hasMaster = services.mastership().getMasterFor(device) != null;
        if (hasMaster ? !services.mastership().isLocalMaster(device) : online) {
            leftToOthers.add(device);
            return;
        }
        if (online) {
            mastered.add(device);
        }
        FlowRuleOperations.Builder operations = FlowRuleOperations.builder();
        boolean any = false;
        for (FlowEntry entry : services.rules().getFlowEntries(device)) {
            if (entry.appId() == app.id() && hasMaster) {
                operations.remove(entry);
                any = true;
            } else if (entry.appId() == app.id() && entry instanceof StoredFlowEntry) {
                // ONOS takes no request for a switch without a master, and would restore the rule when it returns.
                ((StoredFlowEntry) entry).setState(FlowEntryState.PENDING_REMOVE);
            }
        }
        if (any) {
            Acknowledgement acknowledgement = new Acknowledgement();
            services.rules().apply(operations.build(acknowledgement));
            if (online) {
                acknowledgements.add(acknowledgement.done);
            }
        }
    }

    private void removeMeters() {
        MeterProvider provider = services.meterProvider().get();
        RateLimiter pace = RateLimiter.create(WITHDRAWALS_PER_SECOND);
        int withdrawals = WITHDRAWALS;
        for (Meter meter : List.copyOf(services.meters().getAllMeters())) {
            if (!app.equals(meter.appId()) || leftToOthers.contains(meter.deviceId())) {
                continue;
            }
            MeterCalls calls = new MeterCalls(services, app, meter.deviceId());
            boolean reachable = mastered.contains(meter.deviceId());
            if (reachable && provider == null && withdrawals-- > 0) {
                pace.acquire();
                calls.withdraw(MeterCalls.idOf(meter));
            } else {
                calls.delete(reachable ? provider : null, MeterCalls.idOf(meter));
            }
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
