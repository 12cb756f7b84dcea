package org.weir.agent.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.weir.agent.route.Mesh.arc;
import static org.weir.agent.route.Mesh.device;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.onlab.util.Bandwidth;
import org.onosproject.net.DefaultAnnotations;
import org.onosproject.net.Link;
import org.onosproject.net.intent.Constraint;
import org.onosproject.net.intent.constraint.BandwidthConstraint;
import org.onosproject.net.intent.constraint.LatencyConstraint;
import org.onosproject.net.intent.constraint.LinkTypeConstraint;
import org.onosproject.net.intent.constraint.ObstacleConstraint;
import org.onosproject.net.intent.constraint.ProtectionConstraint;
import org.onosproject.net.intent.constraint.WaypointConstraint;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.Flow;
import org.weir.agent.model.Route;
import org.weir.agent.model.RouteFault;
import org.weir.agent.model.RouteProgress;
import org.weir.agent.plan.Scene;
import org.weir.agent.policy.Policy;
import org.weir.agent.policy.RouteMode;
import org.weir.agent.policy.TrafficClass;
import org.weir.agent.report.AllocationReport;
import org.weir.api.ArcInfo.CapacitySource;
import org.weir.api.Explanation;
import org.weir.api.RouteGain;
import org.weir.api.RouteInfo;
import org.weir.api.WeirException;

/** Which flows move. The link from 1 to 2 has 20 Mbit/s, and so has a detour over 3. */
class RouterTest {

    private static final List<Integer> DIRECT = List.of(1, 2);
    private static final List<Integer> DETOUR = List.of(1, 3, 2);
    private static final String ONLY_A = "{'name': 'a', 'match': {'intentKey': 'a'}, 'route': 'best'";

    private final Mesh mesh = new Mesh().link(1, 2, 20).link(1, 3, 20).link(3, 2, 20);
    private final Routes routes = new Routes(mesh);
    private final Scene scene = routes.scene.classes(ONLY_A + "}");

    private void crowd(Constraint... ofA) {
        mesh.flow("a", DIRECT, ofA);
        mesh.flow("b", DIRECT);
    }

    private Explanation explain(String id) {
        return routes.report().addTo(new AllocationReport(scene.allocation, scene.reports()).explain(id));
    }

    @Test
    void nothingMovesWithoutARouteButTheGainIsKnown() {
        crowd();
        scene.classes("");

        RouteGain gain = routes.run(3).gainIfAllMoved();

        assertThat(routes.given()).isEmpty();
        assertThat(explain("a").flow().route()).isNull();
        assertThat(gain.moves()).isOne();
        assertThat(gain.possibleThroughput()).isCloseTo(40, withinPercentage(0.5));
        assertThat(gain.meanRateGain()).isCloseTo(1, withinPercentage(1));
        assertThat(gain.unsureArcs()).isZero();
    }

    @Test
    void theGainCountsTheArcsOfItsDetoursThatHaveOnlyAPortSpeed() {
        crowd();
        scene.classes("");
        routes.run(1);
        mesh.capacities.keySet().forEach(id ->
                scene.changeArc(id, arc -> arc.capacitySource(CapacitySource.PORT_SPEED)));

        assertThat(routes.run(1).gainIfAllMoved().unsureArcs()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"utility", "maxMin"})
    void oneOfTwoFlowsTakesTheDetour(String fairness) {
        crowd();
        scene.policy = Scene.policy("{'fairness': '" + fairness + "', 'classes': [" + ONLY_A + "}]}");

        routes.run(2);

        assertThat(routes.ways("a")).containsExactly(DETOUR);
        assertThat(List.of(scene.limit("a"), scene.limit("b"))).allMatch(limit -> limit > 19.9);
        assertThat(explain("a").text()).contains("Weir routes it over of:1/3 > of:3/2 > of:2/101, in place of"
                + " of:1/2 > of:2/101.");
        assertThat(explain("a").flow().route().gain()).isCloseTo(2 * Math.log(2), withinPercentage(1));
    }

    @Test
    void limitsRiseOnlyOnceTheRouteIsEnteredAndARouteThatIsNeverConfirmedIsGivenUp() {
        crowd();
        routes.switches = route -> new RouteProgress.Builder().entered(false);

        routes.run(3);
        assertThat(explain("a").flow().route().state()).isEqualTo(RouteInfo.State.MOVING);
        assertThat(scene.limit("b")).isCloseTo(10, withinPercentage(1));

        assertThat(routes.run(5).given()).isEmpty();
        assertThat(explain("a").flow().route().reason()).isEqualTo("the switches did not confirm its route");
    }

