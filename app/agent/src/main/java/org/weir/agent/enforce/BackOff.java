package org.weir.agent.enforce;

import org.jspecify.annotations.Nullable;

/** Why a flow goes unmetered after a failure, and until when. Immutable. */
final class BackOff {

    private static final long FIRST_MILLIS = 2_000;
    private static final long LONGEST_MILLIS = 120_000;

    final Failure failure;
    final String reason;
    final long until;
    private final long millis;

    /** The wait doubles with each failure in a row. A meter that cut traffic off is not tried again by itself. */
    BackOff(Failure failure, String reason, @Nullable BackOff last, long now) {
        this.failure = failure;
        this.reason = reason;
        this.millis = last == null ? FIRST_MILLIS : Math.min(LONGEST_MILLIS, 2 * last.millis);
        this.until = failure == Failure.PASSED_NOTHING ? Long.MAX_VALUE : now + millis;
    }

    /** What went wrong, and how a warning says so of a switch and a number of flows. */
    enum Failure {
        SWITCH_REFUSED("switch %s did not take the meter or the rule of %s"),
        ONOS_REFUSED("ONOS could not create a meter on switch %s for %s"),
        PASSED_NOTHING("a meter of switch %s dropped every packet, so Weir has lifted the limit of %s");

        final String warning;

        Failure(String warning) {
            this.warning = warning;
        }
    }
}
