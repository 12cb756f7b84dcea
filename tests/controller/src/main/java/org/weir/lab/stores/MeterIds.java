package org.weir.lab.stores;

import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.onlab.util.KryoNamespace;
import org.onosproject.net.DeviceId;
import org.onosproject.net.meter.MeterId;
import org.onosproject.store.serializers.KryoNamespaces;
import org.onosproject.store.service.AtomicCounterMap;
import org.onosproject.store.service.DistributedSet;
import org.onosproject.store.service.EventuallyConsistentMap;
import org.onosproject.store.service.Serializer;
import org.onosproject.store.service.StorageService;
import org.onosproject.store.service.WallClockTimestamp;

/**
 * Hands out each switch's meter ids, freed ones first. It has the faults of an ONOS release: a refused request still
 * uses up an id, and an id that is freed while its switch is away is lost.
 */
final class MeterIds {
    private static final Serializer SERIALIZER = Serializer.using(KryoNamespaces.API);

    private final StorageService storage;
    private final EventuallyConsistentMap<DeviceId, Long> highestOffered;
    private final AtomicCounterMap<DeviceId> highestIssued;
    private final Map<DeviceId, DistributedSet<Long>> freed = new ConcurrentHashMap<>();

    MeterIds(StorageService storage) {
        this.storage = storage;
        highestOffered = storage.<DeviceId, Long>eventuallyConsistentMapBuilder()
                .withName("lab-meter-ids-offered")
                .withSerializer(KryoNamespace.newBuilder().register(KryoNamespaces.API))
                .withTimestampProvider((device, id) -> new WallClockTimestamp())
                .build();
        highestIssued = storage.<DeviceId>atomicCounterMapBuilder()
                .withName("lab-meter-ids-issued")
                .withSerializer(SERIALIZER)
                .build();
    }

    void connected(DeviceId device, long highestId) {
        highestOffered.put(device, highestId);
    }

    void disconnected(DeviceId device) {
        highestOffered.remove(device);
    }

    boolean isOffered(DeviceId device, long id) {
        Long highest = highestOffered.get(device);
        return highest != null && id >= 1 && id <= highest;
    }

    boolean isUnused() {
        return highestIssued.isEmpty();
    }

    /** Returns null if the switch is offline, has no meters, or has none left. */
    @Nullable MeterId allocate(DeviceId device) {
        if (!isOffered(device, 1)) {
            return null;
        }
        DistributedSet<Long> reusable = freed(device);
        for (long id : new TreeSet<>(reusable)) {
            if (reusable.remove(id)) {
                return MeterId.meterId(id);
            }
        }
        long id = highestIssued.incrementAndGet(device);
        return isOffered(device, id) ? MeterId.meterId(id) : null;
    }

    void free(DeviceId device, MeterId id) {
        if (highestOffered.containsKey(device) && id.id() <= highestIssued.get(device)) {
            freed(device).add(id.id());
        }
    }

    private DistributedSet<Long> freed(DeviceId device) {
        return freed.computeIfAbsent(device, key -> storage.<Long>setBuilder()
                .withName("lab-meter-ids-freed-" + key)
                .withSerializer(SERIALIZER)
                .build().asDistributedSet());
    }
}
