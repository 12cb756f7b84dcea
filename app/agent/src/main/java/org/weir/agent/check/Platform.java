package org.weir.agent.check;

import org.immutables.value.Value;
import org.onosproject.app.ApplicationService;
import org.onosproject.cfg.ComponentConfigService;
import org.onosproject.net.config.NetworkConfigService;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.host.HostService;
import org.onosproject.net.intent.IntentService;

/** The ONOS services that a check reads. It writes to none. */
@Value.Immutable(copy = false)
@Value.Style(visibility = Value.Style.ImplementationVisibility.PACKAGE, overshadowImplementation = true)
public interface Platform {

    ApplicationService applications();

    ComponentConfigService settings();

    NetworkConfigService config();

    DeviceService devices();

    HostService hosts();

    IntentService intents();

    /** Builds the value. */
    final class Builder extends ImmutablePlatform.Builder {
    }
}