    @ParameterizedTest
    @CsvSource({"5.3, false", "5.8, true"})
    void aMoveMustBeWorthATenthOfTheFlowsRate(double detour, boolean moves) {
        mesh.link(1, 3, detour);
        crowd();

        // The rates would go from 10 and 10 to the detour's and 20.
        assertThat(routes.run(2).given().containsKey("a")).isEqualTo(moves);
    }

    @Test
    void aFlowWithAllThatItWantsStaysOnAnEmptyLink() {
        mesh.flow("a", DIRECT);
        mesh.link(1, 3, 100).link(3, 2, 100);
        scene.classes(ONLY_A + ", 'cap': 15}");

        assertThat(routes.run(3).given()).isEmpty();
    }

    @Test
    void noMoveTakesFromAHigherTierOrAGuarantee() {
        mesh.link(1, 2, 2);
        crowd();
        mesh.flow("c", List.of(3, 2));

        scene.classes(ONLY_A + ", 'guarantee': 1}, {'name': 'c', 'match': {'intentKey': 'c'}, 'guarantee': 20}");
        assertThat(routes.run(2).given()).isEmpty();
        scene.classes(ONLY_A + ", 'guarantee': 1}, {'name': 'c', 'match': {'intentKey': 'c'}, 'priority': 1}");
        assertThat(routes.run(2).given()).isEmpty();
        scene.classes(ONLY_A + ", 'guarantee': 1}");
        assertThat(routes.run(2).given()).containsKey("a");
    }

    @Test
    void maxExtraHopsBoundsARouteAndEndsOneThatIsTooLong() {
        crowd();
        assertThat(routes.run(2).given()).containsKey("a");

        scene.classes(ONLY_A + ", 'maxExtraHops': 0}");

        assertThat(routes.run(1).given()).isEmpty();
    }

    static Stream<Constraint> constraintsAgainstSwitchThree() {
        return Stream.of(new ObstacleConstraint(device(3)), new LatencyConstraint(Duration.ofNanos(50)),
                new LinkTypeConstraint(false, Link.Type.TUNNEL), new WaypointConstraint(device(5)));
    }

    @ParameterizedTest
    @MethodSource("constraintsAgainstSwitchThree")
    void aRouteObeysItsIntentsConstraints(Constraint constraint) {
        mesh.link(1, 3, 40, constraint instanceof LinkTypeConstraint ? Link.Type.TUNNEL : Link.Type.DIRECT,
                DefaultAnnotations.builder().set("latency", "100").build());
        mesh.link(3, 2, 40).link(1, 5, 10).link(5, 2, 20).link(1, 4, 20).link(4, 5, 20).cut(1, 2);
        mesh.flow("a", List.of(1, 5, 2), constraint);

        assertThat(routes.run(2).ways("a")).containsExactly(List.of(1, 4, 5, 2));
    }

    @Test
    void anIntentThatIsTiedToItsPathStaysWithTheReason() {
        mesh.flow("a", DIRECT, ProtectionConstraint.protection());
        mesh.flow("b", DIRECT, new BandwidthConstraint(Bandwidth.mbps(1)));
        scene.classes("{'name': 'all', 'match': {}, 'route': 'best'}");

        assertThat(routes.run(2).given()).isEmpty();
        assertThat(explain("a").text()).contains(
                "It stays on its intent's path: its intent is protected, and has its own backup path.");
        assertThat(explain("b").flow().route().reason()).contains("booked its bandwidth");
    }

    @Test
    void evenALightFlowLeavesALinkThatHasErrors() {
        mesh.flow("a", DIRECT);
        scene.classes(ONLY_A + ", 'cap': 1}");
        assertThat(routes.run(1).given()).isEmpty();

        scene.changeArc(arc(1, 2), arc -> arc.packets(10_000).errors(500));

        assertThat(routes.run(2).ways("a")).containsExactly(DETOUR);
    }

    @Test
    void aSearchThatRanOutOfTimeAsksForMoreUntilItHasSeenEveryFlow() {
        mesh.cut(1, 3);
        crowd();
        scene.classes("{'name': 'all', 'match': {}, 'route': 'best'}");
        routes.hurried = true;

        assertThat(routes.run(1).router.hasBacklog()).isTrue();
        for (int cycle = 0; cycle < 15; cycle++) {
            assertThat(routes.run(1).router.hasBacklog()).isFalse();
        }
    }

    @Test
    void twoFlowsMoveTogetherWhereNeitherGainsAlone() {
        mesh.link(3, 4, 20).link(4, 2, 20).flow("c", List.of(3, 2));
        crowd();
        scene.classes(ONLY_A + ", 'maxExtraHops': 1}");
        assertThat(routes.run(2).given()).isEmpty();

        scene.classes(ONLY_A + ", 'maxExtraHops': 1}, {'name': 'c', 'match': {'intentKey': 'c'}, 'route': 'best',"
                + " 'cap': 19.9}");

        assertThat(routes.run(2).ways("a")).containsExactly(DETOUR);
        assertThat(routes.ways("c")).containsExactly(List.of(3, 4, 2));
        assertThat(routes.given().values()).allMatch(route -> route.gain() > 1.38);
    }

