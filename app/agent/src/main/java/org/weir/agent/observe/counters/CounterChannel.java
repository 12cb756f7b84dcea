package org.weir.agent.observe.counters;

import java.util.concurrent.CompletableFuture;
import org.onosproject.net.DeviceId;

/**
 * Reads counters from the switches that this node masters, without ONOS seeing the replies. No method blocks. A future
 * stays open while the switch is silent, and fails with an {@link UnreadableException}.
 */
public interface CounterChannel {

    /** Reads every port, and if asked every meter, in one go. */
    CompletableFuture<CounterReading> readCounters(DeviceId device, boolean withMeters);

    /** Reads one meter, which the switch must have. */
    CompletableFuture<CounterReading> readCountersOfMeter(DeviceId device, long meterId);

    void addResetListener(ResetListener listener);

    void removeResetListener(ResetListener listener);

    /** Hears why counters may have gone back to zero. Called on ONOS's threads, which must not be held up. */
    interface ResetListener {

        /** The switch has connected or has had another master, so anything may have happened to it. */
        void switchTaken(DeviceId device);

        /**
         * Somebody on this node has just sent a write for the meter.
         *
         * @param limit the new rate in Mbit/s, or 0 if the write sets none
         * @param inPlace true of a modify
         */
        void meterWritten(DeviceId device, long meterId, double limit, boolean inPlace);
    }
}
