package org.weir.agent.enforce;

import org.jspecify.annotations.Nullable;
import org.onosproject.net.flow.FlowRule;

/** One of Weir's rules, and what is known of it on the switch. */
final class Copy {

    /** A poll that arrives this soon after a write may have left the switch before it. */
    private static final long SETTLE_MILLIS = 1_000;

    final FlowRule rule;
    final long meterId;
    /** The flow that holds it, or last did. */
    @Nullable FlowState owner;
    /** False once it is being removed, or has been overwritten. */
    boolean live = true;
    /** Whether the last pass found a use for it. */
    boolean kept;
    /** Whether the switch acknowledged it, and no poll has found fault with it since. */
    boolean installed;
    /** Whether the switch's entry is lost or wrong, so that it must be sent again. */
    boolean resend;
    /** The polls in a row that found fault with it, and the last fault. */
    int strikes;
    @Nullable String fault;

    private final long settledAt;
    private @Nullable FlowRule checkedAgainst;

    private Copy(FlowRule rule, long settledAt) {
        this.rule = rule;
        this.meterId = Rules.meterOf(rule);
        this.settledAt = settledAt;
    }

    static Copy written(FlowRule rule, long now) {
        return new Copy(rule, now + SETTLE_MILLIS);
    }

    static Copy found(FlowRule rule) {
        return new Copy(rule, Long.MIN_VALUE);
    }

    boolean settled(long now) {
        return now >= settledAt;
    }

    /** Tells whether it does to the same packets what the original does. */
    @SuppressWarnings("ReferenceEquality") // Equal rules may differ in treatment; the same instance cannot.
    boolean mirrors(FlowRule original) {
        if (original != checkedAgainst && Rules.isJustAbove(rule, original) && Rules.forwardAlike(rule, original)) {
            checkedAgainst = original;
        }
        return original == checkedAgainst;
    }
}
