package org.weir.agent.observe.counters;

import com.google.common.base.Throwables;
import com.google.common.base.Ticker;
import com.google.common.collect.Multimap;
import com.google.common.collect.TreeMultimap;
import java.time.Clock;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.DeviceId;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weir.agent.model.Sample;

/** Samples the meters and ports of the switches that this node masters. All its work is done on one thread. */
@SuppressWarnings("FutureReturnValueIgnored") // Every task logs its own failure.
public final class Sampler {

    private static final Logger LOG = LoggerFactory.getLogger(Sampler.class);
    private static final int SWITCHES_NAMED = 5;

    private final SampledSwitches network;
    private final ScheduledExecutorService thread;
    private final Clock clock;
    private final Ticker ticker;
    private final CounterChannel.ResetListener resets = new Resets();
    private final Map<DeviceId, Sampled> switches = new HashMap<>();
    private volatile Set<DeviceId> focus = Set.of();
    private volatile List<String> warnings = List.of();
    private volatile Consumer<Sample> listener = sample -> { };
    private @Nullable CounterChannel channel;
    private boolean stopped;
    private long tick;

    /** The ticker is the one that times the channel's readings. */
    public Sampler(SampledSwitches network, ScheduledExecutorService thread, Clock clock, Ticker ticker) {
        this.network = network;
        this.thread = thread;
        this.clock = clock;
        this.ticker = ticker;
    }

    /** Starts to tick, in step with the time of day, so that the samples of all nodes arrive together. */
    public void start(Consumer<Sample> onSample) {
        listener = onSample;
        thread.scheduleAtFixedRate(() -> attempt(this::tick), Math.floorMod(-clock.millis(), ReadingPace.TICK_MILLIS),
                ReadingPace.TICK_MILLIS, TimeUnit.MILLISECONDS);
    }

    public synchronized void stop() {
        stopped = true;
        use(null);
    }

    /** Names the switches to be read in every tick. */
    public void focus(Set<DeviceId> devices) {
        focus = Set.copyOf(devices);
    }

    public List<String> warnings() {
        return warnings;
    }

    private void tick() {
        tick++;
        use(network.channel());
        Set<DeviceId> wanted = new HashSet<>();
        Multimap<String, String> unreadable = TreeMultimap.create();
        for (DeviceId device : network.mastered()) {
            boolean focused = focus.contains(device);
            boolean metered = !network.flowsByMeter(device).isEmpty();
            if (focused || metered || network.isLinked(device)) {
                wanted.add(device);
                Sampled sampled = switches.computeIfAbsent(device, Sampled::new);
                if (sampled.pace.isDue(tick, focused)) {
                    sampled.read(metered);
                }
                String fault = sampled.pace.fault(tick);
                if (fault != null) {
                    unreadable.put(fault, device.toString());
                }
            }
        }
        switches.keySet().retainAll(wanted);
        warnings = unreadable.asMap().entrySet().stream().map(entry -> warning(entry.getKey(), entry.getValue()))
                .collect(Collectors.toUnmodifiableList());
    }

    private void use(@Nullable CounterChannel current) {
        if (channel == current) {
            return;
        }
        if (channel != null) {
            channel.removeResetListener(resets);
        }
        switches.clear();
        channel = current;
        if (current != null) {
            current.addResetListener(resets);
        }
    }

    private static String warning(String cause, Collection<String> devices) {
        String names = devices.stream().limit(SWITCHES_NAMED).collect(Collectors.joining(", "));
        String more = devices.size() > SWITCHES_NAMED ? " and " + (devices.size() - SWITCHES_NAMED) + " more" : "";
        return "Weir cannot read the counters of " + (devices.size() == 1 ? "switch " : "switches ") + names + more
                + " itself, and goes by ONOS's slower polls: " + cause;
    }

    private void post(Runnable task) {
        thread.execute(() -> attempt(task));
    }

    /** The lock only keeps {@link #stop} from cutting into a task. */
    private synchronized void attempt(Runnable task) {
        try {
            if (!stopped) {
                task.run();
            }
        } catch (RuntimeException e) {
            LOG.warn("Could not sample the switches", e);
        }
    }

    /** One switch, for as long as its connection, its master and the need to read it last. */
    private final class Sampled {

        private final DeviceId device;
        private final SwitchCounters counters;
        private final ReadingPace pace = new ReadingPace();
        private long requests;

        Sampled(DeviceId device) {
            this.device = device;
            this.counters = new SwitchCounters(device, flow -> network.limit(device, flow));
        }

        void read(boolean withMeters) {
            long request = ++requests;
            pace.asked(tick);
            CompletableFuture<CounterReading> answer = channel != null ? channel.readCounters(device, withMeters)
                    : CompletableFuture.failedFuture(new UnreadableException("OpenFlow is not active", false));
            answer.whenComplete((reading, failure) -> post(() -> {
                if (request != requests || switches.get(device) != this) {
                    return;
                }
                if (failure == null) {
                    take(reading);
                } else {
                    Throwable cause = Throwables.getRootCause(failure);
                    pace.failed(String.valueOf(cause.getMessage()),
                            cause instanceof UnreadableException && ((UnreadableException) cause).refused());
                }
            }));
        }

        /** The switch does not tell when it zeroed a meter, so the meter is read again to have a start. */
        void written(long meterId, double limit, boolean inPlace, long whenNanos) {
            counters.written(meterId, limit, whenNanos);
            pace.stirred(tick);
            if (inPlace && channel != null && pace.fault(tick) == null
                    && network.flowsByMeter(device).containsKey(meterId)) {
                channel.readCountersOfMeter(device, meterId)
                        .thenAccept(reading -> post(() -> counters.restart(meterId, reading)));
            }
        }

        private void take(CounterReading reading) {
            pace.answered(reading.meters.size() + reading.ports.size());
            long endMillis = clock.millis() - TimeUnit.NANOSECONDS.toMillis(ticker.read() - reading.takenNanos());
            Sample sample = counters.advance(reading, network.flowsByMeter(device), endMillis);
            if (sample != null) {
                if (sample.meters().values().stream().anyMatch(meter -> meter.dropped() > 0)) {
                    pace.stirred(tick);
                }
                listener.accept(sample);
            }
        }
    }

    private final class Resets implements CounterChannel.ResetListener {
        @Override
        public void switchTaken(DeviceId device) {
            post(() -> switches.remove(device));
        }

        @Override
        public void meterWritten(DeviceId device, long meterId, double limit, boolean inPlace) {
            long now = ticker.read();
            post(() -> {
                Sampled sampled = switches.get(device);
                if (sampled != null) {
                    sampled.written(meterId, limit, inPlace, now);
                }
            });
        }
    }
}
