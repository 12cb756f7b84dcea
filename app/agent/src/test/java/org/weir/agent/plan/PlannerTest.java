package org.weir.agent.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.weir.agent.plan.Scene.device;
import static org.weir.agent.plan.Scene.link;

import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.Random;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.weir.agent.allocate.Allocation;
import org.weir.agent.allocate.ArcUse;
import org.weir.agent.allocate.Share;
import org.weir.agent.model.Flow;
import org.weir.agent.model.Limit;
import org.weir.agent.model.MeterSample;
import org.weir.agent.model.MeterState;
import org.weir.agent.model.Sample;
import org.weir.agent.model.SwitchReport;
import org.weir.api.ArcInfo.CapacitySource;
import org.weir.solver.Solution;
import org.weir.solver.SolveOptions;
import org.weir.solver.Solver;
import org.weir.solver.Status;
import org.weir.solver.WarmStart;

/** Single cycles, against limits worked out by hand. */
class PlannerTest {
    private final Scene scene = new Scene(20, 10).fixedShares();

    private void assertLimit(String id, double limit) {
        assertThat(scene.limit(id)).as(id).isCloseTo(limit, withinPercentage(0.5));
    }

    private void setCapacity(double capacity) {
        scene.changeArc(link(0), arc -> arc.capacity(capacity));
    }

    private void setMeterRoom(int room) {
        scene.switches.put(device(0), new SwitchReport.Builder().meterRoom(room).build());
    }

    @Test
    void sharesByWeightWithinCapsAndGuarantees() {
        scene.flows("heavy", "plain", "capped", "voice").classes(
                "{'name': 'h', 'match': {'src': '10.0.0.1'}, 'weight': 3},"
                + "{'name': 'c', 'match': {'intentKey': 'capped'}, 'cap': '500k'},"
                + "{'name': 'v', 'match': {'dst': '10.0.8.4'}, 'guarantee': '11.5M'}").cycle();

        assertLimit("heavy", 6);
        assertLimit("plain", 2);
        assertLimit("capped", 0.5);
        assertLimit("voice", 11.5);
        assertThat(scene.allocation.warnings()).isEmpty();
    }

    @Test
    void aTotalCapSpansDifferentPaths() {
        scene.flows("b1", "other").flow("b2", 1, 2)
                .classes("{'name': 'b', 'match': {'intentKey': 'b*'}, 'totalCap': 6}").cycle();

        assertThat(scene.limit("b1") + scene.limit("b2")).isCloseTo(6, withinPercentage(0.5));
        assertLimit("other", 20 - scene.limit("b1"));
        assertThat(scene.share("b2").bound()).isEqualTo(Share.Bound.TOTAL_CAP);
    }

    @Test
    void guaranteesShrinkInProportionOnlyOnTheArcAtFault() {
        scene.flows("g1", "g2", "plain").flow("g3", 1, 2)
                .classes("{'name': 'g', 'match': {'intentKey': 'g*'}, 'guarantee': 8}");
        scene.flows.computeIfPresent("g1", (id, flow) -> new Flow.Builder().from(flow).reserved(32).build());
        scene.cycle();

        assertLimit("g1", 15.93);
        assertLimit("g2", 4.02);
        assertLimit("plain", 0.05);
        assertThat(scene.share("g3").guarantee()).isEqualTo(8);
        assertThat(scene.allocation.warnings()).containsExactly(
                "Guarantees of 40 Mbit/s do not fit the 20 Mbit/s of " + link(0) + ", and shrink to 50%");
    }

    @Test
    void aFlowThatLosesAllKeepsAFloor() {
        scene.flows("rich", "poor").classes("{'name': 'r', 'match': {'intentKey': 'rich'}, 'utility': 'linear',"
                + "'weight': 2}, {'name': 'p', 'match': {}, 'utility': 'linear'}").cycle();

        assertLimit("poor", 0.05);
        assertThat(scene.share("poor").bound()).isEqualTo(Share.Bound.FLOOR);
    }

    @Test
    void floorsTakeAtMostAQuarterOfAnArc() {
        setCapacity(0.4);
        scene.flows("rich", "poor", "second", "third").classes("{'name': 'r', 'match': {'intentKey': 'rich'},"
                + "'utility': 'linear', 'weight': 2}, {'name': 'p', 'match': {}, 'utility': 'linear'}").cycle();

        assertLimit("poor", 0.025);
    }

