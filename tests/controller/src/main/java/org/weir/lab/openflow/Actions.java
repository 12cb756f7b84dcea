package org.weir.lab.openflow;

import static org.weir.lab.openflow.Matches.OF;

import java.util.ArrayList;
import java.util.List;
import org.onlab.packet.EthType;
import org.onlab.packet.IpAddress;
import org.onlab.packet.MacAddress;
import org.onlab.packet.MplsLabel;
import org.onlab.packet.VlanId;
import org.onosproject.core.GroupId;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.instructions.Instruction;
import org.onosproject.net.flow.instructions.Instructions.GroupInstruction;
import org.onosproject.net.flow.instructions.Instructions.OutputInstruction;
import org.onosproject.net.flow.instructions.Instructions.SetQueueInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction.ModEtherInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction.ModMplsHeaderInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction.ModMplsLabelInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction.ModVlanHeaderInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction.ModVlanIdInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction.ModVlanPcpInstruction;
import org.onosproject.net.flow.instructions.L3ModificationInstruction;
import org.onosproject.net.flow.instructions.L3ModificationInstruction.ModDscpInstruction;
import org.onosproject.net.flow.instructions.L3ModificationInstruction.ModIPInstruction;
import org.projectfloodlight.openflow.protocol.action.OFAction;
import org.projectfloodlight.openflow.protocol.action.OFActionGroup;
import org.projectfloodlight.openflow.protocol.action.OFActionOutput;
import org.projectfloodlight.openflow.protocol.action.OFActionPopMpls;
import org.projectfloodlight.openflow.protocol.action.OFActionPushVlan;
import org.projectfloodlight.openflow.protocol.action.OFActionSetField;
import org.projectfloodlight.openflow.protocol.action.OFActionSetQueue;
import org.projectfloodlight.openflow.protocol.oxm.OFOxm;
import org.projectfloodlight.openflow.protocol.oxm.OFOxmEthDst;
import org.projectfloodlight.openflow.protocol.oxm.OFOxmEthSrc;
import org.projectfloodlight.openflow.protocol.oxm.OFOxmIpDscp;
import org.projectfloodlight.openflow.protocol.oxm.OFOxmIpv4Dst;
import org.projectfloodlight.openflow.protocol.oxm.OFOxmIpv4Src;
import org.projectfloodlight.openflow.protocol.oxm.OFOxmMplsLabel;
import org.projectfloodlight.openflow.protocol.oxm.OFOxmVlanPcp;
import org.projectfloodlight.openflow.protocol.oxm.OFOxmVlanVid;
import org.projectfloodlight.openflow.types.IPv4Address;
import org.projectfloodlight.openflow.types.IpDscp;
import org.projectfloodlight.openflow.types.OFGroup;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.U32;
import org.projectfloodlight.openflow.types.VlanPcp;

/** Translates between ONOS's instructions and OpenFlow's actions: forwarding, tagging and the usual rewrites. */
final class Actions {
    private static final int WHOLE_PACKET = 0xffff;

    private Actions() {
    }

    static List<OFAction> write(List<Instruction> instructions) {
        List<OFAction> actions = new ArrayList<>();
        for (Instruction instruction : instructions) {
            if (instruction.type() == Instruction.Type.NOACTION) {
                return List.of();
            }
            actions.add(action(instruction));
        }
        return actions;
    }

    static TrafficTreatment.Builder read(List<OFAction> actions, TrafficTreatment.Builder treatment) {
        actions.forEach(action -> read(action, treatment));
        return treatment;
    }

    private static OFAction action(Instruction instruction) {
        switch (instruction.type()) {
            case OUTPUT:
                OFPort port = Matches.port(((OutputInstruction) instruction).port());
                return OF.actions().output(port, port.equals(OFPort.CONTROLLER) ? WHOLE_PACKET : 0);
            case GROUP:
                return OF.actions().group(OFGroup.of(((GroupInstruction) instruction).groupId().id()));
            case QUEUE:
                return OF.actions().setQueue(((SetQueueInstruction) instruction).queueId());
            case L2MODIFICATION:
                return action((L2ModificationInstruction) instruction);
            case L3MODIFICATION:
                return action((L3ModificationInstruction) instruction);
            default:
                throw Matches.unsupported(instruction);
        }
    }

