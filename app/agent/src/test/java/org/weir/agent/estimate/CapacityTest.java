package org.weir.agent.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.weir.agent.plan.Scene.link;

import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.weir.agent.plan.Scene;
import org.weir.agent.report.AllocationReport;
import org.weir.api.ArcInfo.CapacitySource;

/** Two links in a row carry 10 and 100 Mbit/s, and their ports claim 10 Gbit/s. One flow has weight 3. */
class CapacityTest {
    private static final int SEEDS = 2;
    private static final double FLOOD = 15;

    private Simulation network;
    private Scene scene;
    private SimulatedFlow heavy;
    private SimulatedFlow light;

    @BeforeEach
    void build(RepetitionInfo repetition) {
        network = new Simulation(repetition.getCurrentRepetition(), 10, 100);
        scene = network.scene.classes("{'name': 'h', 'match': {'intentKey': 'heavy'}, 'weight': 3}");
        for (int number = 0; number < 2; number++) {
            scene.changeArc(link(number), arc -> arc.capacity(10_000).capacitySource(CapacitySource.PORT_SPEED));
        }
        heavy = network.flow("heavy", 0, 2);
        light = network.flow("light", 0, 2);
        network.settle();
    }

    private ArcEstimate arc(int number) {
        return scene.use(link(number)).estimate();
    }

    private void assertLimits(double capacity) {
        assertThat(scene.limit("heavy")).isCloseTo(0.75 * capacity, withinPercentage(5));
        assertThat(scene.limit("light")).isCloseTo(0.25 * capacity, withinPercentage(5));
    }

    @RepeatedTest(SEEDS)
    void lossShowsTheCapacityOfTheArcThatLosesAndOfNoOther() {
        Sender first = network.udp(heavy, FLOOD);
        network.udp(light, FLOOD);
        network.run(6);

        assertLimits(10);
        assertThat(arc(0).capacitySource()).isEqualTo(CapacitySource.LEARNT);
        assertThat(arc(1).capacitySource()).isEqualTo(CapacitySource.PORT_SPEED);
        assertThat(network.rate(60, first)).isCloseTo(7.5, withinPercentage(2));
        assertThat(network.writesDuring(120)).isLessThanOrEqualTo(8);
    }

    @RepeatedTest(SEEDS)
    void tcpShowsItWithoutLoss() {
        network.link(link(0)).queueMegabits = 2;
        Sender first = network.tcp(heavy, 40, 5);
        network.tcp(light, 40, 5);

        assertThat(network.until(() -> arc(0).capacitySource() == CapacitySource.LEARNT)).isLessThan(10);
        network.run(5);
        assertThat(arc(0).capacity()).isCloseTo(10, withinPercentage(2));
        assertThat(network.rate(10, first)).isGreaterThan(0.75 * 7.5);
    }

    @RepeatedTest(SEEDS)
    void itFollowsTheLinkUpAndDown() {
        network.udp(heavy, 2 * FLOOD);
        network.udp(light, FLOOD);
        network.settle();

        network.link(link(0)).capacity = 25;
        network.run(20);
        assertLimits(25);
        network.link(link(0)).capacity = 5;
        network.run(5);
        assertLimits(5);
    }

    @RepeatedTest(SEEDS)
    void whatTcpShowedOnAWideArcDoesNotHoldAFlowThatCrossesOnlyThat() {
        network.link(link(0)).queueMegabits = 2;
        network.tcp(heavy, 40, 5);
        network.tcp(light, 40, 5);
        SimulatedFlow third = network.flow("third", 1, 2);
        network.run(150);

        assertThat(network.untilSecondAt(28, network.udp(third, 30))).isLessThan(18);
    }

    @RepeatedTest(SEEDS)
    void aFigureThatAReserveKeepsFromBeingTriedLapses() {
        network.udp(heavy, FLOOD);
        network.run(8);
        scene.classes("{'name': 'r', 'match': {'intentKey': 'light'}, 'guarantee': 3, 'reserved': true}");
        network.run(8);
        network.link(link(0)).capacity = 25;

        network.run(560);
        assertThat(scene.limit("heavy")).isLessThan(7);
        network.run(60);
        assertThat(scene.limit("heavy")).isGreaterThan(FLOOD);
    }

    @RepeatedTest(SEEDS)
    void aProbeMakesUpForASmallReserve() {
        network.udp(heavy, FLOOD);
        network.run(8);
        scene.classes("{'name': 'r', 'match': {'intentKey': 'light'}, 'guarantee': 0.6, 'reserved': true}");
        network.link(link(0)).capacity = 25;

        network.run(25);
        assertThat(scene.limit("heavy")).isGreaterThan(FLOOD);
    }

    @RepeatedTest(1)
    void aNewLeaderKeepsALessonUntilItsArcAppears() {
        network.udp(heavy, FLOOD);
        network.run(8);
        Scene early = new Scene();
        early.estimate = Estimate.from(StoredEstimate.of(scene.estimate));
        early.now = scene.now;
        StoredEstimate storedMeanwhile = StoredEstimate.of(early.cycle().estimate);

        early.arcs.putAll(scene.arcs);

        assertThat(early.cycle().use(link(0)).capacity()).isCloseTo(10, withinPercentage(2));
        assertThat(storedMeanwhile.arcs()).containsKey(link(0).toString());
    }

    @RepeatedTest(SEEDS)
    void aLinkThatLosesAtAnyLoadCostsItsFlowsAlmostNothing() {
        network.link(link(0)).loss = 0.2;
        Sender first = network.udp(heavy, 4);
        Sender second = network.udp(light, 4);

        assertThat(network.rates(60, first, second)).containsExactly(new double[] {3.2, 3.2}, within(0.15));
        assertThat(arc(0).capacitySource()).isEqualTo(CapacitySource.PORT_SPEED);
        assertThat(arc(0).loss()).isCloseTo(0.2, withinPercentage(20));
    }

    @RepeatedTest(SEEDS)
    void flowsThatWanderOnAFreeLinkTeachNothing() {
        Sender first = network.udp(heavy, 0);
        Sender second = network.udp(light, 0);

        for (int step = 0; step < 400; step++) {
            first.wants = 3 + network.random.nextDouble();
            second.wants = 3 + network.random.nextDouble();
            network.run(0.15);
            assertThat(arc(0).capacitySource()).isEqualTo(CapacitySource.PORT_SPEED);
        }
    }

    @RepeatedTest(SEEDS)
    void configurationWinsButIsFlaggedWhenContradicted() {
        scene.firstLink("{'capacity': '100 Mbit/s'}");
        network.udp(heavy, FLOOD);
        network.run(11);

        assertThat(arc(0).capacity()).isEqualTo(100);
        assertThat(arc(0).contradiction()).isCloseTo(10, withinPercentage(2));
        assertThat(scene.allocation.warnings())
                .anyMatch(text -> text.startsWith(link(0) + " has a capacity of 100 Mbit/s, but under load it"));
        assertThat(String.join(" ", new AllocationReport(scene.allocation, Map.of()).explain("heavy").text()))
                .containsPattern(" loses 3\\d% of what").doesNotContain("gets all that it wants");
    }

    @RepeatedTest(SEEDS)
    void learningCanBeTurnedOff() {
        scene.set(settings -> settings.learnCapacity(false));
        network.udp(heavy, FLOOD);
        network.run(11);

        assertThat(arc(0).capacity()).isEqualTo(10_000);
    }
}
