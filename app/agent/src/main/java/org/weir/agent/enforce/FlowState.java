package org.weir.agent.enforce;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.flow.FlowRule;
import org.weir.agent.model.Flow;
import org.weir.agent.model.MeterState;
import org.weir.agent.model.MeterState.Phase;

/** One flow at its ingress: what is wanted for it, what it holds, and what stands in its way. */
final class FlowState {

    static final long FIRST_BACK_OFF_MILLIS = 2_000;
    private static final long LONGEST_BACK_OFF_MILLIS = 120_000;

    Flow flow;
    Match match;
    /** The intent's rule as ONOS stores it now, which in a reroute is newer than the flow's. */
    @Nullable FlowRule original;
    /** Why a copy of the rule would change forwarding. */
    @Nullable String conflict;
    /** Whether the flow has left the catalog. */
    boolean gone;

    @Nullable MeterSetting wanted;
    /** The place in the switch's list of limits. */
    int rank;

    @Nullable HeldMeter meter;
    /** The meter that takes over once the switch has it. */
    @Nullable HeldMeter replacement;
    @Nullable Copy copy;

    private @Nullable String refusal;
    private long backOffMillis;
    private long retryAt;
    private @Nullable MeterState reported;

    FlowState(Flow flow) {
        this.flow = flow;
        this.match = new Match(flow.rule());
    }

    /** Gives up the meters. The rule is then removed, and the meters after it. */
    void release() {
        if (meter != null) {
            meter.release();
        }
        meter = null;
        copy = null;
        dropReplacement();
    }

    void dropReplacement() {
        if (replacement != null) {
            replacement.release();
        }
        replacement = null;
    }

    /** Leaves the flow unmetered for a time that doubles with each refusal in a row. */
    void backOff(String reason, long now) {
        release();
        refusal = reason;
        backOffMillis = Math.max(FIRST_BACK_OFF_MILLIS, Math.min(LONGEST_BACK_OFF_MILLIS, 2 * backOffMillis));
        retryAt = now + backOffMillis;
    }

    /** Forgets past refusals, once a poll has shown the rule with its meter. */
    void proven() {
        refusal = null;
        backOffMillis = 0;
    }

    long retryAt() {
        return retryAt;
    }

    boolean backingOff(long now) {
        return refusal != null && now < retryAt;
    }

    @Nullable String refusal() {
        return refusal;
    }

    boolean reportedBlocked() {
        return reported != null && reported.phase() == Phase.BLOCKED;
    }

    @Nullable MeterState reported() {
        return reported;
    }

    /** Sets what is reported, nothing for a null phase, and tells whether that is news. */
    boolean report(@Nullable Phase phase, double limit, @Nullable String reason) {
        MeterState old = reported;
        if (phase == null) {
            reported = null;
            return old != null;
        }
        if (old != null && old.phase() == phase && old.limit() == limit && Objects.equals(old.reason(), reason)) {
            return false;
        }
        reported = new MeterState.Builder().phase(phase).limit(limit).reason(reason).build();
        return true;
    }
}
