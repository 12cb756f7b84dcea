package org.weir.lab.openflow;

import java.util.ArrayList;
import java.util.List;
import org.onlab.packet.EthType;
import org.onlab.packet.IpAddress;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.MacAddress;
import org.onlab.packet.MplsLabel;
import org.onlab.packet.TpPort;
import org.onlab.packet.VlanId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.EthCriterion;
import org.onosproject.net.flow.criteria.EthTypeCriterion;
import org.onosproject.net.flow.criteria.IPCriterion;
import org.onosproject.net.flow.criteria.IPDscpCriterion;
import org.onosproject.net.flow.criteria.IPProtocolCriterion;
import org.onosproject.net.flow.criteria.IcmpTypeCriterion;
import org.onosproject.net.flow.criteria.Icmpv6TypeCriterion;
import org.onosproject.net.flow.criteria.MetadataCriterion;
import org.onosproject.net.flow.criteria.MplsCriterion;
import org.onosproject.net.flow.criteria.PortCriterion;
import org.onosproject.net.flow.criteria.TcpPortCriterion;
import org.onosproject.net.flow.criteria.UdpPortCriterion;
import org.onosproject.net.flow.criteria.VlanIdCriterion;
import org.onosproject.net.flow.criteria.VlanPcpCriterion;
import org.projectfloodlight.openflow.protocol.OFFactories;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFOxmList;
import org.projectfloodlight.openflow.protocol.OFVersion;
import org.projectfloodlight.openflow.protocol.match.Match;
import org.projectfloodlight.openflow.protocol.match.MatchField;
import org.projectfloodlight.openflow.protocol.oxm.OFOxm;
import org.projectfloodlight.openflow.types.ICMPv4Type;
import org.projectfloodlight.openflow.types.IPAddress;
import org.projectfloodlight.openflow.types.IPv4AddressWithMask;
import org.projectfloodlight.openflow.types.IPv6AddressWithMask;
import org.projectfloodlight.openflow.types.IpDscp;
import org.projectfloodlight.openflow.types.IpProtocol;
import org.projectfloodlight.openflow.types.Masked;
import org.projectfloodlight.openflow.types.OFMetadata;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.OFVlanVidMatch;
import org.projectfloodlight.openflow.types.TransportPort;
import org.projectfloodlight.openflow.types.U32;
import org.projectfloodlight.openflow.types.U8;
import org.projectfloodlight.openflow.types.VlanPcp;
import org.slf4j.LoggerFactory;

/** Translates between ONOS's selectors and OpenFlow's matches, for the usual fields. */
final class Matches {
    static final OFFactory OF = OFFactories.getFactory(OFVersion.OF_13);

    private Matches() {
    }

    static Match write(TrafficSelector selector) {
        List<OFOxm<?>> fields = new ArrayList<>();
        for (Criterion criterion : selector.criteria()) {
            // A full mask becomes an exact match, and an empty one becomes nothing.
            OFOxm<?> field = field(criterion).getCanonical();
            if (field != null) {
                fields.add(field);
            }
        }
        return OF.buildMatchV3().setOxmList(OFOxmList.ofList(fields)).build();
    }

    static TrafficSelector read(Match match) {
        TrafficSelector.Builder selector = DefaultTrafficSelector.builder();
        match.getMatchFields().forEach(field -> read(match, field, selector));
        return selector.build();
    }

