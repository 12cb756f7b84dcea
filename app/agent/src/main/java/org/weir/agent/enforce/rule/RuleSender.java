package org.weir.agent.enforce.rule;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleOperations;
import org.onosproject.net.flow.FlowRuleOperationsContext;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.flow.FlowRuleStore;

/** Sends one switch's rules. ONOS keeps no order between batches, so only one is under way at a time. */
public final class RuleSender {

    /** A batch that is not acknowledged by then has at least been sent, and must not hold up a withdrawal. */
    private static final long BATCH_MILLIS = 500;

    private final FlowRuleService service;
    private final FlowRuleStore store;
    private final RuleTable table;
    private final Executor answers;
    private long batches;
    private long busyUntil;

    /** The switch's answers reach the table through the executor. */
    public RuleSender(FlowRuleService service, FlowRuleStore store, RuleTable table, Executor answers) {
        this.service = service;
        this.store = store;
        this.table = table;
        this.answers = answers;
    }

    /** Returns from when the next batch may be sent. */
    public long busyUntil() {
        return busyUntil;
    }

    public void send(List<RuleWrite> writes, long now) {
        FlowRuleOperations.Builder operations = FlowRuleOperations.builder();
        for (RuleWrite write : writes) {
            table.sent(write, now);
            if (write.verb() == RuleWrite.Verb.PUT) {
                operations.add(write.rule());
            } else if (write.verb() == RuleWrite.Verb.REMOVE) {
                operations.remove(write.rule());
            } else {
                forget(write.rule());
            }
        }
        if (writes.stream().anyMatch(write -> write.verb() != RuleWrite.Verb.FORGET)) {
            busyUntil = now + BATCH_MILLIS;
            service.apply(operations.build(new Answer(++batches, writes)));
        }
    }

    private void forget(FlowRule rule) {
        FlowEntry stored = service.getFlowEntry(rule);
        if (stored != null) {
            store.removeFlowRule(stored);
        }
    }

    private final class Answer implements FlowRuleOperationsContext {
        private final long batch;
        private final List<RuleWrite> writes;

        Answer(long batch, List<RuleWrite> writes) {
            this.batch = batch;
            this.writes = writes;
        }

        @Override
        public void onSuccess(FlowRuleOperations operations) {
            answers.execute(() -> {
                writes.forEach(write -> table.answered(write, true));
                if (batch == batches) {
                    busyUntil = 0;
                }
            });
        }

        /** Stays busy for the rest of the batch's time, so that a failing removal is not retried at once. */
        @Override
        public void onError(FlowRuleOperations failed) {
            Set<Long> ids = new HashSet<>();
            failed.stages().forEach(stage -> stage.forEach(operation -> ids.add(operation.rule().id().value())));
            answers.execute(() -> writes.stream().filter(write -> ids.contains(write.rule().id().value()))
                    .forEach(write -> table.answered(write, false)));
        }
    }
}