    @Test
    void whatATotalCapLeavesGoesToItsIdleFlowsAndNeverComesFromItsBusyOne() {
        scene.set(settings -> settings.followDemand(true)).flows("busy", "idle", "asleep")
                .classes("{'name': 'all', 'match': {}, 'totalCap': 12}").offers(8, 0, 0).cycle();

        assertLimit("busy", 8.24);
        assertLimit("idle", 1.88);
    }

    @Test
    void unmeteredFlowsCompeteOneByOneForWhatModestMeteredFlowsLeave() {
        scene.flows("greedy", "other1", "other2", "other3").sends("other1", 8).sends("other2", 8).sends("other3", 0.2)
                .classes("{'name': 'e', 'match': {'intentKey': 'other*'}, 'exempt': true},"
                        + "{'name': 'm', 'match': {'intentKey': 'modest'}, 'cap': 1}").cycle();
        assertLimit("greedy", 16.2 / 2);

        scene.set(settings -> settings.changeThreshold(0)).flows("modest").cycle();
        double theirShare = 19.0 * 2 / 3;
        assertLimit("greedy", 16.2 * (20 - theirShare) / theirShare - 1);
    }

    @Test
    void nonReliabilityIsCountedOnTopOfTheUnmeteredLoad() {
        String links = "'links': {'" + link(0) + "': {'nonReliability': {'linear': 0.1, 'quadratic': 0.01}}}";
        scene.policy = Scene.policy("{'classes': [{'name': 'e', 'match': {'intentKey': 'other'}, 'exempt': true}], "
                + links + "}");
        scene.flows("a").cycle();
        assertLimit("a", 5);
        assertThat(scene.use(link(0)).nonReliability()).isCloseTo(0.75, withinPercentage(0.5));

        scene.flows("other").sends("other", 2.5).cycle();
        assertLimit("a", 4.254);
    }

    @Test
    void aTargetLoadIsReachedAlthoughOneFlowIsHeldElsewhere() {
        scene.changeArc(link(1), arc -> arc.capacity(2));
        scene.flows("near").flow("far", 0, 2).firstLink("{'targetLoad': 0.8}").cycle().cycle();

        assertLimit("far", 2);
        assertLimit("near", 14);
    }

    @Test
    void aSmallRiseKeepsTheLimitButASmallFallMayNotOverloadTheArc() {
        double first = scene.flows("a", "b").cycle().limit("a");

        setCapacity(20.4);
        assertThat(scene.cycle().limit("a")).isEqualTo(first);
        setCapacity(19.8);
        assertThat(scene.cycle().limit("a")).isLessThanOrEqualTo(9.9);
        setCapacity(21);
        scene.cycle();
        assertLimit("a", 10.5);
    }

    @Test
    void aNewCapIsWrittenHoweverNearTheOldOneItIs() {
        scene.flows("a").classes("{'name': 'a', 'match': {}, 'cap': 15}").cycle();

        assertThat(scene.classes("{'name': 'a', 'match': {}, 'cap': 15.1}").cycle().limit("a")).isEqualTo(15.1);
        assertThat(scene.classes("{'name': 'a', 'match': {}, 'cap': 15.05}").cycle().limit("a")).isEqualTo(15.05);
    }

    @Test
    void aLoweredGuaranteeIsWrittenHoweverNearTheOldOneItIs() {
        String classes = "{'name': 'a', 'match': {'intentKey': 'a'}, 'weight': 0.01, 'guarantee': %s}";
        scene.flows("a", "b").classes(String.format(classes, 5)).cycle();

        assertThat(scene.classes(String.format(classes, 4.9)).cycle().limit("a")).isEqualTo(4.9);
    }

    @Test
    void aNewLeaderKeepsTheLimitsThatItFinds() {
        scene.set(settings -> settings.followDemand(true)).flows("greedy", "modest");
        scene.meters.put("greedy", new MeterState.Builder().phase(MeterState.Phase.METERED).limit(16.7).build());
        scene.meters.put("modest", new MeterState.Builder().phase(MeterState.Phase.METERED).limit(10.2).build());
        scene.samples.add(new Sample.Builder().device(device(0)).endMillis(scene.now).spanMillis(200)
                .putMeters("greedy", MeterSample.of(40, 23.3, 16.7, 200))
                .putMeters("modest", MeterSample.of(3, 0, 10.2, 200)).build());
        scene.cycle();

        assertThat(scene.limit("greedy")).isEqualTo(16.7);
        assertThat(scene.limit("modest")).isEqualTo(10.2);
    }

