package org.weir.agent.enforce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weir.agent.enforce.Rig.OTHER;
import static org.weir.agent.enforce.Rig.rule;
import static org.weir.agent.enforce.Rig.to;

import org.junit.jupiter.api.Test;
import org.onlab.packet.Ethernet;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.MacAddress;
import org.onlab.packet.TpPort;
import org.onlab.packet.VlanId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.TrafficSelector;

/** Whether one packet could match two rules. */
class OverlapTest {

    @Test
    void rulesOnDifferentFieldsOverlap() {
        assertThat(overlap(any().matchEthDst(mac(1)), any().matchEthSrc(mac(2)))).isTrue();
        assertThat(overlap(any(), to(1))).isTrue();
    }

    @Test
    void oneUnequalFieldExcludes() {
        assertThat(overlap(to(1), to(2))).isFalse();
        assertThat(overlap(to(1), to(1).matchInPort(PortNumber.portNumber(2)))).isFalse();
        assertThat(overlap(any().matchEthType(Ethernet.TYPE_ARP), any().matchEthType(Ethernet.TYPE_IPV4))).isFalse();
    }

    @Test
    void prefixesOverlapIfOneHoldsTheOther() {
        assertThat(overlap(ip("10.0.0.0/8"), ip("10.1.2.3/32"))).isTrue();
        assertThat(overlap(ip("10.1.2.3/32"), ip("10.1.2.3/32"))).isTrue();
        assertThat(overlap(ip("10.0.0.0/16"), ip("10.1.2.3/32"))).isFalse();
    }

    @Test
    void masksAreSetAgainstExactValues() {
        assertThat(overlap(any().matchEthDstMasked(mac(0x10), mac(0xF0)), to(0x1F))).isTrue();
        assertThat(overlap(any().matchEthDstMasked(mac(0x10), mac(0xF0)), to(0x2F))).isFalse();
        assertThat(overlap(any().matchTcpDstMasked(port(80), port(0xFFF0)), any().matchTcpDst(port(81)))).isTrue();
        assertThat(overlap(any().matchUdpSrcMasked(port(80), port(0xFFF0)), any().matchUdpSrc(port(53)))).isFalse();
    }

    @Test
    void anyVlanIsEveryTagButNotNone() {
        assertThat(overlap(any().matchVlanId(VlanId.ANY), any().matchVlanId(VlanId.vlanId("5")))).isTrue();
        assertThat(overlap(any().matchVlanId(VlanId.ANY), any().matchVlanId(VlanId.NONE))).isFalse();
    }

    @Test
    void aFieldThatIsNotUnderstoodExcludesNothing() {
        assertThat(overlap(any().matchIPv6ExthdrFlags((short) 1), any().matchIPv6ExthdrFlags((short) 2))).isTrue();
    }

    private static boolean overlap(TrafficSelector.Builder one, TrafficSelector.Builder other) {
        Match first = new Match(rule(OTHER, one, 1, 1));
        Match second = new Match(rule(OTHER, other, 2, 1));
        MatchIndex<Match> index = new MatchIndex<>(match -> match);
        index.put(first);
        assertThat(index.overlapping(second).contains(first)).isEqualTo(first.overlaps(second));
        return second.overlaps(first);
    }

    private static TrafficSelector.Builder any() {
        return DefaultTrafficSelector.builder();
    }

    private static TrafficSelector.Builder ip(String prefix) {
        return any().matchIPDst(IpPrefix.valueOf(prefix));
    }

    private static MacAddress mac(long value) {
        return MacAddress.valueOf(value);
    }

    private static TpPort port(int value) {
        return TpPort.tpPort(value);
    }
}
