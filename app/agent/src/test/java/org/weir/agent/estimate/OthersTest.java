package org.weir.agent.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.weir.agent.plan.Scene;

/** Traffic that Weir does not meter, on a link of 20 Mbit/s. */
class OthersTest {
    private static final int SEEDS = 2;
    private static final double FLOOD = 40;

    private int seed;
    private Simulation network;

    @BeforeEach
    void build(RepetitionInfo repetition) {
        seed = repetition.getCurrentRepetition();
        network = new Simulation(seed, 20);
    }

    private void assertNoWorseThanWithoutWeir(Function<Simulation, Sender> scene) {
        Simulation bare = new Simulation(seed, 20).withoutWeir();
        Sender without = scene.apply(bare);
        Sender with = scene.apply(network);
        bare.settle();
        network.settle();

        assertThat(network.rate(20, with)).isGreaterThan(0.9 * bare.rate(20, without));
    }

    @RepeatedTest(SEEDS)
    void meteredTcpHoldsItsOwnBesideUnmeteredConnections() {
        assertNoWorseThanWithoutWeir(on -> {
            SimulatedFlow foreign = on.foreign(0, 1);
            for (int connection = 0; connection < 4; connection++) {
                on.tcp(foreign, FLOOD, 5);
            }
            return on.tcp(on.flow("tcp", 0, 1), FLOOD, 5);
        });
    }

    @RepeatedTest(SEEDS)
    void meteredUdpHoldsItsOwnBesideAnUnmeteredFlood() {
        assertNoWorseThanWithoutWeir(on -> {
            on.udp(on.foreign(0, 1), 19);
            return on.udp("udp", 9);
        });
    }

    @RepeatedTest(SEEDS)
    void aMeteredFloodIsNotSlowedForTheSakeOfAnUnmeteredOne() {
        assertNoWorseThanWithoutWeir(on -> {
            on.udp(on.foreign(0, 1), 19);
            return on.udp("udp", 19);
        });
    }

    @RepeatedTest(SEEDS)
    void aGuaranteeFitsWhateverTheOthersSend() {
        network.scene.classes("{'name': 'g', 'match': {}, 'guarantee': 15}");
        network.udp(network.foreign(0, 1), 9);
        network.udp("promised", FLOOD);
        network.settle();

        assertThat(network.scene.limit("promised")).isGreaterThanOrEqualTo(15);
        assertThat(network.scene.allocation.warnings()).isEmpty();
    }

    @RepeatedTest(SEEDS)
    void othersAreFoundOnAFullLinkAndForgottenWhenTheyEnd() {
        Sender flood = network.udp("flood", FLOOD);
        Sender foreign = network.udp(network.foreign(0, 1), 0);
        network.settle();

        foreign.wants = 8;
        network.run(3);
        double[] rates = network.rates(3, flood, foreign);
        assertThat(rates[0]).isCloseTo(12, withinPercentage(4));
        assertThat(rates[1]).isCloseTo(8, withinPercentage(2));
        assertThat(network.writesDuring(10)).isZero();

        foreign.wants = 0;
        network.run(3);
        assertThat(network.rate(2, flood)).isGreaterThan(0.97 * 20);
    }

    @RepeatedTest(SEEDS)
    void pollsAloneFindThemToo() {
        Sender flood = network.polled().udp("flood", FLOOD);
        network.udp(network.foreign(0, 1), 8);
        network.settle();

        assertThat(network.rate(5, flood)).isCloseTo(12, withinPercentage(4));
    }

    @RepeatedTest(SEEDS)
    void trafficThatARuleDropsIsNotTakenForOthers() {
        Sender flood = network.udp("flood", FLOOD);
        network.settle();

        network.udp(network.discarded(), 5);
        network.settle();
        assertThat(network.rate(10, flood)).isGreaterThan(0.98 * 20);
    }

    @RepeatedTest(SEEDS)
    void flowsThatChangeOrLeaveAreNotTakenForOthers() {
        network.udp("steady", 5);
        Sender changing = network.udp("changing", 0);
        network.settle();

        for (double rate : new double[] {12, 2, FLOOD, 10}) {
            changing.wants = rate;
            assertNoOthersFor(4);
        }
        network.withdraw("changing");
        assertNoOthersFor(4);
    }

    private void assertNoOthersFor(int seconds) {
        for (int tick = 0; tick < 10 * seconds; tick++) {
            network.run(0.1);
            assertThat(network.scene.use(Scene.link(0)).others()).isZero();
        }
    }

    @RepeatedTest(SEEDS)
    void eachExemptFlowIsACompetitorOfItsOwn() {
        network.scene.classes("{'name': 'control', 'match': {'intentKey': 'control*'}, 'exempt': true}");
        Sender flood = network.udp("flood", FLOOD);
        Sender first = network.udp("control-1", 6);
        network.udp("control-2", 6);
        network.settle();
        network.settle();

        double[] rates = network.rates(3, flood, first);
        assertThat(rates[0]).isCloseTo(8, withinPercentage(5));
        assertThat(rates[1]).isCloseTo(6, withinPercentage(2));
    }
}
