package org.weir.agent.enforce;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArraySet;
import org.onosproject.net.DeviceId;
import org.onosproject.net.meter.DefaultMeter;
import org.onosproject.net.meter.Meter;
import org.onosproject.net.meter.MeterCellId;
import org.onosproject.net.meter.MeterEvent;
import org.onosproject.net.meter.MeterFailReason;
import org.onosproject.net.meter.MeterId;
import org.onosproject.net.meter.MeterListener;
import org.onosproject.net.meter.MeterOperation;
import org.onosproject.net.meter.MeterRequest;
import org.onosproject.net.meter.MeterServiceAdapter;
import org.onosproject.net.meter.MeterState;
import org.onosproject.net.meter.MeterStoreResult;
import org.weir.agent.enforce.meter.MeterCalls;
import org.weir.agent.enforce.meter.MeterSetting;

/** ONOS's meter service and store: a meter is ADDED only after a poll, polls compare ids alone, ids are reused. */
final class FakeMeters extends MeterServiceAdapter {

    final Set<MeterListener> listeners = new CopyOnWriteArraySet<>();
    boolean failing;
    /** Set when another node has lost the switches, which makes the store forget their features. */
    boolean featureless;
    /** While set, a new meter is stored but reaches its switch only with the next poll. */
    boolean late;
    /** While set, the store takes no write, which it tells as ONOS's does. */
    boolean timingOut;
    boolean userDefinedIndex;
    volatile Runnable beforeListing = () -> { };
    int forcedPolls;
    int storeWrites;

    private final FakeOnos onos;
    private final Map<DeviceId, Table> tables = new HashMap<>();

    FakeMeters(FakeOnos onos) {
        this.onos = onos;
    }

    @Override
    public Meter submit(MeterRequest request) {
        synchronized (onos) {
            Table table = table(request.deviceId());
            if (request.index().isPresent() != userDefinedIndex) {
                throw new IllegalArgumentException("Index cannot be allocated when userDefinedIndex mode is enabled");
            }
            if (featureless) {
                throw new IllegalArgumentException("Must specify a cell id.");
            }
            long id = request.index().orElseGet(() -> table.freed.isEmpty() ? ++table.lastId : table.freed.pollFirst());
            if (id > onos.device(request.deviceId()).maxMeters) {
                throw new IllegalArgumentException("Must specify a cell id.");
            }
            DefaultMeter meter = (DefaultMeter) DefaultMeter.builder().forDevice(request.deviceId())
                    .fromApp(request.appId()).withBands(request.bands()).withCellId(MeterId.meterId(id)).build();
            meter.setState(MeterState.PENDING_ADD);
            if (timingOut) {
                request.context().get().onError(request, MeterFailReason.UNKNOWN);
                return meter;
            }
            if (request.context().isPresent()) {
                table.requests.put(id, request);
            }
            put(meter);
            return meter;
        }
    }

    @Override
    public void withdraw(MeterRequest request, MeterCellId id) {
        synchronized (onos) {
            DefaultMeter meter = (DefaultMeter) getMeter(request.deviceId(), id);
            meter.setState(MeterState.PENDING_REMOVE);
            send(meter, MeterOperation.Type.REMOVE);
            forcePoll(request.deviceId());
        }
    }

    @Override
    public Meter getMeter(DeviceId device, MeterCellId id) {
        synchronized (onos) {
            return table(device).meters.get(((MeterId) id).id());
        }
    }

    @Override
    public Collection<Meter> getAllMeters() {
        beforeListing.run();
        synchronized (onos) {
            List<Meter> all = new ArrayList<>();
            tables.keySet().forEach(device -> all.addAll(table(device).meters.values()));
            return all;
        }
    }

    @Override
    public void addListener(MeterListener listener) {
        listeners.add(listener);
    }

    @Override
    public void removeListener(MeterListener listener) {
        listeners.remove(listener);
    }

    /** Writes whatever was there before, and returns a future that never completes. */
    CompletableFuture<MeterStoreResult> put(Meter meter) {
        if (featureless) {
            throw new IllegalArgumentException("Meter index is not valid");
        }
        storeWrites++;
        table(meter.deviceId()).meters.put(MeterCalls.idOf(meter), (DefaultMeter) meter);
        if (meter.state() == MeterState.PENDING_ADD && !late) {
            send(meter, MeterOperation.Type.ADD);
        }
        return new CompletableFuture<>();
    }

    void loseIds(DeviceId device, int count) {
        table(device).lastId += count;
    }

    void purge(Meter meter) {
        Table table = table(meter.deviceId());
        long id = MeterCalls.idOf(meter);
        if (table.meters.remove(id) != null) {
            table.requests.remove(id);
            table.freed.add(id);
            post(MeterEvent.Type.METER_REMOVED, meter);
        }
    }

    void send(Meter meter, MeterOperation.Type type) {
        onos.device(meter.deviceId()).receive(type, MeterCalls.idOf(meter), MeterSetting.of(meter));
    }

    void failed(DeviceId device, long id, MeterFailReason reason) {
        MeterRequest request = table(device).requests.remove(id);
        if (request != null) {
            request.context().get().onError(request, reason);
        }
    }

    void forcePoll(DeviceId id) {
        forcedPolls++;
        FakeSwitch device = onos.device(id);
        device.receive(() -> poll(device));
    }

    void poll(FakeSwitch device) {
        Table table = tables.computeIfAbsent(device.id, id -> new Table());
        for (long id : List.copyOf(device.meters.keySet())) {
            if (!table.meters.containsKey(id)) {
                device.deleteMeter(id);
            }
        }
        for (DefaultMeter meter : List.copyOf(table.meters.values())) {
            boolean there = device.meters.containsKey(MeterCalls.idOf(meter));
            if (meter.state() == MeterState.PENDING_REMOVE && !there) {
                purge(meter);
            } else if (meter.state() == MeterState.PENDING_REMOVE) {
                send(meter, MeterOperation.Type.REMOVE);
            } else if (!there) {
                send(meter, MeterOperation.Type.ADD);
            } else if (meter.state() == MeterState.PENDING_ADD) {
                meter.setState(MeterState.ADDED);
                meter.setReferenceCount(1);
                table.requests.remove(MeterCalls.idOf(meter));
                post(MeterEvent.Type.METER_ADDED, meter);
            }
        }
    }

    private Table table(DeviceId device) {
        if (failing) {
            throw new IllegalStateException("the meter store timed out");
        }
        return tables.computeIfAbsent(device, id -> new Table());
    }

    private void post(MeterEvent.Type type, Meter meter) {
        listeners.forEach(listener -> listener.event(new MeterEvent(type, meter)));
    }

    private static final class Table {
        private final Map<Long, DefaultMeter> meters = new HashMap<>();
        private final Map<Long, MeterRequest> requests = new HashMap<>();
        private final TreeSet<Long> freed = new TreeSet<>();
        private long lastId;
    }
}
