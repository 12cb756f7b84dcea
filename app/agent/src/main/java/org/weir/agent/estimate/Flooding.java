package org.weir.agent.estimate;

/**
 * Whether a flow is a flood: one that goes on sending whatever its meter drops. Such a flow shows what it wants, and
 * needs no large bucket, which it would only empty into the link at each rewrite. Immutable.
 */
final class Flooding {
    static final Flooding NO = new Flooding(false, 0, Long.MAX_VALUE, 0);

    /** TCP loses this much only in bursts. */
    private static final double HEAVY_LOSS = 0.2;
    /** A lighter loss counts if the flow's rate does not stir under it. */
    private static final double LIGHT_LOSS = 0.02;
    private static final double STILL = 0.04;
    private static final double FILLS = 0.9;
    private static final long PROOF_MILLIS = 800;
    /** A flow that a small bucket harmed is spared one for this long. */
    private static final long PARDON_MILLIS = 60_000;

    private final boolean flood;
    /** What it offered when the evidence for a flood began, and as a flood the most since. */
    private final double rate;
    /** Since when the readings have spoken against the verdict; the far future if the last one did not. */
    private final long doubtedSince;
    private final long sparedUntil;

    private Flooding(boolean flood, double rate, long doubtedSince, long sparedUntil) {
        this.flood = flood;
        this.rate = rate;
        this.doubtedSince = doubtedSince;
        this.sparedUntil = sparedUntil;
    }

    /** Returns the verdict on a flow that an earlier leader knew as a flood. */
    static Flooding at(double rate) {
        return new Flooding(true, rate, Long.MAX_VALUE, 0);
    }

    /** {@code overflow} is the part of what passes the meter that the flow's path must drop. */
    Flooding next(Reading reading, double overflow) {
        boolean doubting = doubtedSince != Long.MAX_VALUE;
        if (!(flood ? fallsShort(reading) : floods(reading, overflow, doubting))) {
            double most = flood ? Math.max(rate, reading.offered) : rate;
            return doubting || most > rate ? new Flooding(flood, most, Long.MAX_VALUE, sparedUntil) : this;
        }
        // A poll shows only that the meter has not been read yet, so it takes a second one to prove anything.
        long since = Math.min(doubtedSince, reading.endMillis - (reading.ofMeter ? reading.spanMillis : 0));
        double from = flood || doubting ? rate : reading.offered;
        if (reading.endMillis - since < PROOF_MILLIS || !(flood || reading.pressed())) {
            return new Flooding(flood, from, since, sparedUntil);
        }
        boolean harmed = flood && reading.ofMeter && reading.dropped > 0;
        return new Flooding(!flood, from, Long.MAX_VALUE, harmed ? reading.endMillis + PARDON_MILLIS : sparedUntil);
    }

    /** Each rewrite lets a flood pass a whole bucket, and meanwhile only its path drops. */
    private boolean floods(Reading reading, double overflow, boolean doubting) {
        boolean still = !doubting || Math.abs(reading.offered - rate) <= STILL * rate + reading.grain();
        boolean loses = still ? reading.dropped + overflow * reading.passed() > LIGHT_LOSS * reading.offered
                : reading.dropped > HEAVY_LOSS * reading.offered;
        return reading.ofMeter && reading.endMillis >= sparedUntil && loses;
    }

    private boolean fallsShort(Reading reading) {
        return !reading.ofMeter || reading.passed() + reading.grain() < FILLS * Math.min(rate, reading.limit);
    }

    boolean flood() {
        return flood;
    }
}
