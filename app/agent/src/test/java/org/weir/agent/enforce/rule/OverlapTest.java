package org.weir.agent.enforce.rule;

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

/** Whether one packet could match two rules, and whether one rule takes all packets of another. */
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

    @Test
    void aSelectorCoversOnlyThoseThatAreNarrowerInEachOfItsFields() {
        assertThat(covers(any(), to(1))).isTrue();
        assertThat(covers(to(1), any())).isFalse();
        assertThat(covers(any().matchEthSrc(mac(1)), to(1))).isFalse();
        assertThat(covers(ip("10.0.0.0/8"), ip("10.1.0.0/16"))).isTrue();
        assertThat(covers(ip("10.1.0.0/16"), ip("10.0.0.0/8"))).isFalse();
        assertThat(covers(any().matchEthDstMasked(mac(0x10), mac(0xF0)), to(0x1F))).isTrue();
        assertThat(covers(any().matchEthDstMasked(mac(0x10), mac(0xF0)), to(0x2F))).isFalse();
        assertThat(covers(any().matchEthDst(mac(0x10)), any().matchEthDstMasked(mac(0x10), mac(0xF0)))).isFalse();
        assertThat(covers(any().matchVlanId(VlanId.ANY), any().matchVlanId(VlanId.vlanId("5")))).isTrue();
        assertThat(covers(any().matchVlanId(VlanId.ANY), any().matchVlanId(VlanId.NONE))).isFalse();
        assertThat(covers(any().matchEthType(Ethernet.TYPE_ARP), any().matchEthType(Ethernet.TYPE_IPV4))).isFalse();
    }

    @Test
    void anIntersectionTakesTheNarrowerOfEachField() {
        TrafficSelector narrow = ip("10.1.0.0/16").build();
        TrafficSelector wide = ip("10.0.0.0/8").matchEthSrc(mac(1)).build();
        TrafficSelector both = ip("10.1.0.0/16").matchEthSrc(mac(1)).build();

        assertThat(Selectors.intersection(narrow, wide)).isEqualTo(both);
        assertThat(Selectors.intersection(wide, narrow)).isEqualTo(both);
        assertThat(Selectors.intersection(any().matchEthDstMasked(mac(0x10), mac(0xF0)).build(),
                any().matchEthDstMasked(mac(0x01), mac(0x0F)).build())).isNull();
    }

    private static boolean covers(TrafficSelector.Builder wide, TrafficSelector.Builder narrow) {
        return Selectors.covers(wide.build(), narrow.build());
    }

    private static boolean overlap(TrafficSelector.Builder one, TrafficSelector.Builder other) {
        RuleKey first = new RuleKey(rule(OTHER, one, 1, 1));
        RuleKey second = new RuleKey(rule(OTHER, other, 2, 1));
        RuleIndex<RuleKey> index = new RuleIndex<>(key -> key);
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
