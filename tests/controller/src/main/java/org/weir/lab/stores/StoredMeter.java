package org.weir.lab.stores;

import org.jspecify.annotations.Nullable;
import org.onosproject.net.meter.Band;
import org.onosproject.net.meter.DefaultBand;
import org.onosproject.net.meter.DefaultMeter;
import org.onosproject.net.meter.Meter;
import org.onosproject.net.meter.MeterFailReason;
import org.onosproject.net.meter.MeterKey;
import org.onosproject.net.meter.MeterState;
import org.onosproject.store.serializers.KryoNamespaces;
import org.onosproject.store.service.Serializer;

/** A meter, with the step that last wrote it. The step tells each node that hears the write what has happened. */
final class StoredMeter {
    static final Serializer SERIALIZER = Serializer.using(KryoNamespaces.API, StoredMeter.class, Step.class,
            MeterKey.class, DefaultMeter.class, DefaultBand.class, Band.Type.class, Meter.Unit.class, MeterState.class);

    /** What a write means. */
    enum Step {
        /** The meter is to go onto its switch. */
        SEND,
        /** The switch has listed it for the first time. */
        ARRIVED,
        /** It is on its switch, and has new counters or bands. */
        REFRESHED,
        /** It is to leave its switch. */
        RECALL,
        /** The switch has refused what it was last sent. */
        REFUSED
    }

    final Meter meter;
    final Step step;
    final @Nullable MeterFailReason refusal;

    private StoredMeter(Meter meter, Step step, @Nullable MeterFailReason refusal) {
        this.meter = meter;
        this.step = step;
        this.refusal = refusal;
    }

    /** A meter as it is given, in a state that says what is to become of it. */
    static StoredMeter of(Meter meter) {
        MeterState state = meter.state();
        Step step = state == MeterState.ADDED ? Step.REFRESHED
                : state == MeterState.PENDING_ADD ? Step.SEND : Step.RECALL;
        return new StoredMeter(meter, step, null);
    }

    /** This meter, after its switch has listed it with these counters. */
    StoredMeter listed(Meter counters) {
        return meter.state() == MeterState.PENDING_ADD
                ? new StoredMeter(copy(MeterState.ADDED, counters), Step.ARRIVED, null)
                : of(copy(meter.state(), counters));
    }

    StoredMeter withdrawn() {
        return of(copy(MeterState.PENDING_REMOVE, meter));
    }

    StoredMeter refused(MeterFailReason reason) {
        return new StoredMeter(meter, Step.REFUSED, reason);
    }

    private Meter copy(MeterState state, Meter counters) {
        DefaultMeter copy = SERIALIZER.decode(SERIALIZER.encode(meter));
        copy.setState(state);
        copy.setLife(counters.life());
        copy.setReferenceCount(counters.referenceCount());
        copy.setProcessedPackets(counters.packetsSeen());
        copy.setProcessedBytes(counters.bytesSeen());
        return copy;
    }
}
