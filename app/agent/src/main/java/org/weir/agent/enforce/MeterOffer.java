package org.weir.agent.enforce;

import org.jspecify.annotations.Nullable;
import org.onlab.util.ItemNotFoundException;
import org.onosproject.net.DeviceId;

/** How many meters a switch offers, and if none, why. */
final class MeterOffer {

    final long maxMeters;
    final @Nullable String fault;

    private MeterOffer(long maxMeters, @Nullable String fault) {
        this.maxMeters = maxMeters;
        this.fault = fault;
    }

    /** A switch that cannot be asked gets the benefit of the doubt: a refusal then blocks flow by flow. */
    static MeterOffer of(Context context, DeviceId device) {
        if (!isOpenFlow(device)) {
            return new MeterOffer(0, "switch " + device + " does not speak OpenFlow");
        }
        if (driverForbids(context, device)) {
            return new MeterOffer(0, "the driver of switch " + device + " says that it has no meters");
        }
        long max = context.channel == null ? Long.MAX_VALUE : context.channel.maxMeters(device).orElse(Long.MAX_VALUE);
        return new MeterOffer(max, max == 0 ? "switch " + device + " offers no meters" : null);
    }

    static boolean isOpenFlow(DeviceId device) {
        return "of".equals(device.uri().getScheme());
    }

    /** ONOS does not poll the meters of such a switch, and so would neither confirm nor restore one. */
    private static boolean driverForbids(Context context, DeviceId device) {
        try {
            String capable = context.services.drivers().getDriver(device).getProperty("meterCapable");
            return capable != null && !Boolean.parseBoolean(capable);
        } catch (ItemNotFoundException e) {
            return false;
        }
    }
}
