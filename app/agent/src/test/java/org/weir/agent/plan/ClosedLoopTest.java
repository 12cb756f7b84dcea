package org.weir.agent.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.weir.agent.plan.Simulation.Sender;

/** How the limits follow traffic on a link of 20 Mbit/s. Each repetition has other phases of polls and cycles. */
class ClosedLoopTest {
    private static final int PHASES = 20;
    private static final double GREEDY = 40;

    private Simulation network;
    private Scene scene;

    @BeforeEach
    void build(RepetitionInfo repetition) {
        network = new Simulation(repetition.getCurrentRepetition(), 20, 4);
        scene = network.scene;
        if (repetition.getCurrentRepetition() % 4 == 0) {
            network.withEvents();
        }
    }

    @RepeatedTest(PHASES)
    void whatAFlowLeavesGoesToTheOthersWithinThreePeriods() {
        Sender greedy = network.udp("greedy", 0, 1, GREEDY);
        Sender other = network.udp("other", 0, 1, GREEDY);
        network.settle();
        assertThat(greedy.delivered).isCloseTo(10, withinPercentage(1));

        other.wants = 3;
        network.run(3);
        assertThat(greedy.delivered).isGreaterThan(0.9 * 17);
        assertThat(other.delivered).isCloseTo(3, withinPercentage(1));

        other.wants = 0;
        network.run(3);
        assertThat(greedy.delivered).isGreaterThan(0.97 * 20);
    }

    @RepeatedTest(PHASES)
    void tcpThatWakesOnAFullLinkHasItsShareWithinThreePeriods() {
        network.udp("greedy", 0, 1, GREEDY);
        Sender tcp = network.tcp("tcp", 0, 1, 0, 0.97);
        network.settle();
        assertThat(scene.limit("tcp")).isCloseTo(10, withinPercentage(10));

        tcp.wants = GREEDY;
        network.run(3);
        network.run(10, () -> assertThat(tcp.delivered).isGreaterThan(8.5));
    }

    @RepeatedTest(PHASES)
    void modestTcpThatTurnsGreedyHasItsShareWithinFourPeriods() {
        network.udp("greedy", 0, 1, GREEDY);
        Sender tcp = network.tcp("tcp", 0, 1, 2, 0.97);
        network.settle();

        tcp.wants = GREEDY;
        network.run(4);
        assertThat(tcp.delivered).isGreaterThan(8.5);
    }

    @RepeatedTest(PHASES)
    void tcpThatReachesLittleOfItsLimitIsNotSqueezedOut() {
        network.udp("greedy", 0, 1, GREEDY);
        Sender tcp = network.tcp("tcp", 0, 1, GREEDY, 0.78);
        network.settle();
        network.run(40, () -> assertThat(tcp.delivered).isGreaterThan(0.75 * 0.78 * 10));
    }

    @RepeatedTest(PHASES)
    void aModestFlowThatWakesCostsTheOthersLittle() {
        Sender greedy = network.udp("greedy", 0, 1, GREEDY);
        Sender modest = network.udp("modest", 0, 1, 0);
        network.settle();

        modest.wants = 3;
        network.run(4);
        assertThat(greedy.delivered).isGreaterThan(0.9 * 17);
        assertThat(network.loss()).isLessThan(0.01);
    }

    @RepeatedTest(PHASES)
    void anUnusedGuaranteeIsLentAndItsMeterStaysOpen() {
        scene.classes("{'name': 'voice', 'match': {'intentKey': 'voice'}, 'guarantee': 15}");
        Sender greedy = network.udp("greedy", 0, 1, GREEDY);
        Sender voice = network.udp("voice", 0, 1, 0);
        network.settle();
        assertThat(greedy.delivered).isGreaterThan(0.97 * 20);

        voice.wants = 15;
        network.run(3, () -> assertThat(scene.limit("voice")).isGreaterThanOrEqualTo(15));
        assertThat(voice.delivered).isCloseTo(15, withinPercentage(1));
    }

    @RepeatedTest(PHASES)
    void withoutCongestionNoFlowIsSlowed() {
        Sender large = network.udp("large", 0, 1, 14);
        Sender small = network.udp("small", 0, 1, 1);
        Sender late = network.udp("late", 0, 1, 0);
        network.settle();

        for (double rate : new double[] {4, 0, 3}) {
            late.wants = rate;
            network.run(4, () -> List.of(large, small, late)
                    .forEach(sender -> assertThat(sender.delivered).isEqualTo(sender.wants)));
        }
    }

