package org.weir.lab.openflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.onosproject.net.flow.DefaultTrafficSelector.builder;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.onlab.packet.EthType;
import org.onlab.packet.Ethernet;
import org.onlab.packet.IpAddress;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.MacAddress;
import org.onlab.packet.MplsLabel;
import org.onlab.packet.TpPort;
import org.onlab.packet.VlanId;
import org.onosproject.core.GroupId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.TrafficTreatment;
import org.projectfloodlight.openflow.exceptions.OFParseError;
import org.projectfloodlight.openflow.protocol.OFFactories;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFMessage;

/** ONOS sends a rule again at every poll unless what it reads back equals what it wrote. */
class TranslationTest {
    private static final MacAddress MAC = MacAddress.valueOf("f2:00:00:00:00:01");

    static Stream<TrafficSelector> selectors() {
        return Stream.of(
                builder(),
                builder().matchInPort(PortNumber.LOCAL).matchEthSrc(MAC).matchEthDst(MAC).matchMetadata(7),
                builder().matchVlanId(VlanId.vlanId("10")).matchVlanPcp((byte) 5),
                builder().matchVlanId(VlanId.ANY),
                builder().matchVlanId(VlanId.NONE),
                builder().matchEthType(Ethernet.MPLS_UNICAST).matchMplsLabel(MplsLabel.mplsLabel(99)),
                ipv4().matchIPSrc(IpPrefix.valueOf("10.0.0.0/24")).matchIPDst(IpPrefix.valueOf("192.0.2.1/32")),
                ipv4().matchIPDscp((byte) 46).matchIPProtocol((byte) 1).matchIcmpType((byte) 8),
                ipv4().matchIPProtocol((byte) 6).matchTcpSrc(TpPort.tpPort(65535)).matchTcpDst(TpPort.tpPort(80)),
                ipv4().matchIPProtocol((byte) 17).matchUdpSrc(TpPort.tpPort(53)).matchUdpDst(TpPort.tpPort(5001)),
                builder().matchEthType(Ethernet.TYPE_IPV6).matchIPv6Src(IpPrefix.valueOf("2001:db8::/32"))
                        .matchIPv6Dst(IpPrefix.valueOf("2001:db8::1/128"))
                        .matchIPProtocol((byte) 58).matchIcmpv6Type((byte) 135))
                .map(TrafficSelector.Builder::build);
    }

    @ParameterizedTest
    @MethodSource("selectors")
    void aSelectorSurvivesTheWire(TrafficSelector selector) throws OFParseError {
        OFFlowMod read = overTheWire(Matches.OF.buildFlowAdd().setMatch(Matches.write(selector)).build());

        assertThat(Matches.read(read.getMatch())).isEqualTo(selector);
    }

    @Test
    void actionsSurviveTheWire() throws OFParseError {
        TrafficTreatment treatment = DefaultTrafficTreatment.builder()
                .setEthSrc(MAC).setEthDst(MAC).setIpSrc(IpAddress.valueOf("192.0.2.1"))
                .setIpDst(IpAddress.valueOf("192.0.2.2")).setIpDscp((byte) 10).decNwTtl()
                .popVlan().pushVlan().setVlanId(VlanId.vlanId("20")).setVlanPcp((byte) 3)
                .popMpls(new EthType(Ethernet.TYPE_IPV4)).pushMpls().setMpls(MplsLabel.mplsLabel(5))
                .setQueue(2).group(new GroupId(1)).setOutput(PortNumber.CONTROLLER)
                .build();
        OFFlowMod read = overTheWire(
                Matches.OF.buildFlowAdd().setActions(Actions.write(treatment.immediate())).build());

        assertThat(Actions.read(read.getActions(), DefaultTrafficTreatment.builder()).build()).isEqualTo(treatment);
    }

    @Test
    void anUnknownFieldIsRefusedAndNotLeftOut() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Matches.write(builder().matchTunnelId(1).build()))
                .withMessageContaining("TUNNEL_ID");
    }

    private static TrafficSelector.Builder ipv4() {
        return builder().matchEthType(Ethernet.TYPE_IPV4);
    }

    private static OFFlowMod overTheWire(OFMessage message) throws OFParseError {
        ByteBuf bytes = Unpooled.buffer();
        message.writeTo(bytes);
        return (OFFlowMod) OFFactories.getGenericReader().readFrom(bytes);
    }
}
