package org.weir.agent.enforce.rule;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowEntry.FlowEntryState;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.instructions.Instructions;
import org.onosproject.net.flow.instructions.Instructions.MeterInstruction;
import org.onosproject.net.meter.MeterId;

/** Makes and compares rules. ONOS's own copying and equality both overlook parts of a treatment. */
public final class Rules {

    /** Meter ids start at 1. */
    public static final long NO_METER = 0;

    private Rules() {
    }

    /** Returns the rule that meters the packets of another, and treats them as that one does. */
    public static FlowRule meteredCopy(FlowRule original, long meterId, ApplicationId app) {
        return copy(original, original.selector(), original.priority() + 1, meterId, app);
    }

    /** Returns a rule that treats packets as another does, in the same table. */
    static FlowRule copy(FlowRule original, TrafficSelector selector, int priority, long meterId, ApplicationId app) {
        TrafficTreatment treatment = original.treatment();
        TrafficTreatment.Builder copy = DefaultTrafficTreatment.builder().deferred();
        treatment.deferred().forEach(copy::add);
        copy.immediate();
        treatment.immediate().forEach(copy::add);
        if (treatment.clearedDeferred()) {
            copy.wipeDeferred();
        }
        if (treatment.tableTransition() != null) {
            copy.add(treatment.tableTransition());
        }
        if (treatment.writeMetadata() != null) {
            copy.add(treatment.writeMetadata());
        }
        if (treatment.statTrigger() != null) {
            copy.add(treatment.statTrigger());
        }
        if (meterId != NO_METER) {
            copy.meter(MeterId.meterId(meterId));
        }
        return DefaultFlowRule.builder()
                .fromApp(app)
                .forDevice(original.deviceId())
                .forTable(original.table())
                .withPriority(priority)
                .withSelector(selector)
                .withTreatment(copy.build())
                .makePermanent()
                .build();
    }

    /** Returns a rule with the priority and the headers of a flow's, that treats its packets from a port otherwise. */
    static FlowRule diverted(FlowRule flow, ConnectPoint in, TrafficTreatment treatment) {
        return DefaultFlowRule.builder()
                .withCookie(0)
                .forDevice(in.deviceId())
                .forTable(flow.table())
                .withPriority(flow.priority())
                .withSelector(DefaultTrafficSelector.builder(flow.selector()).matchInPort(in.port()).build())
                .withTreatment(treatment)
                .makePermanent()
                .build();
    }

    static String describe(FlowRule rule, String owner) {
        return String.format(Locale.ROOT, "rule 0x%x of %s at priority %d", rule.id().value(), owner, rule.priority());
    }

    public static boolean isJustAbove(FlowRule copy, FlowRule original) {
        return copy.priority() == original.priority() + 1 && copy.table().equals(original.table())
                && copy.selector().equals(original.selector());
    }

    /** Tells whether two rules do the same to a packet, meters aside. */
    public static boolean forwardAlike(FlowRule one, FlowRule other) {
        return one.treatment().equals(other.treatment())
                && one.treatment().clearedDeferred() == other.treatment().clearedDeferred();
    }

    static boolean treatAlike(FlowRule one, FlowRule other) {
        return forwardAlike(one, other) && meterOf(one) == meterOf(other);
    }

    /** Tells whether a rule sends packets to the controller and nowhere else, as ONOS's own for LLDP and ARP do. */
    static boolean isPunt(FlowRule rule) {
        return rule.treatment().allInstructions().equals(List.of(Instructions.createOutput(PortNumber.CONTROLLER)));
    }

    public static long meterOf(FlowRule rule) {
        MeterInstruction meter = rule.treatment().metered();
        return meter == null ? NO_METER : meter.meterId().id();
    }

    /** Tells whether ONOS means a stored entry to be on the switch. */
    public static boolean isLive(@Nullable FlowEntry entry) {
        return entry != null && entry.state() != FlowEntryState.PENDING_REMOVE
                && entry.state() != FlowEntryState.REMOVED;
    }
}