    @Test
    void anIdleFlowOnAFreePathMayFillIt() {
        scene.set(settings -> settings.followDemand(true)).flow("idle", 0, 2).flows("modest");
        scene.sends("idle", 0).sends("modest", 5).cycle();

        assertLimit("idle", 10);
        assertLimit("modest", 20);
    }

    @Test
    void anUnusedLimitLagsBehindOtherTrafficButRegainsItsWholePath() {
        scene.set(settings -> settings.followDemand(true)).flows("modest", "other")
                .classes("{'name': 'e', 'match': {'intentKey': 'other'}, 'exempt': true}");
        double[][] othersAndLimit = {{1.5, 18.5}, {0.5, 18.5}, {0, 20}, {1.5, 20}};
        for (double[] step : othersAndLimit) {
            scene.offers(5, step[0]).cycle();
            assertLimit("modest", step[1]);
        }
    }

    @Test
    void aGuaranteeIsLentWhileItIsIdleUnlessItIsReserved() {
        scene.set(settings -> settings.followDemand(true)).flows("greedy", "voice");
        scene.classes("{'name': 'v', 'match': {'intentKey': 'voice'}, 'guarantee': 6}").offers(1000, 0).cycle();
        assertLimit("greedy", 19.5);

        scene.classes("{'name': 'v', 'match': {'intentKey': 'voice'}, 'guarantee': 6, 'reserved': true}").cycle();
        assertLimit("greedy", 19.5 - 6.18);
    }

    @Test
    void aCapacityInThePolicyOutranksTheOneThatWasObserved() {
        scene.flows("a", "b").firstLink("{'capacity': '30 Mbit/s'}").cycle();

        assertLimit("a", 15);
        assertThat(scene.use(link(0)).estimate().capacitySource()).isEqualTo(CapacitySource.POLICY);
    }

    @Test
    void aBlockedFlowHasItsReasonAndItsTrafficCounts() {
        scene.flows("blocked", "other").sends("blocked", 6).meters.put("blocked",
                new MeterState.Builder().phase(MeterState.Phase.BLOCKED).reason("a rule is in the way").build());
        scene.cycle();

        assertThat(scene.share("blocked").reason()).isEqualTo("a rule is in the way");
        assertThat(scene.allocation.limitCount()).isEqualTo(1);
        assertLimit("other", 14);
    }

    @Test
    void aSwitchThatFallsSilentIsTakenToKeepItsMeters() {
        scene.flow("far", 0, 2).flow("near", 1, 2).sends("far", 40).cycle().cycle();
        scene.switches.remove(device(0));
        scene.now += 5000;
        scene.sends("far", 40).cycle();

        assertThat(scene.share("far").reason()).contains("of:0", "does not answer");
        assertThat(scene.allocation.limits()).containsOnlyKeys(device(1));
        assertLimit("near", 5);
    }

    @Test
    void noFlowIsSlowedForUnmeteredTrafficThatTakesAllItCan() {
        scene.flows("flood", "other").classes("{'name': 'e', 'match': {'intentKey': 'flood'}, 'exempt': true}");
        scene.sends("flood", 50).cycle();

        assertLimit("other", 20);
        assertThat(scene.allocation.warnings()).containsExactly("Unmetered traffic of 50 Mbit/s fills " + link(0));
    }

    @Test
    void scarceMetersGoToWhatMattersMostAndStayThere() {
        setMeterRoom(2);
        scene.flows("small", "large", "middle", "capped")
                .classes("{'name': 'c', 'match': {'intentKey': 'capped'}, 'cap': 1}");
        scene.sends("small", 1).sends("large", 3).sends("middle", 2).sends("capped", 0).cycle();
        assertThat(scene.allocation.limits().get(device(0))).map(Limit::flowId).containsExactly("capped", "large");
        assertThat(scene.share("small").reason()).contains("room for 2 meters");

        scene.now += 5000;
        assertThat(scene.sends("middle", 5).cycle().share("middle").metered()).isFalse();
        scene.now += 5000;
        assertThat(scene.sends("middle", 7).cycle().share("middle").metered()).isTrue();
    }

