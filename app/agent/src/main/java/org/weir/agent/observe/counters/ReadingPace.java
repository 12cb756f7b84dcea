package org.weir.agent.observe.counters;

import org.jspecify.annotations.Nullable;

/** Decides in which ticks one switch is read, and whether it is to be called unreadable. Not thread-safe. */
final class ReadingPace {

    static final long TICK_MILLIS = 200;
    private static final long TICKS_PER_SECOND = 1000 / TICK_MILLIS;
    /** The budget of a switch: each meter and each port in a reply counts as one. */
    private static final long ENTRIES_PER_SECOND = 1000;
    private static final long ENTRIES_PER_TICK = ENTRIES_PER_SECOND / TICKS_PER_SECOND;
    private static final long CALM_TICKS = TICKS_PER_SECOND;
    /** A reconnection or a change of master is over sooner, and is not worth a warning. */
    private static final long OVERDUE_TICKS = 3 * TICKS_PER_SECOND;
    private static final long GIVE_UP_TICKS = 10 * TICKS_PER_SECOND;
    private static final long REFUSED_TICKS = 60 * TICKS_PER_SECOND;
    private static final long NEVER = Long.MIN_VALUE / 2;
    private static final String SILENT = "no answer comes";

    private long askedAt = NEVER;
    private long stirredAt = NEVER;
    private long leastTicks = 1;
    private boolean waiting;
    private long unreadSince;
    private @Nullable String cause;

    boolean isDue(long tick, boolean focused) {
        if (waiting) {
            return tick - askedAt >= GIVE_UP_TICKS;
        }
        boolean lively = focused || tick - stirredAt <= CALM_TICKS;
        return tick - askedAt >= Math.max(leastTicks, lively ? 1 : CALM_TICKS);
    }

    /** Notes that a meter dropped or was written, which earns the switch a second of quick readings. */
    void stirred(long tick) {
        stirredAt = tick;
    }

    void asked(long tick) {
        if (cause == null) {
            unreadSince = tick;
        }
        if (cause == null || waiting) {
            cause = SILENT;
        }
        askedAt = tick;
        waiting = true;
    }

    void answered(int entries) {
        waiting = false;
        cause = null;
        leastTicks = Math.max(1, (entries + ENTRIES_PER_TICK - 1) / ENTRIES_PER_TICK);
    }

    void failed(String why, boolean refused) {
        waiting = false;
        cause = why;
        leastTicks = refused ? REFUSED_TICKS : 1;
    }

    /** Returns why the switch has given no reading for some seconds, or null if it has given one. */
    @Nullable String fault(long tick) {
        return tick - unreadSince >= OVERDUE_TICKS ? cause : null;
    }
}
