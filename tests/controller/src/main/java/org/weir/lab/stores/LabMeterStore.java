package org.weir.lab.stores;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toUnmodifiableList;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.DeviceId;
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
import org.onosproject.store.service.ConsistentMap;
import org.onosproject.store.service.MapEvent;
import org.onosproject.store.service.MapEventListener;
import org.onosproject.store.service.StorageException;
import org.onosproject.store.service.StorageService;
import org.onosproject.store.service.Versioned;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/**
 * OpenFlow meters, in one consistent map. Each call is one write, and each node turns the writes that it hears into
 * events and into answers to its own requests. {@code LabMeterStoreTest} has the behaviour as a table.
 */
@Component(immediate = true, service = MeterStore.class)
public final class LabMeterStore extends AbstractStore<MeterEvent, MeterStoreDelegate> implements MeterStore {
    private final ConsistentMap<MeterKey, StoredMeter> meters;
    private final MeterIds ids;
    private final Map<MeterKey, CompletableFuture<MeterStoreResult>> unanswered = new ConcurrentHashMap<>();
    private final MapEventListener<MeterKey, StoredMeter> listener = this::heard;
    private volatile boolean applicationsChooseIds;

    @Activate
    public LabMeterStore(@Reference StorageService storage) {
        ids = new MeterIds(storage);
        meters = storage.<MeterKey, StoredMeter>consistentMapBuilder()
                .withName("lab-meters")
                .withSerializer(StoredMeter.SERIALIZER)
                .build();
        meters.addListener(listener);
    }

    @Deactivate
    void deactivate() {
        meters.removeListener(listener);
    }

    @Override
    public CompletableFuture<MeterStoreResult> addOrUpdateMeter(Meter meter) {
        MeterCellId id = meter.meterCellId();
        checkArgument(id instanceof MeterId && ids.isOffered(meter.deviceId(), ((MeterId) id).id()),
                "%s is not known to have a meter %s", meter.deviceId(), id);
        return request(keyOf(meter), () -> meters.compute(keyOf(meter), (key, old) -> StoredMeter.of(meter)));
    }

    @Override
    public CompletableFuture<MeterStoreResult> deleteMeter(Meter meter) {
        return request(keyOf(meter), () -> {
            if (meters.computeIfPresent(keyOf(meter), (key, stored) -> stored.withdrawn()) == null) {
                answer(keyOf(meter), MeterStoreResult.success());
            }
        });
    }

    @Override
    public @Nullable Meter updateMeterState(Meter listed) {
        return meterIn(meters.computeIfPresent(keyOf(listed), (key, stored) -> stored.listed(listed)));
    }

    @Override
    public void failedMeter(MeterOperation operation, MeterFailReason reason) {
        meters.computeIfPresent(keyOf(operation.meter()), (key, stored) -> stored.refused(reason));
    }

    @Override
    public void purgeMeter(Meter meter) {
        if (meters.remove(keyOf(meter)) != null) {
            ids.free(meter.deviceId(), (MeterId) meter.meterCellId());
        }
    }

    @Override
    public void purgeMeters(DeviceId device) {
        getAllMeters(device).forEach(this::purgeMeter);
    }

    @Override
    public void purgeMeters(DeviceId device, ApplicationId app) {
        select(meter -> device.equals(meter.deviceId()) && app.equals(meter.appId())).forEach(this::purgeMeter);
    }

    @Override
    public @Nullable Meter getMeter(MeterKey key) {
        return meterIn(meters.get(key));
    }

    @Override
    public Collection<Meter> getAllMeters() {
        return select(meter -> true);
    }

    @Override
    public Collection<Meter> getAllMeters(DeviceId device) {
        return select(meter -> device.equals(meter.deviceId()));
    }

    /** ONOS's releases ignore the device here. */
    @Override
    public Collection<Meter> getAllMeters(DeviceId device, MeterScope scope) {
        return select(meter -> scope.isGlobal());
    }

