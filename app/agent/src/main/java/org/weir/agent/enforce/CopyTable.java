package org.weir.agent.enforce;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowEntry.FlowEntryState;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleOperations;
import org.onosproject.net.flow.FlowRuleOperationsContext;

/** Weir's rules on one switch. ONOS keeps no order between batches, so only one is under way at a time. */
final class CopyTable {

    /** A batch that is not acknowledged by then has at least been sent, and must not hold up a withdrawal. */
    private static final long BATCH_MILLIS = 500;
    /** How many polls in a row may find fault with a rule before its flow backs off. */
    private static final int STRIKES = 3;

    private final Context context;
    private final SwitchNews news;
    private final Map<FlowRule, Copy> copies = new HashMap<>();
    private final List<Copy> unowned = new ArrayList<>();
    private final Set<FlowRule> stale = new HashSet<>();
    private final List<Copy> unsent = new ArrayList<>();
    private long batch;
    private long busyUntil = Long.MIN_VALUE;

    CopyTable(Context context, SwitchNews news) {
        this.context = context;
        this.news = news;
    }

    boolean busy() {
        return context.now() < busyUntil;
    }

    long busyUntil() {
        return busyUntil;
    }

    /** Notes that the store's entry may differ from this table's. */
    void doubt(FlowRule rule) {
        stale.add(rule);
    }

    /** Takes all of Weir's stored rules. */
    void setRules(List<FlowEntry> stored) {
        Set<FlowRule> vanished = new HashSet<>(copies.keySet());
        for (FlowEntry entry : stored) {
            vanished.remove(entry);
            if (!agrees(copies.get(entry), entry)) {
                stale.add(entry);
            }
        }
        stale.addAll(vanished);
    }

    /** Rereads the doubted rules, and returns those that this node did not write. Not while a batch is under way. */
    List<Copy> refresh() {
        stale.forEach(this::reread);
        stale.clear();
        List<Copy> found = List.copyOf(unowned);
        unowned.clear();
        return found;
    }

    /** Takes the switch's own entry from a poll, or with {@code present} false the news that it has none. */
    void polled(FlowRule entry, boolean present) {
        Copy copy = copies.get(entry);
        if (copy == null || !copy.live) {
            doubt(entry);
            news.changed();
        } else if (present && Rules.meterOf(entry) == copy.meterId) {
            confirm(copy);
        } else if (copy.settled(context.now()) && !copy.resend) {
            // ONOS itself resends a missing rule, but does not compare meters.
            copy.resend = present;
            copy.installed = false;
            copy.fault = present ? "the switch holds its rule without its meter" : "the switch lacks its rule";
            FlowState owner = copy.owner;
            if (owner != null && owner.meter != null && owner.meter.present() && ++copy.strikes >= STRIKES) {
                refuse(copy, copy.fault);
            }
            news.changed();
        }
    }

    /** Keeps or rewrites a flow's rule in this pass; one that is neither is removed by {@link #send}. */
    void hold(FlowState flow, FlowRule original, HeldMeter meter) {
        Copy old = flow.copy;
        boolean right = old != null && old.live && old.meterId == meter.id && old.mirrors(original);
        if (old != null && right && !(meter.usable() && (old.resend || meter.ruleLost))) {
            old.kept = true;
        } else if (meter.usable()) {
            Copy copy = Copy.written(Rules.meteredCopy(original, meter.id, context.app), context.now());
            if (old != null && right) {
                copy.strikes = old.strikes;
                copy.fault = old.fault;
            }
            copy.owner = flow;
            copy.kept = true;
            flow.copy = copy;
            meter.ruleLost = false;
            put(copy);
            unsent.add(copy);
        } else {
            flow.copy = null;
        }
    }

    /** Sends this pass's rules, and removes all that were not held. */
    void send(Predicate<FlowRule> hasTwin) {
        List<FlowRule> removals = new ArrayList<>();
        for (Copy copy : copies.values()) {
            if (copy.kept) {
                copy.kept = false;
            } else if ((!copy.live || copy.settled(context.now())) && hasTwin.test(copy.rule)) {
                evict(copy);
            } else if (copy.live) {
                copy.live = false;
                removals.add(copy.rule);
            }
        }
        if (removals.isEmpty() && unsent.isEmpty()) {
            return;
        }
        FlowRuleOperations.Builder operations = FlowRuleOperations.builder();
        removals.forEach(operations::remove);
        unsent.forEach(copy -> operations.add(copy.rule));
        stale.addAll(removals);
        unsent.forEach(copy -> stale.add(copy.rule));
        Outcome outcome = new Outcome(++batch, List.copyOf(unsent));
        unsent.clear();
        busyUntil = context.now() + BATCH_MILLIS;
        context.services.rules().apply(operations.build(outcome));
    }

    /** Another application's rule has overwritten this one on the switch, where a removal would now hit that one. */
    private void evict(Copy copy) {
        FlowEntry stored = context.services.rules().getFlowEntry(copy.rule);
        if (stored != null) {
            context.services.ruleStore().removeFlowRule(stored);
        }
        copy.live = false;
        stale.add(copy.rule);
    }

    private void confirm(Copy copy) {
        if (!copy.installed || copy.fault != null) {
            news.changed();
        }
        copy.installed = true;
        copy.resend = false;
        copy.strikes = 0;
        copy.fault = null;
        if (copy.owner != null) {
            copy.owner.proven();
        }
    }

    private void refuse(Copy copy, String reason) {
        if (copy.owner != null && copy.equals(copy.owner.copy)) {
            news.refused(copy.owner, reason);
        }
    }

    private void reread(FlowRule rule) {
        FlowEntry stored = context.services.rules().getFlowEntry(rule);
        Copy known = copies.get(rule);
        if (stored == null) {
            forget(rule);
        } else if (!agrees(known, stored)) {
            Copy copy = Copy.found(stored);
            copy.live = Rules.isLive(stored);
            copy.installed = stored.state() == FlowEntryState.ADDED;
            put(copy);
            if (copy.live) {
                unowned.add(copy);
            }
        }
    }

    private static boolean agrees(@Nullable Copy copy, FlowEntry stored) {
        return copy != null && copy.live == Rules.isLive(stored) && Rules.treatAlike(copy.rule, stored);
    }

    private void put(Copy copy) {
        forget(copy.rule);
        copies.put(copy.rule, copy);
    }

    private void forget(FlowRule rule) {
        Copy old = copies.remove(rule);
        if (old != null) {
            old.live = false;
        }
    }

    private final class Outcome implements FlowRuleOperationsContext {
        private final long number;
        private final List<Copy> added;

        Outcome(long number, List<Copy> added) {
            this.number = number;
            this.added = added;
        }

        @Override
        public void onSuccess(FlowRuleOperations operations) {
            context.post(() -> {
                added.forEach(copy -> copy.installed = copy.fault == null);
                if (number == batch) {
                    busyUntil = Long.MIN_VALUE;
                }
                news.changed();
            });
        }

        /** Leaves the table busy for the rest of the batch's time, so that a failing removal is not retried at once. */
        @Override
        public void onError(FlowRuleOperations failed) {
            Set<Long> ids = new HashSet<>();
            failed.stages().forEach(stage -> stage.forEach(operation -> ids.add(operation.rule().id().value())));
            context.post(() -> added.stream()
                    .filter(copy -> ids.contains(copy.rule.id().value()))
                    .forEach(copy -> refuse(copy, "the switch refused its rule")));
        }
    }
}
