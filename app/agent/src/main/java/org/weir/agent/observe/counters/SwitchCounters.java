package org.weir.agent.observe.counters;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.DeviceId;
import org.weir.agent.model.MeterSample;
import org.weir.agent.model.PortSample;
import org.weir.agent.model.Sample;

/**
 * Turns one switch's readings into samples. A write zeroes a meter's counters, so every rate is the difference of two
 * readings with no write between them. Not thread-safe.
 */
final class SwitchCounters {

    private final DeviceId device;
    private final ToDoubleFunction<String> heldLimit;
    private final Map<Long, Double> limits = new HashMap<>();
    private final Map<Long, SpanStart> ports = new HashMap<>();
    private final Map<Long, SpanStart> meters = new HashMap<>();
    /** Writes that a reading under way may predate. */
    private final Map<Long, Long> writtenNanos = new HashMap<>();
    private Map<Long, String> lastFlows = Map.of();
    private @Nullable Long lastTakenNanos;

    /** {@code heldLimit} gives the limit of a flow whose meter was written before this began. */
    SwitchCounters(DeviceId device, ToDoubleFunction<String> heldLimit) {
        this.device = device;
        this.heldLimit = heldLimit;
    }

    void written(long meterId, double limit, long nowNanos) {
        limits.compute(meterId, (id, old) -> limit > 0 ? limit : null);
        meters.remove(meterId);
        writtenNanos.put(meterId, nowNanos);
    }

    /** Measures a meter from this reading on, unless it has been written again since it was asked for. */
    void restart(long meterId, CounterReading reading) {
        ByteCounts counts = reading.meters.get(meterId);
        if (counts != null && followsLastWrite(meterId, reading)) {
            meters.put(meterId, new SpanStart(counts, reading));
        }
    }

    /**
     * Takes a reading of the whole switch.
     *
     * @param flows the flow of each meter that is worth a sample
     * @return null for the first reading, and for one that follows the last too closely
     */
    @Nullable Sample advance(CounterReading reading, Map<Long, String> flows, long endMillis) {
        Long last = lastTakenNanos;
        if (last != null && reading.takenNanos() - last < SpanStart.SHORTEST_SPAN_NANOS) {
            return null;
        }
        lastTakenNanos = reading.takenNanos();
        Sample.Builder sample = new Sample.Builder().device(device).endMillis(endMillis);
        advancePorts(reading, sample);
        advanceMeters(reading, flows, sample);
        return last == null ? null : sample.spanMillis(millis(reading.takenNanos() - last)).build();
    }

    private void advancePorts(CounterReading reading, Sample.Builder sample) {
        ports.keySet().retainAll(reading.ports.keySet());
        reading.ports.forEach((number, counts) -> {
            SpanStart from = ports.put(number, new SpanStart(counts, reading));
            if (from != null && from.continuesTo(counts)) {
                long span = from.spanTo(counts, reading);
                sample.putPorts(number, PortSample.of(from.rateOut(counts, span), from.rateIn(counts, span)));
            }
        });
    }

    private void advanceMeters(CounterReading reading, Map<Long, String> flows, Sample.Builder sample) {
        // A meter that had no rule or another flow's has not counted this flow's traffic.
        meters.keySet().removeIf(id -> !reading.meters.containsKey(id) || !flows.containsKey(id)
                || !flows.get(id).equals(lastFlows.get(id)));
        lastFlows = flows;
        Map<String, MeterSample> byFlow = new HashMap<>();
        flows.forEach((id, flow) -> {
            ByteCounts counts = reading.meters.get(id);
            Double limit = limits.computeIfAbsent(id, unwritten -> {
                double held = heldLimit.applyAsDouble(flow);
                return held > 0 ? held : null;
            });
            MeterSample measured = counts == null || limit == null || !followsLastWrite(id, reading) ? null
                    : advanceMeter(id, limit, counts, reading);
            if (measured != null) {
                byFlow.put(flow, measured);
            }
        });
        sample.meters(byFlow);
        writtenNanos.values().removeIf(written -> written < reading.askedNanos);
    }

    private @Nullable MeterSample advanceMeter(long id, double limit, ByteCounts counts, CounterReading reading) {
        SpanStart from = meters.get(id);
        if (from == null || !from.continuesTo(counts)) {
            meters.put(id, new SpanStart(counts, reading));
            return null;
        }
        long span = from.spanTo(counts, reading);
        if (span < SpanStart.SHORTEST_SPAN_NANOS) {
            return null;
        }
        meters.put(id, new SpanStart(counts, reading));
        double offered = from.rateIn(counts, span);
        return MeterSample.of(offered, Math.min(offered, from.rateOut(counts, span)), limit, millis(span),
                (double) from.doubtTo(counts, reading) / (double) span);
    }

    private boolean followsLastWrite(long meterId, CounterReading reading) {
        Long written = writtenNanos.get(meterId);
        return written == null || written < reading.askedNanos;
    }

    private static long millis(long nanos) {
        return TimeUnit.NANOSECONDS.toMillis(nanos);
    }
}
