package org.weir.agent.observe.polls;

import java.time.Clock;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleEvent;
import org.onosproject.net.flow.FlowRuleListener;
import org.weir.agent.model.Traffic;

/**
 * Measures what flows offer, from the polls that ONOS makes anyway. A flow's packets hit either the intent's rule or
 * Weir's copy one priority above, so the two are added. Only a switch's master hears its polls.
 */
public final class RulePolls implements FlowRuleListener {

    private final Map<RuleSlot, RuleTally> tallies = new ConcurrentHashMap<>();
    private final short ownAppId;
    private final Clock clock;

    public RulePolls(ApplicationId ownApp, Clock clock) {
        this.ownAppId = ownApp.id();
        this.clock = clock;
    }

    /** Starts to count an intent's rule, or shares the count that is running. */
    public RuleTally acquire(FlowRule rule) {
        RuleTally tally = tallies.computeIfAbsent(new RuleSlot(rule, rule.priority()), RuleTally::new);
        tally.share(1);
        return tally;
    }

    /** Undoes one {@link #acquire}. Call the two from one thread at a time. */
    public void release(RuleTally tally) {
        if (tally.share(-1) == 0) {
            tallies.remove(tally.slot);
        }
    }

    @Override
    public void event(FlowRuleEvent event) {
        FlowRule rule = event.subject();
        boolean copy = rule.appId() == ownAppId;
        RuleTally tally = tallies.get(new RuleSlot(rule, copy ? rule.priority() - 1 : rule.priority()));
        if (tally == null) {
            return;
        }
        if (copy && event.type() == FlowRuleEvent.Type.RULE_ADD_REQUESTED) {
            tally.copyRequested();
        } else if (copy && event.type() == FlowRuleEvent.Type.RULE_REMOVED) {
            tally.copyRemoved();
        } else if (isPoll(event)) {
            tally.poll(copy, (FlowEntry) rule, clock.millis());
        }
    }

    private static boolean isPoll(FlowRuleEvent event) {
        return (event.type() == FlowRuleEvent.Type.RULE_ADDED || event.type() == FlowRuleEvent.Type.RULE_UPDATED)
                && event.subject() instanceof FlowEntry
                && ((FlowEntry) event.subject()).state() == FlowEntry.FlowEntryState.ADDED;
    }

    /** The counters of one intent's rule and of its copy. */
    public static final class RuleTally {

        private final RuleSlot slot;
        private final PolledBytes original = PolledBytes.ofRule();
        private @Nullable PolledBytes copy;
        private int flows;
        private volatile Traffic traffic = Traffic.UNKNOWN;

        private RuleTally(RuleSlot slot) {
            this.slot = slot;
        }

        /** Returns one flow's traffic: an equal part, where several intents have the very same rule. */
        public Traffic traffic() {
            return traffic;
        }

        private synchronized int share(int change) {
            flows += change;
            return flows;
        }

        private synchronized void copyRequested() {
            if (copy == null) {
                copy = PolledBytes.ofRule();
                if (original.polled()) {
                    // Both counters then cover the same span at the next poll.
                    copy.startAtZero(original.polledMillis());
                }
            }
        }

        private synchronized void copyRemoved() {
            copy = null;
        }

        private synchronized void poll(boolean ofCopy, FlowEntry entry, long nowMillis) {
            PolledBytes counter = original;
            if (ofCopy) {
                copy = copy == null ? PolledBytes.ofRule() : copy;
                counter = copy;
            }
            counter.poll(entry.bytes(), entry.life(TimeUnit.MILLISECONDS), nowMillis);
            Traffic own = original.traffic();
            Traffic copied = copy == null ? own : copy.traffic();
            if (own.known() && copied.known()) {
                double rate = copy == null ? own.rate() : own.rate() + copied.rate();
                traffic = Traffic.of(rate / Math.max(1, flows), copied.endMillis(), copied.spanMillis());
            }
        }
    }

    /** What makes two rules the same entry on a switch. */
    private static final class RuleSlot {

        private final FlowRule rule;
        private final int priority;

        RuleSlot(FlowRule rule, int priority) {
            this.rule = rule;
            this.priority = priority;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            if (!(other instanceof RuleSlot)) {
                return false;
            }
            RuleSlot that = (RuleSlot) other;
            return priority == that.priority && rule.deviceId().equals(that.rule.deviceId())
                    && rule.table().equals(that.rule.table()) && rule.selector().equals(that.rule.selector());
        }

        @Override
        public int hashCode() {
            return Objects.hash(rule.deviceId(), rule.selector(), priority);
        }
    }
}
