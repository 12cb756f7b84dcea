package org.weir.agent.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.weir.agent.plan.Scene;

/** How the limits follow traffic on a link of 20 Mbit/s. Each repetition has another seed and another round trip. */
class ReactionTest {
    private static final int[] ROUND_TRIP_MILLIS = {1, 5, 20, 50, 100};
    private static final int ROUND_TRIPS = 5;
    private static final int SEEDS = 2;
    private static final double FLOOD = 40;

    private Simulation network;
    private Scene scene;
    private int roundTrip;

    @BeforeEach
    void build(RepetitionInfo repetition) {
        network = new Simulation(repetition.getCurrentRepetition(), 20, 4);
        scene = network.scene;
        roundTrip = ROUND_TRIP_MILLIS[repetition.getCurrentRepetition() - 1];
    }

    private TcpSender tcp(double rate) {
        return network.tcp(network.flow("tcp", 0, 1), rate, roundTrip);
    }

    /** TCP itself takes round trips to grow, so a distant sender is judged against a link that it has to itself. */
    private double aloneUntil(double rate) {
        Simulation alone = new Simulation(0, 10).withoutWeir();
        return alone.untilSecondAt(rate, alone.tcp(alone.flow("tcp", 0, 1), FLOOD, roundTrip));
    }

    @RepeatedTest(ROUND_TRIPS)
    void tcpTakesItsHalfFromAFloodAndGivesItBack() {
        Sender flood = network.udp("flood", FLOOD);
        TcpSender tcp = tcp(0);
        network.settle();

        tcp.wants = FLOOD;
        assertThat(network.untilSecondAt(8, tcp)).isLessThan(aloneUntil(8) + (roundTrip <= 20 ? 1 : 10));
        assertThat(network.rate(10, tcp)).isGreaterThan(8);

        tcp.close();
        assertThat(network.untilSecondAt(17, flood)).isLessThan(1.5);
    }

    @RepeatedTest(ROUND_TRIPS)
    void modestTcpGetsWhatItWantsAndItsHalfWhenItTurnsGreedy() {
        Sender flood = network.udp("flood", FLOOD);
        TcpSender tcp = tcp(4);
        network.settle();
        network.settle();
        double[] rates = network.rates(10, tcp, flood);
        assertThat(rates[0]).isGreaterThan(0.97 * 4);
        assertThat(rates[0] + rates[1]).isGreaterThan(0.9 * 20);

        tcp.wants = FLOOD;
        assertThat(network.untilSecondAt(8, tcp)).isLessThan(roundTrip <= 20 ? 1.5 : 8);
    }

    @RepeatedTest(SEEDS)
    void whatAFlowLeavesGoesToTheOthers() {
        Sender flood = network.udp("flood", FLOOD);
        Sender other = network.udp("other", FLOOD);
        network.settle();
        assertThat(network.rate(2, flood)).isCloseTo(10, withinPercentage(1));

        for (double rate : new double[] {8, 6.5, 3}) {
            other.wants = rate;
            network.run(2);
            double[] rates = network.rates(2, flood, other);
            assertThat(rates[0]).isGreaterThan(0.94 * (20 - rate));
            assertThat(rates[1]).isCloseTo(rate, withinPercentage(1));
        }
    }

    @RepeatedTest(SEEDS)
    void anUnusedGuaranteeIsLentAndComesBackAtOnce() {
        scene.classes("{'name': 'voice', 'match': {'intentKey': 'voice'}, 'guarantee': 6}");
        Sender flood = network.udp("flood", FLOOD);
        Sender voice = network.udp("voice", 0);

        assertThat(talkInSpurts(voice, flood)).isGreaterThan(0.9 * 20);
        assertThat(voice.delivered).isGreaterThan(0.98 * voice.sent);
    }

    @RepeatedTest(SEEDS)
    void aReservedGuaranteeLosesNothing() {
        scene.classes("{'name': 'voice', 'match': {'intentKey': 'voice'}, 'guarantee': 6, 'reserved': true}");
        Sender flood = network.udp("flood", FLOOD);
        Sender voice = network.udp("voice", 0);

        assertThat(talkInSpurts(voice, flood)).isGreaterThan(0.95 * (14 + 1.8));
        assertThat(voice.delivered).isEqualTo(voice.sent);
    }

    /** Returns the mean rate of both. */
    private double talkInSpurts(Sender voice, Sender flood) {
        network.settle();
        double before = flood.delivered;
        for (int spurt = 0; spurt < 4; spurt++) {
            voice.wants = 6;
            network.run(3);
            voice.wants = 0;
            network.run(7.05);
        }
        return (voice.delivered + flood.delivered - before) / 40.2;
    }

    @RepeatedTest(SEEDS)
    void withoutCongestionNoFlowIsSlowedAndNothingIsWritten() {
        List<Sender> senders = List.of(network.udp("large", 13), network.udp("small", 1), network.udp("late", 0));
        network.settle();

        for (double rate : new double[] {4, 0, 3}) {
            senders.get(2).wants = rate;
            assertThat(network.writesDuring(4)).isZero();
        }
        assertThat(senders).allSatisfy(sender -> assertThat(sender.delivered).isEqualTo(sender.sent));
    }

