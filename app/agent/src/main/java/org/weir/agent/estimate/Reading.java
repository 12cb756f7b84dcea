package org.weir.agent.estimate;

import org.weir.agent.model.MeterSample;
import org.weir.agent.model.Traffic;

/** What one flow did during one span of time, by its meter or else by its rules. */
final class Reading {
    static final Reading NONE = new Reading(0, 0, 0, 0, 0, 0, false);

    /** Rules count no drops, and TCP behind a meter reaches only about this part of its limit. */
    private static final double FILLS = 0.85;
    private static final double KILOBITS_PER_PACKET = 12;

    final double offered;
    final double dropped;
    /** 0 if the flow had no meter. */
    final double limit;
    final long endMillis;
    final long spanMillis;
    final boolean ofMeter;
    private final double blur;

    private Reading(double offered, double dropped, double limit, long endMillis, long spanMillis, double blur,
            boolean ofMeter) {
        this.offered = offered;
        this.dropped = dropped;
        this.limit = limit;
        this.endMillis = endMillis;
        this.spanMillis = spanMillis;
        this.blur = blur;
        this.ofMeter = ofMeter;
    }

    static Reading of(MeterSample meter, long endMillis) {
        return new Reading(meter.offered(), meter.dropped(), meter.limit(), endMillis, meter.spanMillis(), meter.blur(),
                true);
    }

    static Reading of(Traffic polled, double limit, long endMillis) {
        double dropped = limit > 0 ? Math.max(0, polled.rate() - limit) : 0;
        return new Reading(polled.rate(), dropped, limit, endMillis, polled.spanMillis(), 0, false);
    }

    double passed() {
        return offered - dropped;
    }

    /** Returns by how much what passed may be off, because the span is not known exactly. */
    double doubt() {
        return blur * passed();
    }

    /** Returns the same for what was dropped. */
    double dropDoubt() {
        return blur * dropped;
    }

    /** Returns how far what passed has moved since an earlier reading, less all that their timing could explain. */
    double changeSince(Reading earlier) {
        return Math.max(0, Math.abs(passed() - earlier.passed()) - doubt() - earlier.doubt());
    }

    /** Tells whether the flow pushed against its limit. A full bucket hides the drops for a while. */
    boolean pressed() {
        return limit > 0 && (dropped > 0 || offered > (ofMeter ? limit : FILLS * limit));
    }

    /** Returns the rate that one packet more or less makes. */
    double grain() {
        return grain(spanMillis);
    }

    static double grain(long spanMillis) {
        return KILOBITS_PER_PACKET / (double) Math.max(1, spanMillis);
    }
}
