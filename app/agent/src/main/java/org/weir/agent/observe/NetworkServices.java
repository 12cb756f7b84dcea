package org.weir.agent.observe;

import java.util.Set;
import org.immutables.value.Value;
import org.onosproject.net.config.NetworkConfigService;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.group.GroupService;
import org.onosproject.net.host.HostService;
import org.onosproject.net.intent.IntentService;
import org.onosproject.net.link.LinkService;
import org.weir.agent.observe.trace.DeadPorts;

/** The ONOS services that the network is read from. */
@Value.Immutable(copy = false)
@Value.Style(visibility = Value.Style.ImplementationVisibility.PACKAGE, overshadowImplementation = true)
public interface NetworkServices {

    IntentService intents();

    FlowRuleService rules();

    GroupService groups();

    DeviceService devices();

    LinkService links();

    HostService hosts();

    NetworkConfigService config();

    @Value.Default
    default DeadPorts deadPorts() {
        return Set::of;
    }

    /** Builds the value. */
    final class Builder extends ImmutableNetworkServices.Builder {
    }
}
