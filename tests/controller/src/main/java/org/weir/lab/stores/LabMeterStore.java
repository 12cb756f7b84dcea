package org.weir.lab.stores;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.stream.Collectors.toList;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.meter.Band;
import org.onosproject.net.meter.DefaultBand;
import org.onosproject.net.meter.DefaultMeter;
import org.onosproject.net.meter.Meter;
import org.onosproject.net.meter.MeterCellId;
import org.onosproject.net.meter.MeterEvent;
import org.onosproject.net.meter.MeterFailReason;
import org.onosproject.net.meter.MeterFeatures;
import org.onosproject.net.meter.MeterId;
import org.onosproject.net.meter.MeterKey;
import org.onosproject.net.meter.MeterOperation;
import org.onosproject.net.meter.MeterScope;
import org.onosproject.net.meter.MeterState;
import org.onosproject.net.meter.MeterStore;
import org.onosproject.net.meter.MeterStoreDelegate;
import org.onosproject.net.meter.MeterStoreResult;
import org.onosproject.store.AbstractStore;
import org.onosproject.store.serializers.KryoNamespaces;
import org.onosproject.store.service.ConsistentMap;
import org.onosproject.store.service.MapEvent;
import org.onosproject.store.service.MapEventListener;
import org.onosproject.store.service.Serializer;
import org.onosproject.store.service.StorageException;
import org.onosproject.store.service.StorageService;
import org.onosproject.store.service.Versioned;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/**
 * OpenFlow meters in one Raft map. It costs what an ONOS release's store costs: a blocking write for each change and
 * for each polled meter, and a read of the whole map to list one switch's meters.
 */
@Component(immediate = true, service = MeterStore.class)
public final class LabMeterStore extends AbstractStore<MeterEvent, MeterStoreDelegate> implements MeterStore {
    private final Map<MeterKey, CompletableFuture<MeterStoreResult>> awaited = new ConcurrentHashMap<>();
    private final MapEventListener<MeterKey, Entry> listener = this::changed;
    private final ConsistentMap<MeterKey, Entry> entries;
    private final MeterIds ids;
    private volatile boolean callersChooseIds;

    @Activate
    public LabMeterStore(@Reference StorageService storage) {
        ids = new MeterIds(storage);
        entries = storage.<MeterKey, Entry>consistentMapBuilder()
                .withName("lab-meters")
                .withSerializer(Serializer.using(KryoNamespaces.API, MeterKey.class, Entry.class, DefaultMeter.class,
                        DefaultBand.class, Band.Type.class, Meter.Unit.class, MeterState.class, MeterFailReason.class))
                .build();
        entries.addListener(listener);
    }

    @Deactivate
    void deactivate() {
        entries.removeListener(listener);
    }

    @Override
    public CompletableFuture<MeterStoreResult> addOrUpdateMeter(Meter meter) {
        checkArgument(ids.isOffered(meter.deviceId(), id(meter).id()), "Meter index is not valid");
        return await(meter, key -> entries.compute(key, (k, old) -> new Entry((DefaultMeter) meter, null)));
    }

    @Override
    public CompletableFuture<MeterStoreResult> deleteMeter(Meter meter) {
        return await(meter, key -> {
            Versioned<Entry> marked = entries.computeIfPresent(key, (k, entry) -> {
                entry.meter.setState(MeterState.PENDING_REMOVE);
                return entry;
            });
            if (marked == null) {
                answer(key, MeterStoreResult.success());
            }
        });
    }

    @Override
    public @Nullable Meter updateMeterState(Meter polled) {
        return meterOf(entries.computeIfPresent(key(polled), (key, entry) -> {
            DefaultMeter stored = entry.meter;
            if (stored.state() == MeterState.PENDING_ADD) {
                stored.setState(polled.state());
            }
            stored.setLife(polled.life());
            stored.setReferenceCount(polled.referenceCount());
            stored.setProcessedBytes(polled.bytesSeen());
            stored.setProcessedPackets(polled.packetsSeen());
            return new Entry(stored, null);
        }));
    }

    @Override
    public void failedMeter(MeterOperation operation, MeterFailReason reason) {
        entries.computeIfPresent(key(operation.meter()), (key, entry) -> new Entry(entry.meter, reason));
    }

    @Override
    public @Nullable Meter getMeter(MeterKey key) {
        return meterOf(entries.get(key));
    }

    @Override
    public Collection<Meter> getAllMeters() {
        return entries.values().stream().<Meter>map(entry -> entry.value().meter).collect(toList());
    }

    @Override
    public Collection<Meter> getAllMeters(DeviceId device) {
        return getAllMeters().stream().filter(meter -> meter.deviceId().equals(device)).collect(toList());
    }

    /** Ignores the device, as ONOS 2.5.6 and 2.7.0 do. */
    @Override
    public Collection<Meter> getAllMeters(DeviceId device, MeterScope scope) {
        return scope.isGlobal() ? getAllMeters() : List.of();
    }

