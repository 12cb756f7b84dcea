package org.weir.agent.enforce.meter;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.meter.DefaultMeter;
import org.onosproject.net.meter.DefaultMeterFeatures;
import org.onosproject.net.meter.DefaultMeterRequest;
import org.onosproject.net.meter.Meter;
import org.onosproject.net.meter.MeterCellId;
import org.onosproject.net.meter.MeterContext;
import org.onosproject.net.meter.MeterFailReason;
import org.onosproject.net.meter.MeterId;
import org.onosproject.net.meter.MeterOperation;
import org.onosproject.net.meter.MeterOperations;
import org.onosproject.net.meter.MeterProvider;
import org.onosproject.net.meter.MeterRequest;
import org.onosproject.net.meter.MeterService;
import org.onosproject.net.meter.MeterState;
import org.onosproject.net.meter.MeterStore;

/** The calls into ONOS that write the meters of one switch. All but {@link #send} may block while ONOS's store does. */
public final class MeterCalls {

    private final MeterService service;
    private final MeterStore store;
    private final ApplicationId app;
    private final DeviceId device;
    private final long maxMeters;
    private long lastChosenId;

    /** Takes how many meters the switch offers, or {@link Long#MAX_VALUE} if that is not known. */
    public MeterCalls(MeterService service, MeterStore store, ApplicationId app, DeviceId device, long maxMeters) {
        this.service = service;
        this.store = store;
        this.app = app;
        this.device = device;
        this.maxMeters = maxMeters;
    }

    /** Returns a meter's id, which for OpenFlow is its index on the switch. */
    public static long idOf(Meter meter) {
        return ((MeterId) meter.meterCellId()).id();
    }

    /** Sends a meter straight to the switch, with the provider's call for lists: the other polls after a removal. */
    public void send(MeterProvider provider, MeterOperation.Type type, long id, MeterSetting setting) {
        provider.performMeterOperation(device,
                new MeterOperations(List.of(new MeterOperation(meter(id, setting), type))));
    }

    /**
     * Creates a meter and returns its id. It must be through ONOS, which deletes meters that it does not know.
     *
     * @return the id, and what ONOS later says if the switch refuses the meter
     * @throws IllegalStateException with the cause in an operator's words
     */
    public Creation create(MeterSetting setting) {
        Creation creation = new Creation();
        MeterRequest.Builder request = DefaultMeterRequest.builder().forDevice(device).fromApp(app)
                .withUnit(Meter.Unit.KB_PER_SEC).burst().withBands(setting.bands()).withContext(creation);
        try {
            creation.id = withKnownFeatures(() -> submit(request));
        } catch (IllegalArgumentException e) {
            // Weir asks for no more meters than a switch offers, if it knows how many that is.
            throw new IllegalStateException(maxMeters == Long.MAX_VALUE ? "it has no meter id left for the switch"
                    : "it gives no meter id, although the switch has room; ONOS loses the ids that are freed while a"
                    + " switch is away");
        }
        // This is the only way in which ONOS tells that it could not write its store.
        if (creation.refusal.getNow(null) == MeterFailReason.UNKNOWN) {
            throw new IllegalStateException("its meter store did not answer");
        }
        return creation;
    }

