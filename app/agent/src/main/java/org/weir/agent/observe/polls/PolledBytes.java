package org.weir.agent.observe.polls;

import org.weir.agent.model.Traffic;

/** Turns the polls of one byte counter on a switch into a rate, whatever resets it suffers. Not thread-safe. */
final class PolledBytes {

    /** Switches update counters a few times a second, so closer polls measure noise. */
    private static final long MIN_SPAN_MILLIS = 400;
    private static final double BYTES_PER_MILLI_IN_MBPS = 8 / 1e3;

    /** Open vSwitch refreshes a rule's counters only this often, which puts a poll every 5 s out by up to 10%. */
    private static final long RULE_LAG_MILLIS = 500;

    private final SteadyRate steady;
    private long bytes;
    private long ageMillis;
    private long polledMillis;
    private boolean polled;
    private Traffic traffic = Traffic.UNKNOWN;

    private PolledBytes(long lagMillis) {
        steady = new SteadyRate(lagMillis);
    }

    static PolledBytes ofRule() {
        return new PolledBytes(RULE_LAG_MILLIS);
    }

    static PolledBytes ofPort() {
        return new PolledBytes(0);
    }

    /** Declares that the counter stood at zero at that time, so that its first poll already gives a rate. */
    void startAtZero(long timeMillis) {
        polledMillis = timeMillis;
        polled = true;
    }

    /**
     * Takes a poll.
     *
     * @param newAgeMillis the age of the rule or port on the switch's own clock, or 0 if it gives none
     */
    void poll(long newBytes, long newAgeMillis, long nowMillis) {
        if (polled) {
            // The switch's clock is free of the delays on the way here, but starts again when a rule is rewritten.
            long waited = nowMillis - polledMillis;
            long aged = newAgeMillis - ageMillis;
            long span = ageMillis > 0 && aged > waited / 2 ? aged : waited;
            if (span < MIN_SPAN_MILLIS) {
                return;
            }
            // After a reset, what was counted before it is lost; the last rate is a better guess than the rest.
            if (newBytes >= bytes) {
                double rate = (newBytes - bytes) * BYTES_PER_MILLI_IN_MBPS / span;
                traffic = Traffic.of(steady.next(rate, span), nowMillis, span);
            }
        }
        bytes = newBytes;
        ageMillis = newAgeMillis;
        polledMillis = nowMillis;
        polled = true;
    }

    boolean polled() {
        return polled;
    }

    long polledMillis() {
        return polledMillis;
    }

    Traffic traffic() {
        return traffic;
    }
}