    @RepeatedTest(PHASES)
    void steadyTrafficGivesSteadyLimits() {
        network.udp("greedy", 0, 1, GREEDY);
        network.tcp("tcp", 0, 1, GREEDY, 0.95);
        network.udp("modest", 0, 1, 2);
        network.udp("far", 0, 2, GREEDY);
        network.udp("idle", 0, 2, 0);
        network.settle();
        network.settle();

        assertThat(network.writesDuring(30)).isZero();
        assertThat(network.loss()).isLessThan(0.01);
    }

    @RepeatedTest(PHASES)
    void aWanderingFlowRarelyMovesTheLimits() {
        Sender greedy = network.udp("greedy", 0, 1, GREEDY);
        network.udp("video", 0, 1, 4).wander = 0.2;
        network.settle();

        assertThat(network.writesDuring(40)).isLessThan(20);
        network.run(10, () -> assertThat(greedy.delivered).isGreaterThanOrEqualTo(9.9));
    }

    @RepeatedTest(PHASES)
    void foreignTrafficIsFoundOnAFullLinkAndForgottenWhenItEnds() {
        Sender greedy = network.udp("greedy", 0, 1, GREEDY);
        Sender foreign = network.foreign("foreign", 0, 1, 0);
        network.settle();

        foreign.wants = 8;
        network.run(4);
        assertThat(greedy.delivered).isCloseTo(12, withinPercentage(15));
        network.settle();
        assertThat(network.loss()).isLessThan(0.015);
        assertThat(network.writesDuring(10)).isLessThanOrEqualTo(2);

        foreign.wants = 0;
        network.run(6);
        assertThat(greedy.delivered).isGreaterThan(0.97 * 20);
    }

    @RepeatedTest(PHASES)
    void trafficThatARuleDropsIsNotTakenForForeignTraffic() {
        Sender greedy = network.udp("greedy", 0, 1, GREEDY);
        network.settle();

        network.discarded(5);
        network.run(12);
        network.run(10, () -> assertThat(greedy.delivered).isGreaterThan(0.96 * 20));
    }

    @RepeatedTest(PHASES)
    void flowsThatChangeOrLeaveAreNotTakenForForeignTraffic() {
        network.udp("steady", 0, 1, 5);
        Sender changing = network.udp("changing", 0, 1, 0);
        Runnable none = () -> assertThat(scene.use(Scene.link(0)).unmetered()).isZero();
        network.settle();

        for (double rate : new double[] {12, 2, GREEDY, 10}) {
            changing.wants = rate;
            network.run(4, none);
        }
        network.withdraw("changing");
        network.run(4, none);
    }

    @RepeatedTest(PHASES)
    void exemptTrafficComesOffTheLink() {
        scene.classes("{'name': 'control', 'match': {'intentKey': 'control'}, 'exempt': true}");
        Sender greedy = network.udp("greedy", 0, 1, GREEDY);
        Sender control = network.udp("control", 0, 1, 0);
        network.settle();

        control.wants = 14;
        network.run(3);
        assertThat(control.delivered).isCloseTo(14, withinPercentage(2));
        assertThat(greedy.delivered).isCloseTo(6, withinPercentage(8));
    }

    @RepeatedTest(PHASES)
    void aTenantGainsNothingByAddingIntents() {
        scene.classes("{'name': 'tenant', 'match': {'intentKey': 't*'}, 'sharedWeight': true}");
        Sender alone = network.udp("alone", 0, 1, GREEDY);
        network.udp("t1", 0, 1, GREEDY);
        network.udp("t2", 0, 1, GREEDY);
        network.udp("t3", 0, 1, 1);
        network.udp("t4", 0, 1, 1);
        network.udp("t5", 0, 1, 0);
        network.settle();

        assertThat(alone.delivered).isCloseTo(10, withinPercentage(5));
        assertThat(network.writesDuring(10)).isZero();
    }

    @RepeatedTest(PHASES)
    void aTargetLoadHoldsWhateverTheFlowsWant() {
        scene.firstLink("{'targetLoad': 0.7}");
        List<Sender> senders = List.of(network.udp("greedy", 0, 1, GREEDY), network.udp("far", 0, 2, GREEDY),
                network.udp("modest", 0, 1, 1), network.udp("idle", 0, 1, 0), network.foreign("foreign", 0, 1, 2));
        network.settle();
        network.settle();

        network.run(10, () -> assertThat(senders.stream().mapToDouble(sender -> sender.delivered).sum())
                .isCloseTo(14, withinPercentage(5)));
        assertThat(network.writesDuring(10)).isLessThanOrEqualTo(1);
    }
}