    private static OFOxm<?> field(Criterion criterion) {
        switch (criterion.type()) {
            case IN_PORT:
                return OF.oxms().inPort(port(((PortCriterion) criterion).port()));
            case METADATA:
                return OF.oxms().metadata(OFMetadata.ofRaw(((MetadataCriterion) criterion).metadata()));
            case ETH_SRC:
                return OF.oxms().ethSrc(mac(((EthCriterion) criterion).mac()));
            case ETH_DST:
                return OF.oxms().ethDst(mac(((EthCriterion) criterion).mac()));
            case ETH_TYPE:
                return OF.oxms().ethType(ethType(((EthTypeCriterion) criterion).ethType()));
            case VLAN_VID:
                return vlan(((VlanIdCriterion) criterion).vlanId());
            case VLAN_PCP:
                return OF.oxms().vlanPcp(VlanPcp.of(((VlanPcpCriterion) criterion).priority()));
            case MPLS_LABEL:
                return OF.oxms().mplsLabel(U32.of(((MplsCriterion) criterion).label().toInt()));
            case IP_DSCP:
                return OF.oxms().ipDscp(IpDscp.of(((IPDscpCriterion) criterion).ipDscp()));
            case IP_PROTO:
                return OF.oxms().ipProto(IpProtocol.of(((IPProtocolCriterion) criterion).protocol()));
            case IPV4_SRC:
                return OF.oxms().ipv4SrcMasked(ipv4(criterion).getValue(), ipv4(criterion).getMask());
            case IPV4_DST:
                return OF.oxms().ipv4DstMasked(ipv4(criterion).getValue(), ipv4(criterion).getMask());
            case IPV6_SRC:
                return OF.oxms().ipv6SrcMasked(ipv6(criterion).getValue(), ipv6(criterion).getMask());
            case IPV6_DST:
                return OF.oxms().ipv6DstMasked(ipv6(criterion).getValue(), ipv6(criterion).getMask());
            case TCP_SRC:
                return OF.oxms().tcpSrc(TransportPort.of(((TcpPortCriterion) criterion).tcpPort().toInt()));
            case TCP_DST:
                return OF.oxms().tcpDst(TransportPort.of(((TcpPortCriterion) criterion).tcpPort().toInt()));
            case UDP_SRC:
                return OF.oxms().udpSrc(TransportPort.of(((UdpPortCriterion) criterion).udpPort().toInt()));
            case UDP_DST:
                return OF.oxms().udpDst(TransportPort.of(((UdpPortCriterion) criterion).udpPort().toInt()));
            case ICMPV4_TYPE:
                return OF.oxms().icmpv4Type(ICMPv4Type.of(((IcmpTypeCriterion) criterion).icmpType()));
            case ICMPV6_TYPE:
                return OF.oxms().icmpv6Type(U8.of(((Icmpv6TypeCriterion) criterion).icmpv6Type()));
            default:
                throw unsupported(criterion);
        }
    }

    private static TrafficSelector.Builder read(Match match, MatchField<?> field, TrafficSelector.Builder selector) {
        switch (field.id) {
            case IN_PORT:
                return selector.matchInPort(portNumber(match.get(MatchField.IN_PORT)));
            case METADATA:
                return selector.matchMetadata(match.get(MatchField.METADATA).getValue().getValue());
            case ETH_SRC:
                return selector.matchEthSrc(MacAddress.valueOf(match.get(MatchField.ETH_SRC).getLong()));
            case ETH_DST:
                return selector.matchEthDst(MacAddress.valueOf(match.get(MatchField.ETH_DST).getLong()));
            case ETH_TYPE:
                return selector.matchEthType((short) match.get(MatchField.ETH_TYPE).getValue());
            case VLAN_VID:
                return selector.matchVlanId(vlanId(match));
            case VLAN_PCP:
                return selector.matchVlanPcp(match.get(MatchField.VLAN_PCP).getValue());
            case MPLS_LABEL:
                return selector.matchMplsLabel(MplsLabel.mplsLabel(match.get(MatchField.MPLS_LABEL).getRaw()));
            case IP_DSCP:
                return selector.matchIPDscp(match.get(MatchField.IP_DSCP).getDscpValue());
            case IP_PROTO:
                return selector.matchIPProtocol((byte) match.get(MatchField.IP_PROTO).getIpProtocolNumber());
            case IPV4_SRC:
                return selector.matchIPSrc(prefix(match, MatchField.IPV4_SRC));
            case IPV4_DST:
                return selector.matchIPDst(prefix(match, MatchField.IPV4_DST));
            case IPV6_SRC:
                return selector.matchIPv6Src(prefix(match, MatchField.IPV6_SRC));
            case IPV6_DST:
                return selector.matchIPv6Dst(prefix(match, MatchField.IPV6_DST));
            case TCP_SRC:
                return selector.matchTcpSrc(TpPort.tpPort(match.get(MatchField.TCP_SRC).getPort()));
            case TCP_DST:
                return selector.matchTcpDst(TpPort.tpPort(match.get(MatchField.TCP_DST).getPort()));
            case UDP_SRC:
                return selector.matchUdpSrc(TpPort.tpPort(match.get(MatchField.UDP_SRC).getPort()));
            case UDP_DST:
                return selector.matchUdpDst(TpPort.tpPort(match.get(MatchField.UDP_DST).getPort()));
            case ICMPV4_TYPE:
                return selector.matchIcmpType((byte) match.get(MatchField.ICMPV4_TYPE).getType());
            case ICMPV6_TYPE:
                return selector.matchIcmpv6Type(match.get(MatchField.ICMPV6_TYPE).getRaw());
            default:
                skip(field.getName());
                return selector;
        }
    }

