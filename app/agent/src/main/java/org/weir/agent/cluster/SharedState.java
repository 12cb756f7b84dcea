package org.weir.agent.cluster;

import com.google.common.collect.ImmutableSortedSet;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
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

/**
 * The limits, the prices and the pause, in one consistent map. Every entry carries its leader's term: a deposed
 * leader cannot overwrite its successor's entry, and no node acts on what it still manages to write.
 */
public final class SharedState {

    static final String MAP_NAME = "weir-state";

    private static final Logger LOG = LoggerFactory.getLogger(SharedState.class);
    private static final String LIMITS = "limits/";
    private static final String PRICES = "prices";
    private static final String PAUSE = "pause";
    private static final long RETRY_SECONDS = 1;
    private static final long REREAD_DELAY_MILLIS = 250;

    private final ConsistentMap<String, byte[]> map;
    private final Election election;
    private final ScheduledExecutorService executor;
    /** Only the latest value of each key waits here, so a slow store delays writes but never piles them up. */
    private final Map<String, StateRecord> unwritten = new ConcurrentHashMap<>();
    private final Map<String, String> faults = new ConcurrentHashMap<>();
    private final AtomicBoolean flushDue = new AtomicBoolean();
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
        listener = event -> follow(event.key(), event.newValue());
        synchronized (followed) {
            follower = newFollower;
            map.addListener(listener, executor);
            follower.accept(read().limits());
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

    public Legacy read() {
        Legacy.Builder legacy = new Legacy.Builder();
        for (Map.Entry<String, Versioned<byte[]>> entry : map.entrySet()) {
            String key = entry.getKey();
            StateRecord stored = decode(key, entry.getValue().value());
            if (stored != null && key.startsWith(LIMITS)) {
                legacy.putLimits(deviceOf(key), stored.limits());
            } else if (stored != null && key.equals(PRICES)) {
                legacy.prices(stored.prices()).lastCycle(stored.cycle());
            } else if (stored != null && key.equals(PAUSE)) {
                legacy.paused(stored.paused());
            }
        }
        return legacy.build();
    }

    /** Stores switches' limits in the background. */
    public void writeLimits(long term, Map<DeviceId, List<Limit>> limits) {
        limits.forEach((device, list) -> unwritten.put(LIMITS + device, StateRecord.of(term).limits(list).build()));
        flushAfter(0);
    }

    /** Stores prices in the background. */
    public void writePrices(long term, long cycle, Map<String, Double> prices) {
        unwritten.put(PRICES, StateRecord.of(term).cycle(cycle).prices(prices).build());
        flushAfter(0);
    }

    /** Stores the pause, and waits until it is safe. */
    public void writePaused(long term, boolean paused) {
        write(PAUSE, StateRecord.of(term).paused(paused).build());
    }

    /** Forgets everything. Call it after the executor has stopped. */
    public void clear() {
        map.clear();
    }

    public List<String> warnings() {
        return faults.values().stream().distinct().sorted().collect(Collectors.toList());
    }

    private void reread() {
        rereadDue.set(false);
        try {
            map.entrySet().forEach(entry -> follow(entry.getKey(), entry.getValue()));
        } catch (RuntimeException e) {
            LOG.warn("Could not read the stored limits again: {}", e.toString());
        }
    }

    private void follow(String key, @Nullable Versioned<byte[]> value) {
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
            if (leading() || value.version() <= followed.getOrDefault(key, -1L)) {
                return;
            }
            Leader leader = election.leader();
            StateRecord stored = decode(key, value.value());
            if (stored != null && (leader == null || stored.term() >= leader.term())) {
                followed.put(key, value.version());
                follower.accept(Map.of(deviceOf(key), stored.limits()));
            }
        }
    }

    private boolean leading() {
        Leader leader = election.leader();
        return leader != null && leader.nodeId().equals(election.self());
    }

    @SuppressWarnings("FutureReturnValueIgnored") // flush handles its own failures.
    private void flushAfter(long seconds) {
        if (flushDue.compareAndSet(false, true)) {
            executor.schedule(this::flush, seconds, TimeUnit.SECONDS);
        }
    }

    private void flush() {
        flushDue.set(false);
        for (String key : ImmutableSortedSet.copyOf(unwritten.keySet())) {
            StateRecord record = Objects.requireNonNull(unwritten.get(key));
            try {
                if (election.leads(record.term())) {
                    write(key, record);
                }
                unwritten.remove(key, record);
                faults.remove(key);
            } catch (RuntimeException e) {
                if (faults.put(key, "Weir cannot write to ONOS's store, and keeps trying: " + e) == null) {
                    LOG.warn("Could not store {}", key, e);
                }
                flushAfter(RETRY_SECONDS);
                return;
            }
        }
    }

    private void write(String key, StateRecord record) {
        byte[] bytes = Json.encode(record);
        map.computeIf(key, old -> old == null || termOf(key, old) <= record.term(), (k, old) -> bytes);
    }

    private long termOf(String key, byte[] bytes) {
        StateRecord stored = decode(key, bytes);
        return stored == null ? 0 : stored.term();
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
}