    @Override
    public void purgeMeter(Meter meter) {
        if (entries.remove(key(meter)) != null) {
            free(meter.deviceId(), id(meter));
        }
    }

    @Override
    public void purgeMeters(DeviceId device) {
        getAllMeters(device).forEach(this::purgeMeter);
    }

    @Override
    public void purgeMeters(DeviceId device, ApplicationId app) {
        getAllMeters(device).stream().filter(meter -> meter.appId().equals(app)).forEach(this::purgeMeter);
    }

    @Override
    public MeterStoreResult storeMeterFeatures(MeterFeatures features) {
        ids.connected(features.deviceId(), features.endIndex());
        return MeterStoreResult.success();
    }

    @Override
    public MeterStoreResult storeMeterFeatures(Collection<MeterFeatures> features) {
        features.forEach(this::storeMeterFeatures);
        return MeterStoreResult.success();
    }

    @Override
    public MeterStoreResult deleteMeterFeatures(DeviceId device) {
        ids.disconnected(device);
        return MeterStoreResult.success();
    }

    @Override
    public MeterStoreResult deleteMeterFeatures(Collection<MeterFeatures> features) {
        features.forEach(one -> deleteMeterFeatures(one.deviceId()));
        return MeterStoreResult.success();
    }

    @Override
    public @Nullable MeterCellId allocateMeterId(DeviceId device, MeterScope scope) {
        return callersChooseIds ? null : ids.allocate(device);
    }

    @Override
    @SuppressWarnings("deprecation") // The interface still demands it.
    public void freeMeterId(DeviceId device, MeterId id) {
        free(device, id);
    }

    @Override
    public boolean userDefinedIndexMode(boolean enable) {
        if (entries.isEmpty() && ids.isUnused()) {
            callersChooseIds = enable;
        }
        return callersChooseIds;
    }

    private void free(DeviceId device, MeterId id) {
        if (!callersChooseIds) {
            ids.free(device, id);
        }
    }

    /** Makes a write whose outcome a later change of the map will tell. A rewrite of an added meter gets none. */
    private CompletableFuture<MeterStoreResult> await(Meter meter, Consumer<MeterKey> write) {
        MeterKey key = key(meter);
        var outcome = new CompletableFuture<MeterStoreResult>();
        awaited.put(key, outcome);
        try {
            write.accept(key);
        } catch (StorageException e) {
            awaited.remove(key);
            outcome.completeExceptionally(e);
        }
        return outcome;
    }

    private void answer(MeterKey key, MeterStoreResult result) {
        CompletableFuture<MeterStoreResult> outcome = awaited.remove(key);
        if (outcome != null) {
            outcome.complete(result);
        }
    }

    private void changed(MapEvent<MeterKey, Entry> event) {
        if (event.type() == MapEvent.Type.REMOVE) {
            answer(event.key(), MeterStoreResult.success());
            notifyDelegate(new MeterEvent(MeterEvent.Type.METER_REMOVED, event.oldValue().value().meter));
            return;
        }
        Entry entry = event.newValue().value();
        Meter before = meterOf(event.oldValue());
        if (entry.meter.state() != MeterState.ADDED) {
            requested(event.key(), entry);
        } else if (before != null && before.state() == MeterState.PENDING_ADD) {
            answer(event.key(), MeterStoreResult.success());
            notifyDelegate(new MeterEvent(MeterEvent.Type.METER_ADDED, entry.meter));
        } else if (entry.meter.referenceCount() == 0) {
            notifyDelegate(new MeterEvent(MeterEvent.Type.METER_REFERENCE_COUNT_ZERO, entry.meter));
        }
    }

    private void requested(MeterKey key, Entry entry) {
        if (entry.failure != null) {
            answer(key, MeterStoreResult.fail(entry.failure));
        } else if (entry.meter.state() == MeterState.PENDING_ADD) {
            notifyDelegate(new MeterEvent(MeterEvent.Type.METER_ADD_REQ, entry.meter));
        } else if (entry.meter.state() == MeterState.PENDING_REMOVE) {
            notifyDelegate(new MeterEvent(MeterEvent.Type.METER_REM_REQ, entry.meter));
        }
    }

    private static MeterKey key(Meter meter) {
        return MeterKey.key(meter.deviceId(), meter.meterCellId());
    }

    private static MeterId id(Meter meter) {
        return (MeterId) meter.meterCellId();
    }

    private static @Nullable Meter meterOf(@Nullable Versioned<Entry> entry) {
        return entry == null ? null : entry.value().meter;
    }

    /** A meter, and why the switch last refused it. */
    private static final class Entry {
        private final DefaultMeter meter;
        private final @Nullable MeterFailReason failure;

        Entry(DefaultMeter meter, @Nullable MeterFailReason failure) {
            this.meter = meter;
            this.failure = failure;
        }
    }
}
