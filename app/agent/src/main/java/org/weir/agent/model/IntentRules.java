package org.weir.agent.model;

import com.google.common.collect.Iterables;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.IndexTableId;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.instructions.Instructions;
import org.onosproject.net.intent.FlowRuleIntent;

/** The rules of a flow whose packets cross its path unchanged, so that another path can do the same to them. */
public final class IntentRules {

    private final Collection<FlowRule> rules;
    private final FlowRule egress;

    private IntentRules(Collection<FlowRule> rules, FlowRule egress) {
        this.rules = rules;
        this.egress = egress;
    }

    /**
     * Returns null unless the flow has one rule for each switch, all with one priority and one match in the first
     * table, and all but the last only output.
     */
    public static @Nullable IntentRules of(Flow flow) {
        List<ArcId> path = flow.intentPath();
        if (!(flow.installable() instanceof FlowRuleIntent) || path.size() < 3) {
            return null;
        }
        Collection<FlowRule> rules = ((FlowRuleIntent) flow.installable()).flowRules();
        FlowRule last = null;
        for (int hop = 1; hop < path.size(); hop++) {
            ConnectPoint in = path.get(hop - 1).dst();
            ConnectPoint out = path.get(hop).src();
            if (in == null || out == null || rules.size() != path.size() - 1) {
                return null;
            }
            TrafficSelector match = DefaultTrafficSelector.builder(flow.rule().selector()).matchInPort(in.port())
                    .build();
            last = at(rules, in.deviceId());
            if (last == null || !last.selector().equals(match) || last.priority() != flow.rule().priority()
                    || !last.table().equals(IndexTableId.of(0)) || last.treatment().metered() != null
                    || (hop < path.size() - 1 && !onlyOutputs(last, out.port()))) {
                return null;
            }
        }
        return last == null ? null : new IntentRules(rules, last);
    }

    /** Returns the intent's rule on a switch, or null if its path does not cross that. */
    public @Nullable FlowRule at(DeviceId device) {
        return at(rules, device);
    }

    private static @Nullable FlowRule at(Collection<FlowRule> rules, DeviceId device) {
        return Iterables.find(rules, rule -> rule.deviceId().equals(device), null);
    }

    private static boolean onlyOutputs(FlowRule rule, PortNumber port) {
        return rule.treatment().allInstructions().equals(List.of(Instructions.createOutput(port)));
    }

    /** Returns the rule that hands the packets to the receiver, and may change them. */
    public FlowRule egress() {
        return egress;
    }
}