    /** Sets the rate that ONOS shows and restores, and tells whether it could. The switch is sent nothing. */
    public boolean store(long id, MeterSetting setting) {
        Meter old = stored(id);
        if (old == null || old.state() != MeterState.ADDED) {
            // A write would revive a meter that someone has removed, or make ONOS add it again.
            return false;
        }
        DefaultMeter meter = meter(id, setting);
        meter.setState(MeterState.ADDED);
        meter.setReferenceCount(old.referenceCount());
        meter.setLife(old.life());
        meter.setProcessedPackets(old.packetsSeen());
        meter.setProcessedBytes(old.bytesSeen());
        try {
            // Completes only by failing, and then at once.
            withKnownFeatures(() -> store.addOrUpdateMeter(meter)).getNow(null);
            return true;
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    /** Removes a meter from the store, and with a provider from the switch first. Tells whether it was there. */
    public boolean delete(@Nullable MeterProvider provider, long id) {
        return ifStored(id, meter -> {
            if (provider != null) {
                send(provider, MeterOperation.Type.REMOVE, id, MeterSetting.of(meter));
            }
            store.purgeMeter(meter);
        });
    }

    /** Removes a meter through the service, and tells whether it was there. */
    public boolean withdraw(long id) {
        return ifStored(id, meter -> service.withdraw(DefaultMeterRequest.builder().forDevice(device).fromApp(app)
                .withUnit(meter.unit()).withBands(meter.bands()).remove(), meter.meterCellId()));
    }

    /**
     * ONOS refuses every id of a switch whose meter features it lacks. It misses them if the switch connects while ONOS
     * starts, and forgets them when any one node loses the switch. So a refusal is tried again with the features.
     */
    private <T> T withKnownFeatures(Supplier<T> write) {
        try {
            return write.get();
        } catch (IllegalArgumentException e) {
            if (maxMeters == Long.MAX_VALUE) {
                throw e;
            }
            store.storeMeterFeatures(DefaultMeterFeatures.builder().forDevice(device)
                    .withStartIndex(1).withEndIndex(maxMeters).build());
            return write.get();
        }
    }

    /** ONOS's API does not tell whether applications must choose their ids, except by refusing the other way. */
    private long submit(MeterRequest.Builder request) {
        try {
            return idOf(service.submit(request.add()));
        } catch (IllegalArgumentException e) {
            if (!String.valueOf(e.getMessage()).contains("userDefinedIndex")) {
                throw e;
            }
            return idOf(service.submit(request.withIndex(freeId()).add()));
        }
    }

    /** Counts down from the highest id, as applications that choose their own tend to count up from 1. */
    private long freeId() {
        long highest = maxMeters == Long.MAX_VALUE ? MeterTable.CEILING : maxMeters;
        for (int tries = 0; tries <= MeterTable.CEILING; tries++) {
            lastChosenId = lastChosenId > Math.max(1, highest - 2 * MeterTable.CEILING) ? lastChosenId - 1 : highest;
            if (service.getMeter(device, (MeterCellId) MeterId.meterId(lastChosenId)) == null) {
                return lastChosenId;
            }
        }
        throw new IllegalStateException("its setting userDefinedIndex is on, and Weir found no free meter id");
    }

    private boolean ifStored(long id, Consumer<Meter> action) {
        Meter meter = stored(id);
        if (meter != null) {
            action.accept(meter);
        }
        return meter != null;
    }

    /** Ids are reused, so the stored meter may by now be another application's. */
    private @Nullable Meter stored(long id) {
        Meter meter = service.getMeter(device, (MeterCellId) MeterId.meterId(id));
        return meter != null && app.equals(meter.appId()) ? meter : null;
    }

    private DefaultMeter meter(long id, MeterSetting setting) {
        return (DefaultMeter) DefaultMeter.builder().forDevice(device).fromApp(app).withCellId(MeterId.meterId(id))
                .withUnit(Meter.Unit.KB_PER_SEC).burst().withBands(setting.bands()).build();
    }

    /** A meter that ONOS has stored and is sending to the switch. */
    public static final class Creation implements MeterContext {
        private final CompletableFuture<MeterFailReason> refusal = new CompletableFuture<>();
        private long id;

        public long id() {
            return id;
        }

        /** Passes on ONOS's word that the switch refused it. ONOS can pin an error on another switch's meter. */
        @SuppressWarnings("FutureReturnValueIgnored") // It never fails.
        public void whenRefused(Consumer<MeterFailReason> action) {
            refusal.thenAccept(action);
        }

        @Override
        public void onError(MeterRequest request, MeterFailReason reason) {
            if (reason != MeterFailReason.EXISTING_METER && reason != MeterFailReason.TIMEOUT) {
                refusal.complete(reason);
            }
        }
    }
}
