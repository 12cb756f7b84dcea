package org.weir.agent.enforce.rule;

import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.TpPort;
import org.onlab.packet.VlanId;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.EthCriterion;
import org.onosproject.net.flow.criteria.IPCriterion;
import org.onosproject.net.flow.criteria.SctpPortCriterion;
import org.onosproject.net.flow.criteria.TcpPortCriterion;
import org.onosproject.net.flow.criteria.UdpPortCriterion;
import org.onosproject.net.flow.criteria.VlanIdCriterion;

/** Compares the sets of packets that selectors match. */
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

    /** Tells whether one packet could match both. Where it cannot tell, it says yes. */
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

    /** Tells whether the first matches every packet of the second. Where it cannot tell, it says no. */
    static boolean covers(TrafficSelector wide, TrafficSelector narrow) {
        return wide.criteria().stream().allMatch(a -> narrow.criteria().stream().anyMatch(b -> admits(a, b)));
    }

    /** Returns the selector of the packets that match both of two that overlap, or null if it cannot write one. */
    static @Nullable TrafficSelector intersection(TrafficSelector one, TrafficSelector other) {
        TrafficSelector.Builder both = DefaultTrafficSelector.builder(one);
        for (Criterion b : other.criteria()) {
            Criterion a = one.criteria().stream().filter(own -> field(own.type()) == field(b.type()))
                    .findAny().orElse(null);
            if (a == null || (a.type() == b.type() && admits(a, b))) {
                both.add(b);
            } else if (!admits(b, a)) {
                return null;
            }
        }
        return both.build();
    }

    private static boolean admits(Criterion wide, Criterion narrow) {
        if (field(wide.type()) != field(narrow.type())) {
            return false;
        }
        if (wide instanceof IPCriterion) {
            return ((IPCriterion) wide).ip().contains(((IPCriterion) narrow).ip());
        }
        if (wide instanceof VlanIdCriterion) {
            return admits(((VlanIdCriterion) wide).vlanId(), ((VlanIdCriterion) narrow).vlanId());
        }
        Bits first = bits(wide);
        Bits second = bits(narrow);
        return (first == null || second == null) ? wide.equals(narrow)
                : (first.mask & (~second.mask | (first.value ^ second.value))) == 0;
    }

    private static boolean admits(VlanId wide, VlanId narrow) {
        return wide.equals(narrow) || (wide.equals(VlanId.ANY) && !narrow.equals(VlanId.NONE));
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
            return !admits(first, second) && !admits(second, first);
        }
        Bits first = bits(a);
        Bits second = bits(b);
        if (first != null && second != null) {
            return ((first.value ^ second.value) & first.mask & second.mask) != 0;
        }
        return EXACT.contains(a.type()) && !a.equals(b);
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
