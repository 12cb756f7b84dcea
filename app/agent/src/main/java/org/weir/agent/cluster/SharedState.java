package org.weir.agent.cluster;

import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.onlab.util.KryoNamespace;
import org.onosproject.cluster.Leader;
import org.onosproject.net.DeviceId;
import org.onosproject.store.service.ConsistentMap;
import org.onosproject.store.service.MapEventListener;
import org.onosproject.store.service.Serializer;
import org.onosproject.store.service.StorageService;
import org.onosproject.store.service.Versioned;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weir.agent.model.Limit;
import org.weir.api.Cycle;

/**
 * The limits, the loop's memory, its history and the pause, in one consistent map. Every entry carries its leader's
 * term: a deposed leader cannot overwrite its successor's entry, and no node acts on what it still manages to write.
 */
public final class SharedState {

    static final String MAP_NAME = "weir-state";

    private static final Logger LOG = LoggerFactory.getLogger(SharedState.class);
    private static final String LIMITS = "limits/";
    private static final String MEMORY = "prices";
    private static final String HISTORY = "history/";
    private static final String PAUSE = "pause";
    private static final long RETRY_MILLIS = 1000;
    /** How long an entry that only a successor needs may wait, so that quick cycles make few writes. */
    private static final long LEISURE_MILLIS = 1000;
    private static final long REREAD_DELAY_MILLIS = 250;

    private final ConsistentMap<String, byte[]> map;
    private final Election election;
    private final ScheduledExecutorService executor;
    /** Only the latest value of each key waits here, so a slow store delays writes but never piles them up. */
    private final Map<String, Unwritten> unwritten = new ConcurrentHashMap<>();
    private final Map<String, String> faults = new ConcurrentHashMap<>();
    private final HistoryPages pages = new HistoryPages();
    private final AtomicBoolean rereadDue = new AtomicBoolean();
    /** The version of each entry that was last passed on. Also the lock that keeps them in order. */
    private final Map<String, Long> followed = new HashMap<>();
    private Consumer<Map<DeviceId, List<Limit>>> follower = limits -> { };
    private @Nullable MapEventListener<String, byte[]> listener;

    public SharedState(StorageService storage, Election election, ScheduledExecutorService executor) {
        this.map = storage.<String, byte[]>consistentMapBuilder().withName(MAP_NAME)
                .withSerializer(Serializer.using(KryoNamespace.newBuilder().register(byte[].class).build(MAP_NAME)))
                .build();
        this.election = election;
        this.executor = executor;
    }

    /** Passes on the stored limits before it returns, and from then on those that another node's leader stores. */
    public void start(Consumer<Map<DeviceId, List<Limit>>> newFollower) {
        listener = event -> follow(event.key(), event.newValue(), false);
        synchronized (followed) {
            follower = newFollower;
            map.addListener(listener, executor);
            map.entrySet().forEach(entry -> follow(entry.getKey(), entry.getValue(), true));
        }
    }