    @Test
    void anArcOfUnknownCapacityLimitsNothingAndIsFlagged() {
        scene.flow("far", 0, 2).changeArc(link(0), arc -> arc.capacity(0).capacitySource(CapacitySource.UNKNOWN));
        scene.changeArc(link(1), arc -> arc.capacitySource(CapacitySource.PORT_SPEED));
        scene.cycle();
        assertLimit("far", 10);
        assertThat(scene.allocation.warnings()).satisfiesExactly(
                warning -> assertThat(warning).contains("unknown", link(0).toString()),
                warning -> assertThat(warning).contains("port speed", link(1).toString()));

        scene.arcs.keySet().forEach(id -> scene.changeArc(id, arc -> arc.capacitySource(CapacitySource.UNKNOWN)));
        scene.cycle();
        assertLimit("far", 1e6);
    }

    @Test
    void classesAndLinksThatMatchNothingAreFlaggedInFewWords() {
        StringBuilder classes = new StringBuilder("{'name': 'used', 'match': {}}");
        for (int index = 0; index < 50; index++) {
            classes.append(", {'name': 'c").append(index).append("', 'match': {}}");
        }
        scene.policy = Scene.policy("{'classes': [" + classes + "], 'links': {'of:9/1-edge': {'targetLoad': 0.5}}}");

        assertThat(scene.flows("a").cycle().allocation.warnings()).hasSize(7).contains("Class c0 matches no flow",
                "There are 50 classes that match no flow in all",
                "Link of:9/1-edge of the policy matches no arc that is up");
    }

    @Test
    void anAllocationLetsGoOfItsPredecessor() {
        scene.flows("a", "b").firstLink("{'targetLoad': 0.5}").cycle();
        WeakReference<Object> network = new WeakReference<>(scene.allocation.plan().network);
        WeakReference<Object> estimate = new WeakReference<>(scene.estimate);
        scene.cycle();

        Awaitility.await().until(() -> {
            System.gc();
            return network.get() == null && estimate.get() == null;
        });
    }

    @Test
    void aNewLeaderWeighsATenantsModestFlowsByTheLimitsThatItFinds() {
        Scene shared = new Scene(20).flows("alone", "t1", "t2", "t3")
                .classes("{'name': 'tenant', 'match': {'intentKey': 't*'}, 'sharedWeight': true}");
        shared.offers(200, 200, 1, 1);
        for (int cycle = 0; cycle < 10; cycle++) {
            shared.cycle();
        }
        double before = shared.limit("alone");

        shared.allocation = Allocation.NONE;

        assertThat(shared.cycle().limit("alone")).isCloseTo(before, withinPercentage(3));
    }

    @RepeatedTest(10)
    void fixedSharesNeverOverloadAnArcWhateverChangesAndWheneverTheSolveStops(RepetitionInfo repetition) {
        Random random = new Random(repetition.getCurrentRepetition());
        Scene row = new Scene(20, 10, 50, 5).fixedShares();
        row.policy = Scene.policy("{'classes': [{'name': 'g', 'match': {'intentKey': '*1'}, 'guarantee': 7},"
                + "{'name': 'l', 'match': {'intentKey': '*2'}, 'utility': 'linear', 'totalCap': 9},"
                + "{'name': 's', 'match': {'intentKey': '*3'}, 'sharedWeight': true, 'cap': 3}],"
                + "'links': {'" + link(2) + "': {'targetLoad': 0.3}}}");
        for (int cycle = 0; cycle < 40; cycle++) {
            int from = random.nextInt(4);
            row.flow("f" + random.nextInt(30), from, from + 1 + random.nextInt(4 - from));
            row.flows.remove("f" + random.nextInt(60));
            row.changeArc(link(0), arc -> arc.capacity(19 + 2 * random.nextDouble()));
            Plan plan = row.plan();
            Solution stopped = Solver.newton().solve(plan.problem,
                    SolveOptions.defaults().withBudget(Duration.ofNanos(1)), WarmStart.none());
            assertThat(stopped.status()).isNotEqualTo(Status.INFEASIBLE);
            assertWithinArcs(Allocation.of(plan, stopped));
            assertWithinArcs(row.cycle().allocation);
        }
    }

    private static void assertWithinArcs(Allocation allocation) {
        assertThat(allocation.shares()).allMatch(share -> share.limit() >= Math.max(0.05, share.guarantee() - 0.001));
        for (ArcUse use : allocation.arcs()) {
            assertThat(allocation.shares().stream().filter(share -> share.flow().path().contains(use.id()))
                    .mapToDouble(Share::limit).sum()).isLessThanOrEqualTo(use.capacity() + 1e-6);
        }
    }
}
