package org.weir.lab.openflow;

import static org.projectfloodlight.openflow.protocol.ver13.OFFlowRemovedReasonSerializerVer13.toWireValue;
import static org.weir.lab.openflow.Matches.OF;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.DefaultFlowEntry;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowEntry.FlowEntryState;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.IndexTableId;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.oldbatch.FlowRuleBatchEntry;
import org.onosproject.net.meter.MeterId;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFFlowModFlags;
import org.projectfloodlight.openflow.protocol.OFFlowRemoved;
import org.projectfloodlight.openflow.protocol.OFFlowStatsEntry;
import org.projectfloodlight.openflow.protocol.instruction.OFInstruction;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionApplyActions;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionGotoTable;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionMeter;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionWriteActions;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionWriteMetadata;
import org.projectfloodlight.openflow.types.OFBufferId;
import org.projectfloodlight.openflow.types.TableId;
import org.projectfloodlight.openflow.types.U64;

/** Translates between ONOS's rules and OpenFlow's. A rule's id travels as its cookie. */
@SuppressWarnings("deprecation") // The provider interface is written in terms of the old batch classes.
final class Rules {
    private Rules() {
    }

    static OFFlowMod write(FlowRuleBatchEntry.FlowRuleOperation operation, FlowRule rule, long xid) {
        OFFlowMod.Builder message;
        if (operation == FlowRuleBatchEntry.FlowRuleOperation.REMOVE) {
            message = OF.buildFlowDeleteStrict();
        } else {
            // The modify is not strict in an ONOS release either, so it can rewrite other rules.
            boolean add = operation == FlowRuleBatchEntry.FlowRuleOperation.ADD;
            message = add ? OF.buildFlowAdd() : OF.buildFlowModify();
            message.setInstructions(instructions(rule.treatment()));
        }
        return message.setXid(xid)
                .setCookie(U64.of(rule.id().value()))
                .setTableId(TableId.of(((IndexTableId) rule.table()).id()))
                .setPriority(rule.priority())
                .setMatch(Matches.write(rule.selector()))
                .setHardTimeout(rule.hardTimeout())
                .setBufferId(OFBufferId.NO_BUFFER)
                .setFlags(Set.of(OFFlowModFlags.SEND_FLOW_REM))
                .build();
    }

    /** The entry's life is in whole seconds, as in an ONOS release. */
    static FlowEntry read(DeviceId device, OFFlowStatsEntry entry) {
        FlowRule rule = DefaultFlowRule.builder()
                .forDevice(device)
                .withCookie(entry.getCookie().getValue())
                .forTable(entry.getTableId().getValue())
                .withPriority(entry.getPriority())
                .withSelector(Matches.read(entry.getMatch()))
                .withTreatment(treatment(entry.getInstructions()))
                .withIdleTimeout(entry.getIdleTimeout())
                .build();
        return new DefaultFlowEntry(rule, FlowEntryState.ADDED, entry.getDurationSec(),
                entry.getPacketCount().getValue(), entry.getByteCount().getValue());
    }

    static FlowEntry read(DeviceId device, OFFlowRemoved removed) {
        FlowRule rule = DefaultFlowRule.builder()
                .forDevice(device)
                .withCookie(removed.getCookie().getValue())
                .forTable(removed.getTableId().getValue())
                .withPriority(removed.getPriority())
                .withSelector(Matches.read(removed.getMatch()))
                .withIdleTimeout(removed.getIdleTimeout())
                .withReason(FlowRule.FlowRemoveReason.parseShort(toWireValue(removed.getReason())))
                .build();
        return new DefaultFlowEntry(rule, FlowEntryState.REMOVED, removed.getDurationSec(),
                removed.getPacketCount().getValue(), removed.getByteCount().getValue());
    }

    private static List<OFInstruction> instructions(TrafficTreatment treatment) {
        List<OFInstruction> instructions = new ArrayList<>();
        if (treatment.metered() != null) {
            instructions.add(OF.instructions().meter(treatment.metered().meterId().id()));
        }
        var immediate = Actions.write(treatment.immediate());
        if (!immediate.isEmpty()) {
            instructions.add(OF.instructions().applyActions(immediate));
        }
        if (treatment.clearedDeferred()) {
            instructions.add(OF.instructions().clearActions());
        }
        var deferred = Actions.write(treatment.deferred());
        if (!deferred.isEmpty()) {
            instructions.add(OF.instructions().writeActions(deferred));
        }
        var metadata = treatment.writeMetadata();
        if (metadata != null) {
            instructions.add(OF.instructions()
                    .writeMetadata(U64.of(metadata.metadata()), U64.of(metadata.metadataMask())));
        }
        if (treatment.tableTransition() != null) {
            instructions.add(OF.instructions().gotoTable(TableId.of(treatment.tableTransition().tableId())));
        }
        return instructions;
    }

    private static TrafficTreatment treatment(List<OFInstruction> instructions) {
        TrafficTreatment.Builder treatment = DefaultTrafficTreatment.builder();
        for (OFInstruction instruction : instructions) {
            switch (instruction.getType()) {
                case METER:
                    treatment.meter(MeterId.meterId(((OFInstructionMeter) instruction).getMeterId()));
                    break;
                case APPLY_ACTIONS:
                    Actions.read(((OFInstructionApplyActions) instruction).getActions(), treatment.immediate());
                    break;
                case CLEAR_ACTIONS:
                    treatment.wipeDeferred();
                    break;
                case WRITE_ACTIONS:
                    Actions.read(((OFInstructionWriteActions) instruction).getActions(), treatment.deferred());
                    break;
                case WRITE_METADATA:
                    var metadata = (OFInstructionWriteMetadata) instruction;
                    treatment.writeMetadata(metadata.getMetadata().getValue(), metadata.getMetadataMask().getValue());
                    break;
                case GOTO_TABLE:
                    treatment.transition((int) ((OFInstructionGotoTable) instruction).getTableId().getValue());
                    break;
                default:
                    Matches.skip(instruction);
            }
        }
        return treatment.build();
    }
}
