package org.weir.agent.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The simulator agrees with what {@code tests/bench react} measures in the lab, with Weir and without. */
class SimulationTest {
    private static final double FLOOD = 30;
    private static final double LINK = 20;
    private static final int ROUND_TRIP_MILLIS = 1;
    private static final double MBPS = 0.5;
    private static final double SECONDS = 0.3;

    private Simulation network;

    private void build(boolean weir) {
        network = weir ? new Simulation(1, LINK) : new Simulation(1, LINK).withoutWeir();
    }

    @ParameterizedTest
    @CsvSource({"true, 0, 0.45"})
    void tcpComesAndGoesBesideAFlood(boolean weir, double riseSeconds, double returnSeconds) {
        build(weir);
        Sender flood = network.udp("flood", FLOOD);
        TcpSender tcp = network.tcp(network.flow("tcp", 0, 1), 0, ROUND_TRIP_MILLIS);
        network.settle();

        tcp.wants = FLOOD;
        assertThat(network.untilSecondAt(8, tcp)).isCloseTo(riseSeconds, within(SECONDS));
        network.run(3);
        tcp.close();
        assertThat(network.untilSecondAt(17, flood)).isCloseTo(returnSeconds, within(SECONDS));
    }

    @ParameterizedTest
    @CsvSource({"true, 0.0064, 0.956", "false, 0.336, 1"})
    void aGuaranteedStreamComesAndGoesBesideAFlood(boolean weir, double loss, double use) {
        build(weir);
        network.scene.classes("{'name': 'voice', 'match': {'intentKey': 'voice'}, 'guarantee': 6}");
        Sender flood = network.udp("flood", FLOOD);
        Sender voice = network.udp("voice", 0);
        network.settle();

        double before = flood.delivered;
        for (int spurt = 0; spurt < 3; spurt++) {
            voice.wants = 6;
            network.run(3);
            voice.wants = 0;
            network.run(7.07);
        }
        assertThat(1 - voice.delivered / voice.sent).isCloseTo(loss, within(0.01 + loss / 4));
        assertThat((voice.delivered + flood.delivered - before) / 30.21).isCloseTo(use * LINK, within(MBPS));
    }

    @ParameterizedTest
    @CsvSource({"true, 4, 0.979", "false, 0.45, 1"})
    void modestTcpRunsBesideAFlood(boolean weir, double rate, double use) {
        build(weir);
        Sender flood = network.udp("flood", FLOOD);
        Sender tcp = network.tcp(network.flow("tcp", 0, 1), 0, ROUND_TRIP_MILLIS);
        network.settle();

        tcp.wants = 4;
        double[] rates = network.rates(12, tcp, flood);
        assertThat(rates[0]).isCloseTo(rate, within(MBPS));
        assertThat(rates[0] + rates[1]).isCloseTo(use * LINK, within(MBPS));
    }

    @ParameterizedTest
    @CsvSource({"true, 6.85", "false, 6.74"})
    void udpRunsBesideAnUnmeteredFlood(boolean weir, double rate) {
        build(weir);
        network.udp(network.foreign(0, 1), 19);
        Sender udp = network.udp("udp", 9);
        network.run(4);

        assertThat(network.rate(6, udp)).isCloseTo(rate, within(MBPS));
    }
}
