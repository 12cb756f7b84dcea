package org.weir.agent.enforce;

import org.jspecify.annotations.Nullable;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowEntry.FlowEntryState;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.instructions.Instructions.MeterInstruction;
import org.onosproject.net.meter.MeterId;

/** Makes and compares rules. ONOS's own copying and equality both overlook parts of a treatment. */
final class Rules {

    /** Meter ids start at 1. */
    static final long NO_METER = 0;

    private Rules() {
    }

    /** Returns the rule that meters the packets of another, and treats them as that one does. */
    static FlowRule meteredCopy(FlowRule original, long meterId, ApplicationId app) {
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
        return DefaultFlowRule.builder()
                .fromApp(app)
                .forDevice(original.deviceId())
                .forTable(original.table())
                .withPriority(original.priority() + 1)
                .withSelector(original.selector())
                .withTreatment(copy.meter(MeterId.meterId(meterId)).build())
                .makePermanent()
                .build();
    }

    static boolean isJustAbove(FlowRule copy, FlowRule original) {
        return copy.priority() == original.priority() + 1 && copy.table().equals(original.table())
                && copy.selector().equals(original.selector());
    }

    /** Tells whether two rules do the same to a packet, meters aside. */
    static boolean forwardAlike(FlowRule one, FlowRule other) {
        return one.treatment().equals(other.treatment())
                && one.treatment().clearedDeferred() == other.treatment().clearedDeferred();
    }

    static boolean treatAlike(FlowRule one, FlowRule other) {
        return forwardAlike(one, other) && meterOf(one) == meterOf(other);
    }

    static long meterOf(FlowRule rule) {
        MeterInstruction meter = rule.treatment().metered();
        return meter == null ? NO_METER : meter.meterId().id();
    }

    /** Tells whether ONOS means a stored entry to be on the switch. */
    static boolean isLive(@Nullable FlowEntry entry) {
        return entry != null && entry.state() != FlowEntryState.PENDING_REMOVE
                && entry.state() != FlowEntryState.REMOVED;
    }
}