    /** Reads the limits again in the background, because a node that was cut off or paused has missed changes. */
    @SuppressWarnings("FutureReturnValueIgnored") // reread handles its own failures.
    public void refresh() {
        if (!leading() && rereadDue.compareAndSet(false, true)) {
            executor.schedule(this::reread, REREAD_DELAY_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    public void stop() {
        if (listener != null) {
            map.removeListener(listener);
            listener = null;
        }
    }

    /** Reads what a new leader goes on from. */
    public StoredState read() {
        StoredState.Builder inherited = new StoredState.Builder();
        Map<String, List<Cycle>> history = new HashMap<>();
        for (Map.Entry<String, Versioned<byte[]>> entry : map.entrySet()) {
            String key = entry.getKey();
            StateRecord stored = decode(key, entry.getValue().value());
            if (stored == null) {
                continue;
            }
            if (key.startsWith(LIMITS)) {
                inherited.putLimits(deviceOf(key), stored.limits());
            } else if (key.startsWith(HISTORY)) {
                history.put(key.substring(HISTORY.length()), stored.history());
            } else if (key.equals(MEMORY)) {
                inherited.prices(stored.prices()).lastCycle(stored.cycle()).estimate(stored.estimate());
            } else if (key.equals(PAUSE)) {
                inherited.paused(stored.paused());
            }
        }
        return inherited.history(pages.open(history)).build();
    }

    /** Stores switches' limits in the background; at once, but for those that no other node waits for. */
    public void writeLimits(long term, Map<DeviceId, List<Limit>> limits, Set<DeviceId> unhurried) {
        limits.forEach((device, list) -> writeAfter(unhurried.contains(device) ? LEISURE_MILLIS : 0,
                LIMITS + device, new Unwritten(term, entry -> entry.limits(list))));
    }

    /** Stores the loop's memory and one more entry of its history. {@code memory} is asked in the background. */
    public void writeMemory(long term, Supplier<StoredState> memory, Cycle listed) {
        writeAfter(LEISURE_MILLIS, MEMORY, new Unwritten(term, entry -> {
            StoredState stored = memory.get();
            entry.cycle(stored.lastCycle()).prices(stored.prices()).estimate(stored.estimate());
        }));
        pages.add(listed, (page, cycles) ->
                writeAfter(LEISURE_MILLIS, HISTORY + page, new Unwritten(term, entry -> entry.history(cycles))));
    }

    /** Stores the pause, and waits until it is safe. */
    public void writePaused(long term, boolean paused) {
        write(PAUSE, new Unwritten(term, entry -> entry.paused(paused)));
    }

    /** Forgets all but a pause, since ONOS cannot tell an upgrade from a removal. The executor must have stopped. */
    public void clear() {
        List.copyOf(map.keySet()).stream().filter(key -> !key.equals(PAUSE)).forEach(map::remove);
    }

    public List<String> warnings() {
        return faults.values().stream().distinct().sorted().collect(Collectors.toList());
    }

    private void reread() {
        rereadDue.set(false);
        try {
            map.entrySet().forEach(entry -> follow(entry.getKey(), entry.getValue(), false));
        } catch (RuntimeException e) {
            LOG.warn("Could not read the stored limits again: {}", e.toString());
        }
    }

    /** At the start, any leader's limits are better than none. */
    private void follow(String key, @Nullable Versioned<byte[]> value, boolean atStart) {
        if (!key.startsWith(LIMITS)) {
            return;
        }
        synchronized (followed) {
            if (value == null) {
                followed.remove(key);
                follower.accept(Map.of(deviceOf(key), List.of()));
                return;
            }
            // The leader's own node has had its limits, or newer ones, at first hand.
            if ((leading() && !atStart) || value.version() <= followed.getOrDefault(key, -1L)) {
                return;
            }
            Leader leader = election.leader();
            StateRecord stored = decode(key, value.value());
            if (stored != null && (atStart || leader == null || stored.term() >= leader.term())) {
                followed.put(key, value.version());
                follower.accept(Map.of(deviceOf(key), stored.limits()));
            }
        }
    }

    private boolean leading() {
        Leader leader = election.leader();
        return leader != null && leader.nodeId().equals(election.self());
    }

    private void writeAfter(long millis, String key, Unwritten entry) {
        if (unwritten.put(key, entry) == null || millis == 0) {
            flushAfter(millis, key);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // flush handles its own failures.
    private void flushAfter(long millis, String key) {
        executor.schedule(() -> flush(key), millis, TimeUnit.MILLISECONDS);
    }

    private void flush(String key) {
        Unwritten entry = unwritten.remove(key);
        if (entry == null) {
            return;
        }
        try {
            if (election.leads(entry.term)) {
                write(key, entry);
            }
            faults.remove(key);
        } catch (RuntimeException e) {
            if (faults.put(key, "Weir cannot write to ONOS's store, and keeps trying: " + e) == null) {
                LOG.warn("Could not store {}", key, e);
            }
            unwritten.putIfAbsent(key, entry);
            flushAfter(RETRY_MILLIS, key);
        }
    }

    private void write(String key, Unwritten entry) {
        Leader leader = election.leader();
        long began = leader != null && leader.term() == entry.term ? leader.termStartTime() : 0;
        ImmutableStateRecord.Builder record = StateRecord.of(entry.term).termStartMillis(began);
        entry.fill.accept(record);
        byte[] bytes = Json.encode(record.build());
        map.computeIf(key, old -> old == null || !StateRecord.isLater(old, entry.term, began), (k, old) -> bytes);
    }

    /** Returns null for an entry that this release cannot read; the next cycle replaces it. */
    private @Nullable StateRecord decode(String key, byte[] bytes) {
        String cause;
        try {
            StateRecord stored = Json.decode(bytes, StateRecord.class);
            if (stored.format() == StateRecord.FORMAT) {
                faults.remove(key);
                return stored;
            }
            cause = "it has format " + stored.format() + ", and this release reads format " + StateRecord.FORMAT;
        } catch (UncheckedIOException e) {
            cause = "it is not in any format that this release reads";
        }
        faults.put(key, "Stored entry " + key + " is ignored: " + cause);
        return null;
    }

    private static DeviceId deviceOf(String key) {
        return DeviceId.deviceId(key.substring(LIMITS.length()));
    }

    /** An entry that is encoded only when its turn comes. */
    private static final class Unwritten {
        private final long term;
        private final Consumer<ImmutableStateRecord.Builder> fill;

        Unwritten(long term, Consumer<ImmutableStateRecord.Builder> fill) {
            this.term = term;
            this.fill = fill;
        }
    }
}
