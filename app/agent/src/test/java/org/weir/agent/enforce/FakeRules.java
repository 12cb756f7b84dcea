package org.weir.agent.enforce;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.DefaultFlowEntry;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowEntry.FlowEntryState;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleEvent;
import org.onosproject.net.flow.FlowRuleListener;
import org.onosproject.net.flow.FlowRuleOperation;
import org.onosproject.net.flow.FlowRuleOperations;
import org.onosproject.net.flow.FlowRuleServiceAdapter;
import org.weir.agent.enforce.rule.Rules;

/** ONOS's rule service and store: a rule is ADDED only after a poll, and a poll does not compare meters. */
final class FakeRules extends FlowRuleServiceAdapter {

    final Set<FlowRuleListener> listeners = new CopyOnWriteArraySet<>();
    boolean failing;
    /** In a cluster of more than three nodes, ONOS lists no rule of a switch that is offline. */
    boolean largeCluster;
    /** ONOS keeps an empty slot for each rule that it was asked for and lacked. */
    int emptySlots;

    private final FakeOnos onos;
    private final Map<DeviceId, Map<Key, DefaultFlowEntry>> store = new HashMap<>();

    FakeRules(FakeOnos onos) {
        this.onos = onos;
    }

    @Override
    public FlowEntry getFlowEntry(FlowRule rule) {
        synchronized (onos) {
            FlowEntry entry = stored(rule);
            emptySlots += entry == null ? 1 : 0;
            return entry;
        }
    }

    private FlowEntry stored(FlowRule rule) {
        return table(rule.deviceId()).get(new Key(rule));
    }

    @Override
    public Iterable<FlowEntry> getFlowEntries(DeviceId device) {
        synchronized (onos) {
            return largeCluster && !onos.device(device).online ? List.of() : List.copyOf(table(device).values());
        }
    }

    @Override
    public void applyFlowRules(FlowRule... rules) {
        FlowRuleOperations.Builder operations = FlowRuleOperations.builder();
        List.of(rules).forEach(operations::add);
        apply(operations.build());
    }

    @Override
    public void removeFlowRules(FlowRule... rules) {
        FlowRuleOperations.Builder operations = FlowRuleOperations.builder();
        List.of(rules).forEach(operations::remove);
        apply(operations.build());
    }

    @Override
    public void apply(FlowRuleOperations operations) {
        synchronized (onos) {
            if (failing) {
                throw new IllegalStateException("the rule store is down");
            }
            FlowRuleOperations.Builder failed = FlowRuleOperations.builder();
            boolean[] anyFailed = {false};
            FakeSwitch last = null;
            for (Set<FlowRuleOperation> stage : operations.stages()) {
                for (FlowRuleOperation operation : stage) {
                    last = onos.device(operation.rule().deviceId());
                    perform(last, operation, () -> {
                        failed.add(operation.rule());
                        anyFailed[0] = true;
                    });
                }
            }
            if (last != null && operations.callback() != null) {
                last.receive(() -> {
                    if (anyFailed[0]) {
                        operations.callback().onError(failed.build());
                    } else {
                        operations.callback().onSuccess(operations);
                    }
                });
            }
        }
    }

    @Override
    public void addListener(FlowRuleListener listener) {
        listeners.add(listener);
    }

    @Override
    public void removeListener(FlowRuleListener listener) {
        listeners.remove(listener);
    }

    /** Removes a stored entry with no word to the switch or to a listener. */
    void evict(FlowRule rule) {
        table(rule.deviceId()).remove(new Key(rule));
    }

    void removedFromSwitch(FlowRule rule) {
        FlowEntry stored = stored(rule);
        if (Rules.isLive(stored)) {
            onos.device(rule.deviceId()).addRule(stored);
        } else if (stored != null) {
            evict(stored);
            post(FlowRuleEvent.Type.RULE_REMOVED, stored);
        }
    }

    void poll(FakeSwitch device) {
        for (FlowRule actual : List.copyOf(device.rules.values())) {
            DefaultFlowEntry stored = table(device.id).get(new Key(actual));
            if (!Rules.isLive(stored) || !stored.exactMatch(actual)) {
                device.deleteRule(actual);
            } else {
                boolean first = stored.state() == FlowEntryState.PENDING_ADD;
                stored.setState(FlowEntryState.ADDED);
                post(first ? FlowRuleEvent.Type.RULE_ADDED : FlowRuleEvent.Type.RULE_UPDATED,
                        new DefaultFlowEntry(actual, FlowEntryState.ADDED));
            }
        }
        for (FlowEntry stored : getFlowEntries(device.id)) {
            if (!device.rules.containsKey(stored)) {
                if (Rules.isLive(stored)) {
                    post(stored.state() == FlowEntryState.PENDING_ADD ? FlowRuleEvent.Type.RULE_UPDATED
                            : FlowRuleEvent.Type.RULE_ADD_REQUESTED, stored);
                }
                removedFromSwitch(stored);
            }
        }
    }

    private void perform(FakeSwitch device, FlowRuleOperation operation, Runnable onFailure) {
        FlowRule rule = operation.rule();
        if (!device.online) {
            onFailure.run();
        } else if (operation.type() != FlowRuleOperation.Type.REMOVE) {
            table(device.id).put(new Key(rule), new DefaultFlowEntry(rule));
            if (operation.type() == FlowRuleOperation.Type.ADD) {
                post(FlowRuleEvent.Type.RULE_ADD_REQUESTED, rule);
            }
            device.receive(() -> {
                if (!device.addRule(rule)) {
                    onFailure.run();
                } else if (operation.type() == FlowRuleOperation.Type.MODIFY) {
                    rewriteNarrower(device, rule);
                }
            });
        } else if (stored(rule) != null) {
            table(device.id).get(new Key(rule)).setState(FlowEntryState.PENDING_REMOVE);
            post(FlowRuleEvent.Type.RULE_REMOVE_REQUESTED, rule);
            device.receive(() -> device.deleteRule(rule));
        }
    }

    /** ONOS's modify is not strict, so the switch gives its treatment to every narrower rule. */
    private static void rewriteNarrower(FakeSwitch device, FlowRule wide) {
        device.rules.replaceAll((place, rule) -> rule.selector().equals(wide.selector())
                || !rule.selector().criteria().containsAll(wide.selector().criteria()) ? rule
                : DefaultFlowRule.builder().forDevice(device.id).withCookie(rule.id().value()).makePermanent()
                        .withPriority(rule.priority()).withSelector(rule.selector()).withTreatment(wide.treatment())
                        .build());
    }

    private Map<Key, DefaultFlowEntry> table(DeviceId device) {
        return store.computeIfAbsent(device, id -> new HashMap<>());
    }

    private void post(FlowRuleEvent.Type type, FlowRule rule) {
        FlowRuleEvent event = new FlowRuleEvent(type, rule);
        listeners.forEach(listener -> listener.event(event));
    }

    /** Two applications can each store a rule for the same place in a table. */
    private static final class Key {
        private final FlowRule rule;

        Key(FlowRule rule) {
            this.rule = rule;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Key && rule.id().equals(((Key) other).rule.id()) && rule.equals(((Key) other).rule);
        }

        @Override
        public int hashCode() {
            return rule.id().hashCode();
        }
    }
}
