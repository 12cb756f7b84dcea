package org.weir.agent.enforce.meter;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Finds, from their counters, the meters of one switch that pass nothing of what they are offered. Thread-safe. */
public final class DropWatch {

    /** Switches may bring their counters up to date as seldom as this. */
    private static final long LEAST_MILLIS = 1_000;

    private final Map<Long, Count> counts = new ConcurrentHashMap<>();
    private final Alarm alarm;

    public DropWatch(Alarm alarm) {
        this.alarm = alarm;
    }

    /** Takes a meter's counters, in bytes since it was last written. What came in includes what was dropped. */
    public void counted(long meterId, long in, long dropped, long now) {
        if (dropped <= 0 || in < dropped) {
            counts.remove(meterId);
            return;
        }
        Count last = counts.get(meterId);
        if (last == null || last.passed != in - dropped || last.dropped > dropped) {
            counts.put(meterId, new Count(in - dropped, dropped, now, now));
            return;
        }
        counts.put(meterId, new Count(last.passed, dropped, last.passedAt, now));
        if (dropped > last.dropped && last.at - last.passedAt >= LEAST_MILLIS) {
            alarm.starved(meterId, last.passedAt, last.at);
        }
    }

    /** Hears of suspect meters. */
    public interface Alarm {
        /** The meter passed nothing between these two times, and dropped all that came after them. */
        void starved(long meterId, long from, long to);
    }

    private static final class Count {
        private final long passed;
        private final long dropped;
        private final long passedAt;
        private final long at;

        Count(long passed, long dropped, long passedAt, long at) {
            this.passed = passed;
            this.dropped = dropped;
            this.passedAt = passedAt;
            this.at = at;
        }
    }
}