    @Override
    public MeterStoreResult storeMeterFeatures(MeterFeatures features) {
        return storeMeterFeatures(List.of(features));
    }

    @Override
    public MeterStoreResult storeMeterFeatures(Collection<MeterFeatures> features) {
        features.forEach(offer -> ids.connected(offer.deviceId(), offer.endIndex()));
        return MeterStoreResult.success();
    }

    @Override
    public MeterStoreResult deleteMeterFeatures(DeviceId device) {
        ids.disconnected(device);
        return MeterStoreResult.success();
    }

    @Override
    public MeterStoreResult deleteMeterFeatures(Collection<MeterFeatures> features) {
        features.forEach(offer -> ids.disconnected(offer.deviceId()));
        return MeterStoreResult.success();
    }

    @Override
    public @Nullable MeterCellId allocateMeterId(DeviceId device, MeterScope scope) {
        return scope.isGlobal() && !applicationsChooseIds ? ids.allocate(device) : null;
    }

    @Override
    @Deprecated
    public void freeMeterId(DeviceId device, MeterId id) {
        ids.free(device, id);
    }

    /** The two kinds of id could collide, so the mode changes only while neither kind is about. */
    @Override
    public boolean userDefinedIndexMode(boolean enable) {
        if (enable != applicationsChooseIds && ids.isUnused() && meters.isEmpty()) {
            applicationsChooseIds = enable;
        }
        return applicationsChooseIds;
    }

    /** Makes a write whose answer comes with a later one. A later request for the same meter takes its place. */
    private CompletableFuture<MeterStoreResult> request(MeterKey key, Runnable write) {
        CompletableFuture<MeterStoreResult> answer = new CompletableFuture<>();
        unanswered.put(key, answer);
        try {
            write.run();
        } catch (StorageException e) {
            unanswered.remove(key, answer);
            answer.completeExceptionally(e);
        }
        return answer;
    }

    private void heard(MapEvent<MeterKey, StoredMeter> write) {
        if (write.newValue() == null) {
            announce(MeterEvent.Type.METER_REMOVED, write.oldValue().value().meter);
            answer(write.key(), MeterStoreResult.success());
            return;
        }
        StoredMeter stored = write.newValue().value();
        Meter meter = stored.meter;
        if (stored.step == StoredMeter.Step.SEND) {
            announce(MeterEvent.Type.METER_ADD_REQ, meter);
        } else if (stored.step == StoredMeter.Step.RECALL) {
            announce(MeterEvent.Type.METER_REM_REQ, meter);
        } else if (stored.step == StoredMeter.Step.ARRIVED) {
            announce(MeterEvent.Type.METER_ADDED, meter);
            answer(write.key(), MeterStoreResult.success());
        } else if (stored.step == StoredMeter.Step.REFUSED && meter.state() != MeterState.ADDED) {
            answer(write.key(), MeterStoreResult.fail(requireNonNull(stored.refusal)));
        }
        if (meter.state() == MeterState.ADDED && meter.referenceCount() == 0) {
            announce(MeterEvent.Type.METER_REFERENCE_COUNT_ZERO, meter);
        }
    }

    private void announce(MeterEvent.Type type, Meter meter) {
        notifyDelegate(new MeterEvent(type, meter));
    }

    private void answer(MeterKey key, MeterStoreResult result) {
        CompletableFuture<MeterStoreResult> answer = unanswered.remove(key);
        if (answer != null) {
            answer.complete(result);
        }
    }

    private List<Meter> select(Predicate<Meter> wanted) {
        return meters.values().stream().map(stored -> stored.value().meter).filter(wanted)
                .collect(toUnmodifiableList());
    }

    private static @Nullable Meter meterIn(@Nullable Versioned<StoredMeter> stored) {
        return stored == null ? null : stored.value().meter;
    }

    private static MeterKey keyOf(Meter meter) {
        return MeterKey.key(meter.deviceId(), meter.meterCellId());
    }
}