    @Test
    void aRefusedArcIsLeftOutOfTheNextRoute() {
        mesh.link(1, 4, 15).link(4, 2, 15);
        crowd();
        routes.switches = route -> route.paths().get(0).contains(arc(1, 3))
                ? new RouteProgress.Builder().entered(false).fault(RouteFault.of("a firewall", arc(1, 3)))
                : new RouteProgress.Builder().entered(true);

        assertThat(routes.run(3).ways("a")).containsExactly(List.of(1, 4, 2));
        assertThat(explain("a").text()).contains("What last stood in its way: a firewall.");
    }

    @Test
    void aRouteThatIsRefusedOnALinkOfTheIntentsDoesNotKeepTheFlowFromTheOthers() {
        mesh.link(5, 1, 100).link(5, 4, 15).link(4, 2, 15);
        mesh.flow("a", List.of(5, 1, 2));
        mesh.flow("b", DIRECT);
        routes.switches = route -> route.paths().get(0).contains(arc(5, 1))
                ? new RouteProgress.Builder().entered(false).fault(RouteFault.of("another intent", arc(5, 1)))
                : new RouteProgress.Builder().entered(true);

        routes.run(3);

        for (int second = 0; second < 100; second++) {
            assertThat(routes.run(1).routing.of("a").inUse().paths()).map(Mesh::switchesOf)
                    .containsExactly(List.of(5, 4, 2));
        }
    }

