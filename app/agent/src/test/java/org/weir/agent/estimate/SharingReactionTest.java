package org.weir.agent.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weir.agent.plan.Scene;

/** How tiers and groups follow traffic on a link of 20 Mbit/s. */
class SharingReactionTest {
    private static final double FLOOD = 30;
    private static final String TREE = "{'fairness': 'maxMin', 'groups': [{'name': 'red'%s}, {'name': 'blue'}],"
            + "'classes': [{'name': 'r', 'match': {'intentKey': 'red*'}, 'group': 'red'},"
            + "{'name': 'b', 'match': {'intentKey': 'blue*'}, 'group': 'blue'}]}";

    private final Simulation network = new Simulation(1, 20);

    private void rank(String fairness) {
        network.scene.policy = Scene.policy("{'fairness': '" + fairness + "', 'classes':"
                + "[{'name': 'top', 'match': {'intentKey': 'top'}, 'priority': 1}]}");
    }

    private void plant(String ofRed) {
        network.scene.policy = Scene.policy(TREE.replace("%s", ofRed));
    }

    @ParameterizedTest
    @CsvSource({"utility, 1", "maxMin, 5", "utility, 20"})
    void tcpOfAHigherTierTakesTheLinkFromAFloodAndGivesItBack(String fairness, int roundTrip) {
        rank(fairness);
        Sender flood = network.udp("flood", FLOOD);
        TcpSender top = network.tcp(network.flow("top", 0, 1), 0, roundTrip);
        network.settle();

        top.wants = FLOOD;
        assertThat(network.untilSecondAt(16, top)).isLessThan(1.5);
        double[] rates = network.rates(10, top, flood);
        assertThat(rates[0]).isGreaterThan(18);
        assertThat(rates[1]).as("the floor, less what the full queue drops").isBetween(0.025, 0.06);

        top.close();
        assertThat(network.untilSecondAt(17, flood)).isLessThan(1.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"utility", "maxMin"})
    void spurtsOfAHigherTierLoseLittleAndWasteLittle(String fairness) {
        rank(fairness);
        Sender flood = network.udp("flood", FLOOD);
        Sender top = network.udp("top", 0);
        network.settle();
        double before = flood.delivered;
        for (int spurt = 0; spurt < 4; spurt++) {
            top.wants = 6;
            network.run(3);
            top.wants = 0;
            network.run(7.05);
        }

        assertThat(top.delivered).isGreaterThan(0.98 * top.sent);
        assertThat((top.delivered + flood.delivered - before) / 40.2).isGreaterThan(0.9 * 20);
    }

    @Test
    void starvedTcpStaysConnectedAndComesBack() {
        rank("utility");
        Sender top = network.udp("top", FLOOD);
        TcpSender low = network.tcp(network.flow("low", 0, 1), FLOOD, 5);
        network.settle();
        network.settle();
        assertThat(network.rate(20, low)).isBetween(0.02, 0.1);
        assertThat(network.writesDuring(10)).isZero();

        top.wants = 0;
        assertThat(network.untilSecondAt(16, low)).isLessThan(2.5);
    }

    @Test
    void whatAFlowLeavesGoesToItsGroupThenToTheRestAndComesBackWithinASecond() {
        plant("");
        Sender[] senders = {network.udp("red-1", FLOOD), network.udp("red-2", FLOOD), network.udp("blue", FLOOD)};
        network.settle();
        assertThat(network.rates(2, senders)).containsExactly(new double[] {5, 5, 10}, within(0.1));
        assertThat(network.writesDuring(10)).isZero();

        senders[0].wants = 2;
        network.run(1.5);
        assertThat(network.rates(2, senders)).containsExactly(new double[] {2, 8, 10}, within(0.3));

        senders[1].wants = 0;
        network.run(1.5);
        assertThat(network.rates(2, senders)).containsExactly(new double[] {2, 0, 18}, within(0.7));

        senders[1].wants = FLOOD;
        assertThat(network.untilSecondAt(0.8 * 8, senders[1])).isLessThan(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 20})
    void tcpTakesItsGroupsHalfFromManyFloods(int roundTrip) {
        plant("");
        List.of("blue-1", "blue-2", "blue-3").forEach(id -> network.udp(id, 12));
        TcpSender red = network.tcp(network.flow("red", 0, 1), 0, roundTrip);
        network.settle();

        red.wants = FLOOD;
        assertThat(network.untilSecondAt(8, red)).isLessThan(1.2);
        assertThat(network.rate(10, red)).isGreaterThan(8);
    }

    @Test
    void aGroupsCapHoldsOverAnyTwoSecondsWhenItsFlowsWake() {
        plant(", 'cap': 12");
        Sender[] senders = {network.udp("red-1", 0), network.udp("red-2", 0)};
        network.settle();

        for (Sender waking : senders) {
            waking.wants = FLOOD;
            assertThat(Arrays.stream(network.rates(2, senders)).sum()).isBetween(0.7 * 12, 1.12 * 12);
            network.run(2);
        }
        assertThat(network.rates(2, senders)).containsExactly(new double[] {6, 6}, within(0.1));
    }

    @Test
    void modestOthersComeOffTheLowestTier() {
        rank("utility");
        Sender[] senders = {network.udp("top", 8), network.udp("low", FLOOD), network.udp(network.foreign(0, 1), 4)};
        network.settle();
        network.settle();

        assertThat(network.rates(5, senders)).containsExactly(new double[] {8, 7.8, 4}, within(0.25));
    }

    @Test
    void noTierIsSlowedForTheSakeOfAnUnmeteredFlood() {
        rank("maxMin");
        double[][] rates = new double[2][];
        for (Simulation on : List.of(network, new Simulation(1, 20).withoutWeir())) {
            Sender[] senders = {on.udp("top", 3), on.udp("low", 9)};
            on.udp(on.foreign(0, 1), 19);
            on.settle();
            rates[rates[0] == null ? 0 : 1] = on.rates(15, senders);
        }

        assertThat(rates[0][0]).isGreaterThan(0.9 * rates[1][0]);
        assertThat(rates[0][1]).isGreaterThan(0.9 * rates[1][1]);
    }
}
