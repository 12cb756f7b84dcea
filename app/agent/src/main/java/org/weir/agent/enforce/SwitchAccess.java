package org.weir.agent.enforce;

import org.jspecify.annotations.Nullable;
import org.onlab.util.ItemNotFoundException;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.meter.MeterProvider;
import org.weir.agent.enforce.meter.MeterCalls;

/** The ways to reach the switches. The optional ones stay as they are for the length of a pass. */
final class SwitchAccess {

    final EnforcerServices services;
    final ApplicationId app;
    volatile @Nullable MeterProvider provider;
    volatile @Nullable SwitchChannel channel;

    SwitchAccess(EnforcerServices services, ApplicationId app) {
        this.services = services;
        this.app = app;
    }

    static boolean isOpenFlow(DeviceId device) {
        return "of".equals(device.uri().getScheme());
    }

    /** Tells whether a write would go out now. ONOS keeps a former master's, and sends it when that is master again. */
    boolean takesWrites(DeviceId device) {
        SwitchChannel current = channel;
        return services.mastership().isLocalMaster(device) && (current == null || current.isMaster(device));
    }

    /** Returns the provider if a write through it would go out now. */
    @Nullable MeterProvider providerFor(DeviceId device) {
        return takesWrites(device) ? provider : null;
    }

    /** A switch that cannot be asked gets the benefit of the doubt: a refusal then blocks flow by flow. */
    long maxMeters(DeviceId device) {
        SwitchChannel current = channel;
        if (!isOpenFlow(device) || driverForbidsMeters(device)) {
            return 0;
        }
        return current == null ? Long.MAX_VALUE : current.maxMeters(device).orElse(Long.MAX_VALUE);
    }

    String whyNoMeters(DeviceId device) {
        if (!isOpenFlow(device)) {
            return "switch " + device + " does not speak OpenFlow";
        }
        return driverForbidsMeters(device) ? "the driver of switch " + device + " says that it has no meters"
                : "switch " + device + " offers no meters";
    }

    MeterCalls meterCalls(DeviceId device, long maxMeters) {
        return new MeterCalls(services.meters(), services.meterStore(), app, device, maxMeters);
    }

    String ownerOf(FlowRule rule) {
        ApplicationId owner = services.core().getAppId(rule.appId());
        return owner == null ? "application " + rule.appId() : owner.name();
    }

    /** ONOS does not poll the meters of such a switch, and so would neither confirm nor restore one. */
    private boolean driverForbidsMeters(DeviceId device) {
        try {
            String capable = services.drivers().getDriver(device).getProperty("meterCapable");
            return capable != null && !Boolean.parseBoolean(capable);
        } catch (ItemNotFoundException e) {
            return false;
        }
    }
}
