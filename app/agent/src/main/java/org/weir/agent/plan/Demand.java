package org.weir.agent.plan;

/**
 * What one flow is thought to want. It is never changed once a cycle has it, and is revised once for each sample.
 *
 * <p>A flow is <em>hungry</em>, with no bound on its demand, while it fills its limit. Otherwise its demand is what it
 * sends plus headroom. TCP complicates both, because on a full link it backs off long before its limit. So a flow that
 * outgrows its demand there is tried as hungry, and one that shrinks when its headroom is cut gets ample headroom back.
 */
final class Demand {
    /** Not zero, where a log utility has no value. */
    private static final double IDLE = 0.001;
    static final Demand NONE = new Demand();

    private static final double HUNGRY = Double.POSITIVE_INFINITY;
    /** The part of its limit that TCP reaches behind a meter, with a margin. */
    private static final double FILLS = 0.85;
    private static final double DIP_MILLIS = 1000;
    private static final double DEEPEST_DIP = 0.6;
    /** The least headroom, and the least change that is not noise, as parts of the rate. */
    private static final double MARGIN = 0.04;
    /** Enough for TCP that uses only 70% of the room that it has. */
    private static final double AMPLE = 0.43;
    private static final double SWING_FADING = 0.9;
    /** Counts of samples: for a cut to show, for a flow to recover from it, and until a flow that did is cut again. */
    private static final int WATCH = 2;
    private static final int TRIAL = 2;
    private static final int PARDON = 60;

    private double rate = IDLE;
    private boolean doubted;
    /** How many samples in a row it grew, or outgrew its demand. */
    private int growths;
    /** The last change between two samples, and the fading size of the changes that at once turned back. */
    private double rise;
    private double swing;
    /** What it sent when its headroom was last cut, or when that was last undone. */
    private double level;
    private int watchedSamples;
    private int ampleSamples;

    private Demand() {
    }

    private Demand(Demand last) {
        rate = last.rate;
        growths = last.growths;
        rise = last.rise;
        swing = last.swing;
        level = last.level;
        watchedSamples = Math.max(0, last.watchedSamples - 1);
        ampleSamples = Math.max(0, last.ampleSamples - 1);
    }

    /** Returns infinity for a hungry flow. */
    double rate() {
        return rate;
    }

    /** Returns the revised demand; {@code held} tells whether the last cycle gave the flow less than this one. */
    Demand next(Usage usage, int[] arcs, Background background, boolean held, long nowMillis) {
        boolean unknownOnFullPath = !usage.measured() && rate != HUNGRY && background.mayBeFull(arcs);
        if (!unknownOnFullPath && !usage.newSample()) {
            return this;
        }
        Demand next = new Demand(this);
        double offered = usage.offered();
        next.follow(usage);
        if (usage.applied() > 0 && (held || rate == HUNGRY || offered > rate) && offered >= FILLS * usage.room()) {
            next.rate = HUNGRY;
        } else if (rate == HUNGRY && !doubted && usage.applied() > 0 && mayBeADip(usage)) {
            next.doubted = true;
        } else if (unknownOnFullPath || (next.surged(usage) && background.isFull(arcs))) {
            next.rate = HUNGRY;
            usage.gainRoom(offered, nowMillis);
        } else {
            next.settle(offered, watchedSamples > 0);
        }
        return next;
    }

    /** One sample a little short of the limit may be a TCP timeout, or the lag of a counter. */
    private static boolean mayBeADip(Usage usage) {
        double dip = Math.min(DEEPEST_DIP, DIP_MILLIS / usage.sampleSpan());
        return usage.offered() >= (FILLS - dip) * usage.room();
    }

    private void follow(Usage usage) {
        double turn = usage.rise() * rise < 0 ? Math.min(Math.abs(usage.rise()), Math.abs(rise)) : 0;
        swing = Math.min(AMPLE / 2 * usage.offered(), Math.max(SWING_FADING * swing, turn));
        rise = usage.rise();
        boolean grew = rate != HUNGRY && rise > Math.max(MARGIN * usage.offered(), 2 * swing);
        growths = grew || usage.offered() > rate ? growths + 1 : 0;
    }

    private boolean surged(Usage usage) {
        return !usage.inherited() && usage.offered() > Usage.AWAKE && (growths > 1 || usage.offered() > rate + swing);
    }

    private void settle(double offered, boolean watched) {
        boolean dwindled = offered * (1 + AMPLE) < level;
        if (dwindled) {
            ampleSamples = 0;
        } else if (ampleSamples > 0 && offered > (1 + MARGIN) * level) {
            ampleSamples = PARDON;
            level = offered;
        } else if (watched && offered < (1 - MARGIN) * level) {
            ampleSamples = TRIAL + 1;
            watchedSamples = 0;
            level = offered;
        } else if (ampleSamples > 0) {
            level = Math.min(level, offered);
        }
        double unrest = ampleSamples > 0 ? offered : 2 * Math.max(swing, Math.abs(rise));
        double wanted = Math.max(IDLE, offered + Math.min(AMPLE * offered, Math.max(MARGIN * offered, unrest)));
        double tolerance = Math.max(MARGIN * offered, 2 * swing);
        if (rate > wanted + tolerance) {
            // A flow that was already falling would go on falling without the cut.
            if (ampleSamples == 0 && rise > -MARGIN * offered) {
                level = offered;
                watchedSamples = WATCH;
            }
            rate = wanted;
        } else if (rate < wanted - Math.min((wanted - offered) / 2, tolerance)) {
            rate = wanted;
        }
    }
}