    @Test
    void noRouteIsChosenWhoseRulesCouldMakeALoopWithThoseOfTheRouteInUse() {
        Flow flow = mesh.flow("a", List.of(1, 2, 3, 4, 5));
        List<ArcId> inUse = Mesh.over(flow, 1, 2, 3, 4, 7, 8, 11, 5);
        List<ArcId> reversing = Mesh.over(flow, 1, 9, 7, 8, 2, 3, 10, 5);

        assertThat(Candidates.keepsOrder(reversing, List.of(flow.path()))).isTrue();
        assertThat(Candidates.keepsOrder(reversing, List.of(flow.path(), inUse))).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"1", "3"})
    void aRouteThatIsRefusedWhenTheFlowGoesBackToItIsGivenUp(int nextRoutePartsAt) {
        mesh.link(1, 3, 100);
        crowd();
        assertThat(routes.run(2).ways("a")).containsExactly(DETOUR);
        mesh.link(nextRoutePartsAt, 4, 100).link(4, 2, 100);
        long first = routes.given().get("a").serial();
        routes.switches = route -> route.serial() == first ? new RouteProgress.Builder().entered(true)
                : new RouteProgress.Builder().entered(false)
                        .fault(RouteFault.of("a firewall", route.paths().get(0).get(1)));

        assertThat(routes.run(12).ways("a")).doesNotContain(DETOUR);
        assertThat(routes.routing.of("a").inUse()).isNull();
    }

    @Test
    void aNewLeaderKeepsTheRoutesThatItFinds() {
        crowd();
        Map<String, Route> before = routes.run(2).given();

        routes.routing = Routing.NONE;

        assertThat(routes.run(20).given()).isEqualTo(before);
    }

    @Test
    void aRouteEndsWithItsLinkOrItsIntent() {
        crowd();
        Route first = routes.run(2).given().get("a");
        mesh.flow("a", DIRECT);
        assertThat(routes.run(2).given().get("a").intentId()).isNotEqualTo(first.intentId());

        mesh.cut(3, 2);
        assertThat(routes.run(1).given()).isEmpty();
    }

    @Test
    void aSplitFollowsTheRoomOfItsPaths() {
        mesh.link(1, 3, 10).flow("a", DIRECT);
        scene.classes("{'name': 'a', 'match': {}, 'route': 'split'}");

        assertThat(routes.run(2).ways("a")).containsExactly(DIRECT, DETOUR);
        assertThat(scene.limit("a")).isCloseTo(30, withinPercentage(0.5));
        assertThat(routes.given().get("a").buckets()).hasSize(32).filteredOn(path -> path == 1).hasSize(11);
    }

    @Test
    void aSkewedHashIsCorrectedByMovingFewBuckets() {
        mesh.flow("a", DIRECT);
        scene.classes("{'name': 'a', 'match': {}, 'route': 'split'}");
        List<Integer> even = routes.run(2).given().get("a").buckets();

        routes.switches = route -> new RouteProgress.Builder().entered(true).addCarried(30, 10);
        List<Integer> corrected = routes.run(1).given().get("a").buckets();

        assertThat(IntStream.range(0, 32).filter(bucket -> !even.get(bucket).equals(corrected.get(bucket))))
                .hasSize(5).allMatch(bucket -> corrected.get(bucket) == 1);
    }

    @ParameterizedTest
    @CsvSource({"1, 15", "20, 20"})
    void aSkewedFlowIsSlowedToSpareOthersButNotBelowItsGuarantee(double guarantee, double limit) {
        mesh.flow("a", DIRECT);
        mesh.flow("b", List.of(3, 2));
        scene.classes("{'name': 'a', 'match': {'intentKey': 'a'}, 'route': 'split', 'guarantee': " + guarantee + "},"
                + "{'name': 'b', 'match': {}, 'cap': 5}");
        assertThat(routes.run(2).limits.get("a").rate()).isCloseTo(35, withinPercentage(1));

        routes.switches = route -> new RouteProgress.Builder().entered(true).addCarried(0, 20);

        assertThat(routes.run(1).limits.get("a").rate()).isCloseTo(limit, withinPercentage(1));
    }

    @Test
    void theExampleOfTheDocsIsAccepted() throws IOException {
        String example = Files.readString(Path.of("../../docs/examples/routes.json"));

        assertThat(Files.readString(Path.of("../../docs/routes.md"))).contains(example);
        assertThat(Policy.parse(new ObjectMapper().readTree(example).at("/apps/org.weir.app/weir").toString())
                .classes()).map(TrafficClass::route).containsExactly(RouteMode.SPLIT, RouteMode.INTENT, RouteMode.BEST);
    }

    @Test
    void oneConnectionIsNotSplitForLong() {
        mesh.flow("a", DIRECT);
        scene.classes("{'name': 'a', 'match': {}, 'route': 'split'}");
        routes.switches = route -> new RouteProgress.Builder().entered(true).addCarried(20, 0);

        assertThat(routes.run(20).given()).isEmpty();
        assertThat(explain("a").flow().route().reason()).contains("too few, or too unequal");
    }

    @Test
    void aSwitchWithoutSelectGroupsGetsTheBestSinglePath() {
        mesh.link(1, 3, 40).link(3, 2, 40).flow("a", DIRECT);
        scene.classes("{'name': 'a', 'match': {}, 'route': 'split'}");
        routes.switches = route -> new RouteProgress.Builder().entered(!route.splits());

        assertThat(routes.run(40).ways("a")).containsExactly(DETOUR);
        assertThat(explain("a").flow().route().reason()).contains("of:1 did not take a select group");
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 12));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void movesOnlyGainAndComeToAnEnd(int seed) {
        Random random = new Random(seed);
        Routes many = new Routes(Mesh.random(random, 7));
        many.scene.classes("{'name': 'all', 'match': {}, 'route': '" + (seed % 3 == 0 ? "split" : "best") + "'}");
        IntStream.range(0, 10).forEach(flow -> many.mesh.flow("f" + flow, random, 7));

        double utility = Double.NEGATIVE_INFINITY;
        for (int cycle = 0; cycle < 30; cycle++) {
            double next = many.run(1).scene.allocation.solution().utility();
            assertThat(next).isGreaterThan(utility - 0.01);
            utility = next;
        }

        Map<String, Route> settled = many.given();
        assertThat(many.run(12).given()).isEqualTo(settled);
        settled.forEach((id, route) -> assertThat(many.ways(id)).allSatisfy(way ->
                assertThat(way).doesNotHaveDuplicates().hasSizeLessThanOrEqualTo(route.replaced().size() + 1)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', value = {
        "utility | 'route': 'fastest' | classes[0].route: ",
        "utility | 'route': 1 | classes[0].route: ",
        "utility | 'maxExtraHops': 1 | classes[0].maxExtraHops: has no effect",
        "utility | 'route': 'best', 'maxExtraHops': -1 | classes[0].maxExtraHops: ",
        "utility | 'route': 'best', 'maxExtraHops': 1.5 | classes[0].maxExtraHops: ",
        "utility | 'route': 'best', 'exempt': true | exempt",
        "maxMin | 'route': 'split' | classes[0].route: must be intent or best"})
    void aWrongRouteIsRefusedWithItsPlace(String fairness, String fields, String message) {
        assertThatThrownBy(() -> Scene.policy("{'fairness': '" + fairness + "', 'classes': [{'name': 'a', 'match': {}, "
                + fields + "}]}")).isInstanceOf(WeirException.class).hasMessageContaining(message);
    }
}
