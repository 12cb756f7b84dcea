package org.weir.agent.estimate;

/**
 * What one flow is thought to want. Immutable.
 *
 * <p>Mostly that is its <em>level</em>, the highest rate that it has lately kept up. TCP hides what it wants, because
 * it backs off. So a flow that pushes against its meter is <em>hungry</em> for any rate, and one that outgrows its
 * level on a full link gets a {@link Trial} of much more room.
 */
final class Demand {
    /** Not zero, where a log utility has no value. */
    static final double IDLE = 0.001;
    /** Pings and keep-alives stay below this; TCP on a full link does not. */
    static final double AWAKE = 0.02;
    static final double HEADROOM = 1.03;
    static final Demand NONE = at(0);

    /** Longer than TCP's shortest timeout and the silence that follows it. */
    static final long PATIENCE_MILLIS = 600;
    /** A median over this time ignores a sender or a counter that is late once. */
    private static final long TYPICAL_MILLIS = 500;
    private static final long SLUMP_MILLIS = 700;
    private static final long STEADY_MILLIS = 1100;
    /** Longer than a tooth of TCP's saw at a round trip of 100 ms. */
    private static final long MEMORY_MILLIS = 5000;
    /** TCP keeps 70% of its rate after a loss. */
    private static final double SLUMP = 0.6;
    private static final double CROWDED = 0.5;
    /** A poll gives only the mean of that saw, which must not be taken for its peak. */
    private static final double POLLED_HEADROOM = 1.4;
    private static final double NOISE = 0.015;
    private static final double JUMP = 1.5;

    private final Window recent;
    private double level;
    /** When it last came near its level, and the most that it has kept up since. */
    private long reachedMillis;
    private double mostSince;
    private long hungryUntil;
    private Trial trial = Trial.NONE;
    private long nowMillis;
    private double headroom = HEADROOM;

    private Demand(Window recent) {
        this.recent = recent;
    }

    /** Returns the demand of a flow of which only the level is known. */
    static Demand at(double level) {
        Demand demand = new Demand(Window.EMPTY);
        demand.level = level;
        return demand;
    }

    Demand next(Reading reading, PathLoad path) {
        Demand next = new Demand(recent.with(reading.endMillis, reading.offered, STEADY_MILLIS));
        double typical = next.recent.last(TYPICAL_MILLIS).median();
        next.nowMillis = reading.endMillis;
        next.headroom = reading.ofMeter ? HEADROOM : POLLED_HEADROOM;
        boolean pushes = reading.pressed() || (hungry() && crowdedOut(reading, path));
        next.hungryUntil = pushes ? reading.endMillis + PATIENCE_MILLIS : hungryUntil;
        boolean steady = next.recent.greatest() - next.recent.least() <= 2 * (NOISE * typical + reading.grain());
        double lately = next.recent.last(SLUMP_MILLIS).greatest();
        next.followLevel(this, typical, reading.grain(), steady || lately < SLUMP * level);
        if (onTrial()) {
            next.trial = trial.next(reading, lately < SLUMP * trial.high() || (steady && next.recent.size() > 1));
        } else {
            next.trial = path.full() && !reading.pressed() && outgrows(reading, typical) ? trial.again(reading) : trial;
        }
        return next;
    }

    /** While other flows empty their buckets, the queue holds TCP below its limit. It wants no less for that. */
    private static boolean crowdedOut(Reading reading, PathLoad path) {
        return reading.ofMeter && path.overflow() > 0 && reading.offered > CROWDED * reading.limit;
    }

    private boolean outgrows(Reading reading, double typical) {
        return reading.offered > AWAKE && recent.size() > 0
                && (typical > (1 + NOISE) * level + reading.grain() || reading.offered > JUMP * level);
    }

    private void followLevel(Demand last, double typical, double grain, boolean plainlyLess) {
        level = Math.max(last.level, typical);
        reachedMillis = last.reachedMillis;
        mostSince = Math.max(last.mostSince, typical);
        if (HEADROOM * typical + grain >= level) {
            settleAt(level);
        } else if (plainlyLess) {
            settleAt(recent.last(SLUMP_MILLIS).greatest());
        } else if (nowMillis - reachedMillis >= MEMORY_MILLIS) {
            settleAt(mostSince);
        }
    }

    private void settleAt(double rate) {
        level = rate;
        reachedMillis = nowMillis;
        mostSince = 0;
    }

    double level() {
        return level;
    }

    boolean hungry() {
        return nowMillis < hungryUntil;
    }

    boolean onTrial() {
        return trial.runsAt(nowMillis);
    }

    /** Returns the room that its level, or its trial, calls for. */
    double room() {
        return Math.max(Math.max(IDLE, headroom * level), onTrial() ? trial.room() : 0);
    }
}