    static OFPort port(PortNumber number) {
        return OFPort.of((int) number.toLong());
    }

    static PortNumber portNumber(OFPort port) {
        return PortNumber.portNumber(port.getPortNumber());
    }

    static org.projectfloodlight.openflow.types.MacAddress mac(MacAddress address) {
        return org.projectfloodlight.openflow.types.MacAddress.of(address.toLong());
    }

    static org.projectfloodlight.openflow.types.EthType ethType(EthType type) {
        return org.projectfloodlight.openflow.types.EthType.of(Short.toUnsignedInt(type.toShort()));
    }

    static OFOxm<?> vlan(VlanId id) {
        if (id.equals(VlanId.ANY)) {
            return OF.oxms().vlanVidMasked(OFVlanVidMatch.PRESENT, OFVlanVidMatch.PRESENT);
        }
        return OF.oxms().vlanVid(id.equals(VlanId.NONE) ? OFVlanVidMatch.NONE : OFVlanVidMatch.ofVlan(id.toShort()));
    }

    /** What ONOS asks for must be written whole or not at all. */
    static IllegalArgumentException unsupported(Object part) {
        return new IllegalArgumentException("The lab's controller cannot write " + part + " to a switch");
    }

    /** What a switch reports is read as far as it can be, so that one foreign rule does not spoil the poll. */
    static void skip(Object part) {
        LoggerFactory.getLogger(Matches.class).warn("The lab's controller cannot read {} from a switch", part);
    }

    private static VlanId vlanId(Match match) {
        if (match.isPartiallyMasked(MatchField.VLAN_VID)) {
            return VlanId.ANY;
        }
        OFVlanVidMatch id = match.get(MatchField.VLAN_VID);
        return id.isPresentBitSet() ? VlanId.vlanId(id.getVlan()) : VlanId.NONE;
    }

    private static IPv4AddressWithMask ipv4(Criterion criterion) {
        return IPv4AddressWithMask.of(((IPCriterion) criterion).ip().toString());
    }

    private static IPv6AddressWithMask ipv6(Criterion criterion) {
        return IPv6AddressWithMask.of(((IPCriterion) criterion).ip().toString());
    }

    private static <A extends IPAddress<A>> IpPrefix prefix(Match match, MatchField<A> field) {
        if (match.isExact(field)) {
            return IpAddress.valueOf(match.get(field).toInetAddress()).toIpPrefix();
        }
        Masked<A> masked = match.getMasked(field);
        return IpPrefix.valueOf(IpAddress.valueOf(masked.getValue().toInetAddress()),
                masked.getMask().asCidrMaskLength());
    }
}
