package org.weir.agent.enforce;

import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.TpPort;
import org.onlab.packet.VlanId;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.EthCriterion;
import org.onosproject.net.flow.criteria.IPCriterion;
import org.onosproject.net.flow.criteria.SctpPortCriterion;
import org.onosproject.net.flow.criteria.TcpPortCriterion;
import org.onosproject.net.flow.criteria.UdpPortCriterion;
import org.onosproject.net.flow.criteria.VlanIdCriterion;

/** Tells whether one packet could match two selectors. Where it cannot tell, it says yes. */
final class Selectors {

    /** Fields that match one value, so that unequal criteria exclude each other. */
    private static final Set<Criterion.Type> EXACT = EnumSet.of(
            Criterion.Type.IN_PORT, Criterion.Type.IN_PHY_PORT, Criterion.Type.METADATA, Criterion.Type.ETH_TYPE,
            Criterion.Type.VLAN_PCP, Criterion.Type.IP_DSCP, Criterion.Type.IP_ECN, Criterion.Type.IP_PROTO,
            Criterion.Type.ICMPV4_TYPE, Criterion.Type.ICMPV4_CODE, Criterion.Type.ICMPV6_TYPE,
            Criterion.Type.ICMPV6_CODE, Criterion.Type.IPV6_FLABEL, Criterion.Type.IPV6_ND_TARGET,
            Criterion.Type.IPV6_ND_SLL, Criterion.Type.IPV6_ND_TLL, Criterion.Type.ARP_OP, Criterion.Type.ARP_SPA,
            Criterion.Type.ARP_TPA, Criterion.Type.ARP_SHA, Criterion.Type.ARP_THA, Criterion.Type.MPLS_LABEL,
            Criterion.Type.MPLS_TC, Criterion.Type.MPLS_BOS, Criterion.Type.TUNNEL_ID);

    private Selectors() {
    }

    static boolean overlap(TrafficSelector one, TrafficSelector other) {
        for (Criterion a : one.criteria()) {
            for (Criterion b : other.criteria()) {
                if (field(a.type()) == field(b.type()) && exclude(a, b)) {
                    return false;
                }
            }
        }
        return true;
    }

    private static Criterion.Type field(Criterion.Type type) {
        switch (type) {
            case ETH_SRC_MASKED:
                return Criterion.Type.ETH_SRC;
            case ETH_DST_MASKED:
                return Criterion.Type.ETH_DST;
            case TCP_SRC_MASKED:
                return Criterion.Type.TCP_SRC;
            case TCP_DST_MASKED:
                return Criterion.Type.TCP_DST;
            case UDP_SRC_MASKED:
                return Criterion.Type.UDP_SRC;
            case UDP_DST_MASKED:
                return Criterion.Type.UDP_DST;
            case SCTP_SRC_MASKED:
                return Criterion.Type.SCTP_SRC;
            case SCTP_DST_MASKED:
                return Criterion.Type.SCTP_DST;
            default:
                return type;
        }
    }

    private static boolean exclude(Criterion a, Criterion b) {
        if (a instanceof IPCriterion) {
            IpPrefix first = ((IPCriterion) a).ip();
            IpPrefix second = ((IPCriterion) b).ip();
            return !first.contains(second) && !second.contains(first);
        }
        if (a instanceof VlanIdCriterion) {
            VlanId first = ((VlanIdCriterion) a).vlanId();
            VlanId second = ((VlanIdCriterion) b).vlanId();
            return !first.equals(second) && !covers(first, second) && !covers(second, first);
        }
        Bits first = bits(a);
        Bits second = bits(b);
        if (first != null && second != null) {
            return ((first.value ^ second.value) & first.mask & second.mask) != 0;
        }
        return EXACT.contains(a.type()) && !a.equals(b);
    }

    private static boolean covers(VlanId wide, VlanId narrow) {
        return wide.equals(VlanId.ANY) && !narrow.equals(VlanId.NONE);
    }

    private static @Nullable Bits bits(Criterion criterion) {
        if (criterion instanceof EthCriterion) {
            EthCriterion eth = (EthCriterion) criterion;
            return new Bits(eth.mac().toLong(), eth.mask() == null ? -1 : eth.mask().toLong());
        }
        if (criterion instanceof TcpPortCriterion) {
            return bits(((TcpPortCriterion) criterion).tcpPort(), ((TcpPortCriterion) criterion).mask());
        }
        if (criterion instanceof UdpPortCriterion) {
            return bits(((UdpPortCriterion) criterion).udpPort(), ((UdpPortCriterion) criterion).mask());
        }
        if (criterion instanceof SctpPortCriterion) {
            return bits(((SctpPortCriterion) criterion).sctpPort(), ((SctpPortCriterion) criterion).mask());
        }
        return null;
    }

    private static Bits bits(TpPort port, @Nullable TpPort mask) {
        return new Bits(port.toInt(), mask == null ? -1 : mask.toInt());
    }

    private static final class Bits {
        private final long value;
        private final long mask;

        Bits(long value, long mask) {
            this.value = value;
            this.mask = mask;
        }
    }
}
