package org.weir.agent.enforce.rule;

import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;

/** One of Weir's rules in ONOS's store, and what is known of it on the switch. */
@Value.Immutable(builder = false)
public interface HeldRule extends WithHeldRule {

    /** A poll that arrives this soon after a write may have left the switch before it. */
    long SETTLE_MILLIS = 1_000;
    /** How many polls in a row may find fault with a rule before it counts as refused. */
    int STRIKES = 3;

    @Value.Parameter
    FlowRule rule();

    @Value.Parameter
    Standing standing();

    /** From when a poll shows what became of the last write. */
    @Value.Parameter
    long settledAt();

    /** The polls in a row that found fault with it. */
    @Value.Parameter
    int strikes();

    /** What the last of them found. */
    @Value.Parameter
    @Nullable String fault();

    /** A rule that is sent once more is under suspicion until a poll clears it. */
    static HeldRule sent(FlowRule rule, @Nullable HeldRule before, long now) {
        return before != null && before.is(rule)
                ? ImmutableHeldRule.of(rule, Standing.SENT, now + SETTLE_MILLIS, before.strikes(), before.fault())
                : ImmutableHeldRule.of(rule, Standing.SENT, now + SETTLE_MILLIS, 0, null);
    }

    static HeldRule found(FlowEntry stored) {
        Standing live = stored.state() == FlowEntry.FlowEntryState.ADDED ? Standing.ACKNOWLEDGED : Standing.SENT;
        return ImmutableHeldRule.of(stored, Rules.isLive(stored) ? live : Standing.LEAVING, 0, 0, null);
    }

    default boolean live() {
        return standing() != Standing.LEAVING;
    }

    default boolean installed() {
        return standing() == Standing.ACKNOWLEDGED || standing() == Standing.SEEN;
    }

    /** Tells whether it is meant to stay, and does what a rule for the same place does. */
    default boolean is(FlowRule wanted) {
        return live() && Rules.treatAlike(rule(), wanted);
    }

    default HeldRule acknowledged() {
        return standing() == Standing.SENT && fault() == null ? withStanding(Standing.ACKNOWLEDGED) : this;
    }

    default HeldRule refused() {
        return withStrikes(STRIKES).withFault("the switch refused its rule");
    }

    /** Takes the switch's own entry from a poll, or null if it has none. */
    default HeldRule polled(@Nullable FlowRule entry, long now) {
        if (entry != null && Rules.meterOf(entry) == Rules.meterOf(rule())) {
            return withStanding(Standing.SEEN).withStrikes(0).withFault(null);
        }
        if (now < settledAt() || standing() == Standing.SPOILT) {
            return this;
        }
        return withStrikes(strikes() + 1).withStanding(entry == null ? Standing.MISSING : Standing.SPOILT)
                .withFault(entry == null ? "the switch lacks its rule" : "the switch holds its rule without its meter");
    }

    /** How far a rule has come. */
    enum Standing {
        SENT,
        ACKNOWLEDGED,
        /** A poll has shown it with its meter. */
        SEEN,
        /** A poll did not find it, and ONOS sends it again by itself. */
        MISSING,
        /** It lacks its meter, went with its meter, or was overwritten by a reroute. Weir must send it again. */
        SPOILT,
        LEAVING
    }
}
