package org.weir.agent.policy;

import org.jspecify.annotations.Nullable;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.IPDscpCriterion;
import org.onosproject.net.flow.criteria.IPProtocolCriterion;
import org.onosproject.net.flow.criteria.SctpPortCriterion;
import org.onosproject.net.flow.criteria.TcpPortCriterion;
import org.onosproject.net.flow.criteria.UdpPortCriterion;
import org.onosproject.net.flow.criteria.VlanIdCriterion;
import org.weir.agent.model.Flow;

/** The header fields that a flow's ingress rule fixes. Each is negative if the rule leaves it open. */
final class Headers {
    private static final int OPEN = -1;

    private Headers() {
    }

    static int vlan(Flow flow) {
        Criterion vlan = criterion(flow, Criterion.Type.VLAN_VID);
        return vlan instanceof VlanIdCriterion ? ((VlanIdCriterion) vlan).vlanId().toShort() : OPEN;
    }

    static int dscp(Flow flow) {
        Criterion dscp = criterion(flow, Criterion.Type.IP_DSCP);
        return dscp instanceof IPDscpCriterion ? ((IPDscpCriterion) dscp).ipDscp() : OPEN;
    }

    static int protocol(Flow flow) {
        Criterion protocol = criterion(flow, Criterion.Type.IP_PROTO);
        return protocol instanceof IPProtocolCriterion ? ((IPProtocolCriterion) protocol).protocol() : OPEN;
    }

    static int sourcePort(Flow flow) {
        return port(criterion(flow, Criterion.Type.TCP_SRC), criterion(flow, Criterion.Type.UDP_SRC),
                criterion(flow, Criterion.Type.SCTP_SRC));
    }

    static int destinationPort(Flow flow) {
        return port(criterion(flow, Criterion.Type.TCP_DST), criterion(flow, Criterion.Type.UDP_DST),
                criterion(flow, Criterion.Type.SCTP_DST));
    }

    private static int port(@Nullable Criterion tcp, @Nullable Criterion udp, @Nullable Criterion sctp) {
        if (tcp instanceof TcpPortCriterion) {
            return ((TcpPortCriterion) tcp).tcpPort().toInt();
        }
        if (udp instanceof UdpPortCriterion) {
            return ((UdpPortCriterion) udp).udpPort().toInt();
        }
        return sctp instanceof SctpPortCriterion ? ((SctpPortCriterion) sctp).sctpPort().toInt() : OPEN;
    }

    private static @Nullable Criterion criterion(Flow flow, Criterion.Type type) {
        return flow.rule().selector().getCriterion(type);
    }
}