    @RepeatedTest(SEEDS)
    void steadyTrafficGivesNoWritesAndFewCycles() {
        network.udp("flood", FLOOD);
        network.udp("modest", 2);
        network.udp(network.flow("far", 0, 2), FLOOD);
        network.flow("idle", 0, 2);
        network.settle();
        network.settle();
        int cycles = network.cycles;

        assertThat(network.writesDuring(30)).isZero();
        assertThat(network.cycles - cycles).isLessThan(20);
    }

    @RepeatedTest(ROUND_TRIPS)
    void tcpBesideAFloodRarelyMovesTheLimits() {
        Sender flood = network.udp("flood", FLOOD);
        TcpSender tcp = tcp(FLOOD);
        network.settle();
        network.settle();
        int writes = network.writes;

        double[] rates = network.rates(30, tcp, flood);
        assertThat(rates[0]).isGreaterThan(8);
        assertThat(rates[0] + rates[1]).isGreaterThan(0.9 * 20);
        assertThat(network.writes - writes).isLessThanOrEqualTo(roundTrip <= 10 ? 0 : 30);
    }

    @RepeatedTest(ROUND_TRIPS)
    void tcpSharesByWeight() {
        scene.classes("{'name': 'heavy', 'match': {'intentKey': 'tcp'}, 'weight': 3}");
        TcpSender heavy = tcp(FLOOD);
        TcpSender light = network.tcp(network.flow("light", 0, 1), FLOOD, roundTrip);
        network.settle();
        network.settle();

        double[] rates = network.rates(20, heavy, light);
        assertThat(rates[0]).isGreaterThan(0.8 * 15);
        assertThat(rates[1]).isGreaterThan(0.8 * 5);
    }

    @RepeatedTest(SEEDS)
    void aFloodKeepsToItsLimitHoweverOftenThatChanges() {
        Sender flood = network.udp("flood", FLOOD);
        Sender restless = network.udp("restless", 0);
        network.settle();
        double allowed = 0;
        double before = flood.delivered;

        for (int tick = 0; tick < 2000; tick++) {
            restless.wants = tick % 150 == 0 ? 9 * network.random.nextDouble() : restless.wants;
            allowed += 0.01 * scene.limit("flood");
            network.run(0.01);
        }
        assertThat(flood.delivered - before).isCloseTo(allowed, withinPercentage(5));
    }

    @RepeatedTest(SEEDS)
    void aTotalCapHoldsOverAnyTwoSecondsWhenItsFlowsWake() {
        scene.classes("{'name': 'b', 'match': {'intentKey': 'b*'}, 'totalCap': 16}");
        Sender first = network.udp("b1", 0);
        Sender second = network.udp("b2", 0);
        network.settle();

        for (Sender waking : List.of(first, second)) {
            waking.wants = FLOOD;
            double[] rates = network.rates(2, first, second);
            assertThat(rates[0] + rates[1]).isBetween(0.7 * 16, 1.1 * 16);
            network.run(2);
        }
        assertThat(network.rates(2, first, second)).containsExactly(new double[] {8, 8}, within(0.1));
    }

    @RepeatedTest(SEEDS)
    void aTenantGainsNothingByAddingIntents() {
        scene.classes("{'name': 'tenant', 'match': {'intentKey': 't*'}, 'sharedWeight': true}");
        Sender alone = network.udp("alone", FLOOD);
        network.udp("t1", FLOOD);
        network.udp("t2", FLOOD);
        network.udp("t3", 1);
        network.udp("t4", 1);
        network.udp("t5", 0);
        network.settle();
        network.settle();

        assertThat(network.rate(5, alone)).isCloseTo(10, withinPercentage(6));
        assertThat(network.writesDuring(10)).isZero();
    }

    @RepeatedTest(SEEDS)
    void aTenantsIdleFlowsCostItNothingUnderACapThatDoesNotBind() {
        scene.classes("{'name': 'tenant', 'match': {'intentKey': 't*'}, 'sharedWeight': true, 'totalCap': 12}");
        network.udp("alone", FLOOD);
        Sender busy = network.udp("t", FLOOD);
        for (int idle = 0; idle < 20; idle++) {
            network.udp("t" + idle, 0);
        }
        network.settle();

        // The idle flows' floors of 0.05 come first, and 2.5% of the link stays free.
        assertThat(network.rate(5, busy)).isCloseTo((19.5 - 1) / 2, withinPercentage(3));
    }

    @RepeatedTest(SEEDS)
    void aTargetLoadHoldsWhateverTheFlowsWant() {
        scene.firstLink("{'targetLoad': 0.7}");
        Sender[] senders = {network.udp("flood", FLOOD), network.udp(network.flow("far", 0, 2), FLOOD),
            network.udp("modest", 1), network.udp("idle", 0), network.udp(network.foreign(0, 1), 2)};
        network.settle();
        network.settle();

        assertThat(Arrays.stream(network.rates(5, senders)).sum()).isCloseTo(14, withinPercentage(5));
        assertThat(network.writesDuring(10)).isZero();
    }

    @RepeatedTest(ROUND_TRIPS)
    void pollsAloneStillLendAndReclaim() {
        Sender flood = network.polled().udp("flood", FLOOD);
        TcpSender tcp = tcp(0);
        network.run(20);
        assertThat(network.rate(2, flood)).isGreaterThan(0.95 * 20);

        tcp.wants = FLOOD;
        network.run(roundTrip <= 20 ? 25 : 90);
        assertThat(network.rate(10, tcp)).isGreaterThan(7);

        tcp.close();
        network.run(15);
        assertThat(network.rate(2, flood)).isGreaterThan(0.95 * 20);
    }
}
