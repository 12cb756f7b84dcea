package org.weir.agent.observe.counters;

import java.util.concurrent.TimeUnit;

/** The counts of one meter or port from which its next rates are measured. */
final class SpanStart {

    /** A shorter span holds too few packets to judge. */
    static final long SHORTEST_SPAN_NANOS = TimeUnit.MILLISECONDS.toNanos(80);
    /** Open vSwitch tells ages in whole milliseconds. */
    private static final long CLOCK_GRAIN_NANOS = TimeUnit.MILLISECONDS.toNanos(2);
    private static final long SECOND_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final double MBPS_PER_BYTE_PER_NANO = 8e3;

    private final ByteCounts counts;
    private final long askedNanos;
    private final long answeredNanos;
    private final long takenNanos;

    SpanStart(ByteCounts counts, CounterReading reading) {
        this.counts = counts;
        this.askedNanos = reading.askedNanos;
        this.answeredNanos = reading.answeredNanos;
        this.takenNanos = reading.takenNanos();
    }

    /** Tells whether the switch keeps both counters, and neither has fallen. */
    boolean continuesTo(ByteCounts later) {
        return counts.in >= 0 && counts.out >= 0 && later.in >= counts.in && later.out >= counts.out;
    }

    /** Returns the time until a later reading. */
    long spanTo(ByteCounts later, CounterReading reading) {
        return timedBySwitch(later, reading) ? later.ageNanos - counts.ageNanos : reading.takenNanos() - takenNanos;
    }

    /** Returns by how much that time may be off, since a switch counts anywhere between a question and its answer. */
    long doubtTo(ByteCounts later, CounterReading reading) {
        return timedBySwitch(later, reading) ? 0
                : (answeredNanos - askedNanos + reading.answeredNanos - reading.askedNanos) / 2;
    }

    /**
     * The switch's clock is not fooled by a reply that waited in a queue, so it counts wherever it tells more than
     * whole seconds and fits the times of the questions and answers.
     */
    private boolean timedBySwitch(ByteCounts later, CounterReading reading) {
        long bySwitch = later.ageNanos - counts.ageNanos;
        boolean coarse = counts.ageNanos % SECOND_NANOS == 0 && later.ageNanos % SECOND_NANOS == 0;
        return counts.ageNanos >= 0 && bySwitch > 0 && !coarse
                && bySwitch >= reading.askedNanos - answeredNanos - CLOCK_GRAIN_NANOS
                && bySwitch <= reading.answeredNanos - askedNanos + CLOCK_GRAIN_NANOS;
    }

    double rateIn(ByteCounts later, long spanNanos) {
        return MBPS_PER_BYTE_PER_NANO * (double) (later.in - counts.in) / (double) spanNanos;
    }

    double rateOut(ByteCounts later, long spanNanos) {
        return MBPS_PER_BYTE_PER_NANO * (double) (later.out - counts.out) / (double) spanNanos;
    }
}
