package org.weir.agent.enforce;

import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;
import org.onosproject.core.CoreService;
import org.onosproject.mastership.MastershipService;
import org.onosproject.net.DeviceId;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.driver.DriverService;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.flow.FlowRuleStore;
import org.onosproject.net.group.GroupService;
import org.onosproject.net.group.GroupStore;
import org.onosproject.net.meter.MeterProvider;
import org.onosproject.net.meter.MeterService;
import org.onosproject.net.meter.MeterStore;
import org.weir.agent.model.HopReport;

/** The parts of ONOS that the enforcer works through. */
@Value.Immutable
public interface EnforcerServices {

    CoreService core();

    DeviceService devices();

    DriverService drivers();

    MastershipService mastership();

    FlowRuleService rules();

    FlowRuleStore ruleStore();

    MeterService meters();

    MeterStore meterStore();

    /** The provider of the scheme {@code of}. While there is none, a rate changes by replacing its meter. */
    Supplier<@Nullable MeterProvider> meterProvider();

    /** While there is none, a new meter waits for ONOS's next poll, and no meter is audited. */
    Supplier<@Nullable SwitchChannel> channel();

    /** Without it, no route is split. */
    @Nullable GroupService groups();

    GroupStore groupStore();

    /** Takes what this node says of the routes on its switches to the other nodes. */
    @Value.Default
    default Consumer<Map<DeviceId, Map<String, HopReport>>> otherNodes() {
        return news -> { };
    }

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableEnforcerServices.Builder {
    }
}
