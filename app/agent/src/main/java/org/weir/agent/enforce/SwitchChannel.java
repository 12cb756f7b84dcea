package org.weir.agent.enforce;

import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import org.onosproject.net.DeviceId;
import org.weir.agent.enforce.meter.MeterSetting;

/** What a switch says of its meters and ONOS's meter service does not pass on. No method blocks. */
public interface SwitchChannel {

    /** Tells whether the switch is connected here and takes this node's writes. ONOS hoards any other node's. */
    boolean isMaster(DeviceId device);

    /** Returns how many meters the switch offered when it last connected; empty if it is not connected here. */
    OptionalLong maxMeters(DeviceId device);

    /**
     * Asks the switch for all its meters, by id. The answer reflects every message sent before the call. The future
     * fails if the switch refuses or disconnects, or after it has been silent for half a minute.
     */
    CompletableFuture<Map<Long, MeterSetting>> readMeters(DeviceId device);

    void addListener(Listener listener);

    void removeListener(Listener listener);

    /** The ways in which a switch turns a meter down. */
    enum Refusal {
        /** It did not create the meter. */
        ADD,
        /** It already has a meter with that id, and keeps that one's rate. */
        EXISTS,
        /** It kept the old rate. */
        CHANGE
    }

    /** Called on the connection's thread, which must not be held up. */
    interface Listener {

        void connected(DeviceId device);

        /** The meter may be any application's. The cause is in plain words. */
        void refused(DeviceId device, long meterId, Refusal refusal, String cause);

        /** A rule or a change named a meter that the switch does not have. */
        void meterMissing(DeviceId device);

        /** Gives any meter's counters, whoever asked for them. One that the switch does not keep is negative. */
        default void counted(DeviceId device, long meterId, long bytesIn, long bytesDropped) {
        }
    }
}