    private static OFAction action(L2ModificationInstruction change) {
        switch (change.subtype()) {
            case ETH_SRC:
                return set(OF.oxms().ethSrc(Matches.mac(((ModEtherInstruction) change).mac())));
            case ETH_DST:
                return set(OF.oxms().ethDst(Matches.mac(((ModEtherInstruction) change).mac())));
            case VLAN_PUSH:
                return OF.actions().pushVlan(Matches.ethType(((ModVlanHeaderInstruction) change).ethernetType()));
            case VLAN_POP:
                return OF.actions().popVlan();
            case VLAN_ID:
                return set(Matches.vlan(((ModVlanIdInstruction) change).vlanId()));
            case VLAN_PCP:
                return set(OF.oxms().vlanPcp(VlanPcp.of(((ModVlanPcpInstruction) change).vlanPcp())));
            case MPLS_PUSH:
                return OF.actions().pushMpls(Matches.ethType(((ModMplsHeaderInstruction) change).ethernetType()));
            case MPLS_POP:
                return OF.actions().popMpls(Matches.ethType(((ModMplsHeaderInstruction) change).ethernetType()));
            case MPLS_LABEL:
                return set(OF.oxms().mplsLabel(U32.of(((ModMplsLabelInstruction) change).label().toInt())));
            default:
                throw Matches.unsupported(change);
        }
    }

    private static OFAction action(L3ModificationInstruction change) {
        switch (change.subtype()) {
            case IPV4_SRC:
                return set(OF.oxms().ipv4Src(IPv4Address.of(((ModIPInstruction) change).ip().toOctets())));
            case IPV4_DST:
                return set(OF.oxms().ipv4Dst(IPv4Address.of(((ModIPInstruction) change).ip().toOctets())));
            case IP_DSCP:
                return set(OF.oxms().ipDscp(IpDscp.of(((ModDscpInstruction) change).dscp())));
            case DEC_TTL:
                return OF.actions().decNwTtl();
            default:
                throw Matches.unsupported(change);
        }
    }

    private static OFAction set(OFOxm<?> field) {
        return OF.actions().setField(field);
    }

    private static TrafficTreatment.Builder read(OFAction action, TrafficTreatment.Builder treatment) {
        switch (action.getType()) {
            case OUTPUT:
                return treatment.setOutput(Matches.portNumber(((OFActionOutput) action).getPort()));
            case GROUP:
                return treatment.group(new GroupId(((OFActionGroup) action).getGroup().getGroupNumber()));
            case SET_QUEUE:
                return treatment.setQueue(((OFActionSetQueue) action).getQueueId());
            case PUSH_VLAN:
                return treatment.pushVlan(new EthType(((OFActionPushVlan) action).getEthertype().getValue()));
            case POP_VLAN:
                return treatment.popVlan();
            case PUSH_MPLS:
                return treatment.pushMpls();
            case POP_MPLS:
                return treatment.popMpls(new EthType(((OFActionPopMpls) action).getEthertype().getValue()));
            case DEC_NW_TTL:
                return treatment.decNwTtl();
            case SET_FIELD:
                return read(((OFActionSetField) action).getField(), treatment);
            default:
                Matches.skip(action);
                return treatment;
        }
    }

    private static TrafficTreatment.Builder read(OFOxm<?> field, TrafficTreatment.Builder treatment) {
        switch (field.getMatchField().id) {
            case ETH_SRC:
                return treatment.setEthSrc(MacAddress.valueOf(((OFOxmEthSrc) field).getValue().getLong()));
            case ETH_DST:
                return treatment.setEthDst(MacAddress.valueOf(((OFOxmEthDst) field).getValue().getLong()));
            case VLAN_VID:
                return treatment.setVlanId(VlanId.vlanId(((OFOxmVlanVid) field).getValue().getVlan()));
            case VLAN_PCP:
                return treatment.setVlanPcp(((OFOxmVlanPcp) field).getValue().getValue());
            case MPLS_LABEL:
                return treatment.setMpls(MplsLabel.mplsLabel(((OFOxmMplsLabel) field).getValue().getRaw()));
            case IPV4_SRC:
                return treatment.setIpSrc(IpAddress.valueOf(((OFOxmIpv4Src) field).getValue().getInt()));
            case IPV4_DST:
                return treatment.setIpDst(IpAddress.valueOf(((OFOxmIpv4Dst) field).getValue().getInt()));
            case IP_DSCP:
                return treatment.setIpDscp(((OFOxmIpDscp) field).getValue().getDscpValue());
            default:
                Matches.skip(field);
                return treatment;
        }
    }
}
