package org.weir.agent.observe.trace;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flowobjective.DefaultNextTreatment;
import org.onosproject.net.flowobjective.ForwardingObjective;
import org.onosproject.net.flowobjective.NextObjective;
import org.onosproject.net.intent.FlowObjectiveIntent;

/** Finds the rules behind an intent that was compiled to flow objectives. */
final class ObjectiveRules {

    private ObjectiveRules() {
    }

    /** Returns the rules that a single-table driver makes of the objectives. */
    static List<FlowRule> expected(FlowObjectiveIntent intent) throws UntraceableException {
        Map<Integer, NextObjective> nextSteps = new HashMap<>();
        Iterables.filter(intent.objectives(), NextObjective.class).forEach(next -> nextSteps.put(next.id(), next));
        List<FlowRule> rules = new ArrayList<>();
        for (int i = 0; i < intent.objectives().size(); i++) {
            if (intent.objectives().get(i) instanceof ForwardingObjective) {
                ForwardingObjective forward = (ForwardingObjective) intent.objectives().get(i);
                rules.add(DefaultFlowRule.builder()
                        .forDevice(intent.devices().get(i))
                        .fromApp(forward.appId())
                        .withSelector(forward.selector())
                        .withTreatment(treatment(forward, nextSteps.get(forward.nextId())))
                        .withPriority(forward.priority())
                        .makePermanent()
                        .build());
            }
        }
        return rules;
    }

    /** Returns the rule that the driver really installed, if it is the expected one up to the order of actions. */
    static FlowRule installed(FlowRule expected, FlowRuleService service) throws UntraceableException {
        FlowEntry entry = service.getFlowEntry(expected);
        if (entry == null || !Set.copyOf(entry.treatment().allInstructions())
                .equals(Set.copyOf(expected.treatment().allInstructions()))) {
            throw new UntraceableException("the driver of " + expected.deviceId()
                    + " did not install its flow objective as one rule that Weir could copy");
        }
        return new DefaultFlowRule(entry);
    }

    private static TrafficTreatment treatment(ForwardingObjective forward, @Nullable NextObjective next)
            throws UntraceableException {
        if (forward.treatment() != null) {
            return forward.treatment();
        }
        if (next == null || (next.type() != NextObjective.Type.SIMPLE && next.type() != NextObjective.Type.BROADCAST)) {
            throw new UntraceableException("its flow objective leaves the choice of path to the switch");
        }
        TrafficTreatment.Builder all = DefaultTrafficTreatment.builder();
        for (DefaultNextTreatment step : Iterables.filter(next.nextTreatments(), DefaultNextTreatment.class)) {
            all.addTreatment(step.treatment());
        }
        return all.build();
    }
}
