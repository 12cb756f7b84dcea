package org.weir.agent.observe.counters;

import java.util.Map;

/** One answer of a switch, which counted at some moment between the question and the answer. */
public final class CounterReading {

    final long askedNanos;
    final long answeredNanos;
    final Map<Long, ByteCounts> meters;
    final Map<Long, ByteCounts> ports;

    /** The times are those of {@link System#nanoTime}. The maps are by id and number, and are not copied. */
    public CounterReading(long askedNanos, long answeredNanos, Map<Long, ByteCounts> meters,
                          Map<Long, ByteCounts> ports) {
        this.askedNanos = askedNanos;
        this.answeredNanos = answeredNanos;
        this.meters = meters;
        this.ports = ports;
    }

    /** Returns the best guess at when the switch counted. */
    long takenNanos() {
        return askedNanos + (answeredNanos - askedNanos) / 2;
    }
}
