package org.weir.agent.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.weir.agent.plan.Scene.link;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weir.agent.allocate.Allocation;
import org.weir.agent.allocate.Share;
import org.weir.agent.allocate.Share.Bound;
import org.weir.agent.model.Flow;
import org.weir.agent.policy.Group;
import org.weir.format.ProblemReader;
import org.weir.format.ProblemWriter;
import org.weir.solver.Problem;
import org.weir.solver.Solution;
import org.weir.solver.SolveOptions;
import org.weir.solver.Solver;
import org.weir.solver.Status;
import org.weir.solver.WarmStart;

/** Single cycles under tiers, groups and max-min fairness. A class takes the flows whose id begins with its name. */
class SharingTest {
    private static final double ANY = 1000;

    private Scene scene = new Scene(20, 10);
    private String links = "";

    private void share(String fairness, String groups, String... classes) {
        StringBuilder list = new StringBuilder();
        for (String terms : classes) {
            String[] parts = terms.split(": ", 2);
            list.append(list.length() == 0 ? "" : ",").append(
                    "{'name': '" + parts[0] + "', 'match': {'intentKey': '" + parts[0] + "*'}, " + parts[1] + "}");
        }
        scene.policy = Scene.policy("{'fairness': '" + fairness + "', 'groups': [" + groups + "], 'classes': [" + list
                + "], 'links': {" + links + "}}");
    }

    /** Shows each flow's demand in a meter's sample, in the order in which the flows were added. */
    private void demands(double... rates) {
        scene.offers(rates).dryCycle();
    }

    private void assertLimits(double... limits) {
        assertThat(scene.flows.keySet().stream().mapToDouble(scene::limit).toArray())
                .containsExactly(limits, within(0.06));
    }

    private List<Bound> bounds() {
        return List.of(scene.flows.keySet().stream().map(id -> scene.share(id).bound()).toArray(Bound[]::new));
    }

    @Test
    void maxMinGivesALongFlowAsMuchAsAShortOne() {
        scene = new Scene(9, 20).fixedShares().flow("a", 0, 2).flows("b").flow("c", 1, 2).flow("d", 1, 2)
                .flow("e", 1, 2);
        share("maxMin", "", "b: 'weight': 2", "c: 'cap': 4", "d: 'guarantee': 7");
        scene.cycle();

        assertLimits(3, 6, 4, 7, 6);
        assertThat(bounds()).containsExactly(Bound.BOTTLENECK, Bound.BOTTLENECK, Bound.CAP, Bound.GUARANTEE,
                Bound.BOTTLENECK);
        assertThat(scene.share("a").bottleneck().id()).isEqualTo(link(0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"utility", "maxMin"})
    void tiersAreServedInTurnAfterEveryGuarantee(String fairness) {
        scene = new Scene(10, 20).fixedShares().flow("a", 0, 2).flows("b").flow("c", 1, 2).flow("d", 1, 2)
                .flow("e", 1, 2);
        share(fairness, "", "a: 'priority': 2", "b: 'priority': 1, 'guarantee': 2", "c: 'priority': 1",
                "d: 'priority': 1, 'weight': 3");
        scene.cycle();

        assertLimits(8, 2, 3, 9, 0.05);
        assertThat(scene.limit("e")).isEqualTo(0.05);
        assertThat(bounds()).containsExactly(Bound.BOTTLENECK, Bound.GUARANTEE, Bound.BOTTLENECK, Bound.BOTTLENECK,
                Bound.TIER);
    }

    @Test
    void whatAFlowCannotUseGoesToItsSiblings() {
        scene = new Scene(1, 20).fixedShares().flow("r1", 0, 2).flow("r2", 1, 2).flow("heavy", 1, 2).flow("b", 1, 2);
        share("maxMin", "{'name': 'red'}, {'name': 'blue'}", "r: 'group': 'red'",
                "heavy: 'group': 'red', 'weight': 2", "b: 'group': 'blue'");
        scene.cycle();

        assertLimits(1, 3, 6, 10);
    }

    @Test
    void aGroupsShareCountsAllItsPaths() {
        scene = new Scene(12, 12).fixedShares().flows("r1").flow("r2", 1, 2).flows("b");
        share("maxMin", "{'name': 'red'}, {'name': 'blue'}", "r: 'group': 'red'", "b: 'group': 'blue'");
        scene.cycle();

        assertLimits(4, 12, 8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"utility", "maxMin"})
    void anIdleFlowIsOpenToWhatItsTierWouldGiveIt(String fairness) {
        scene.flows("top", "mid-busy", "mid-idle", "low-busy", "low-idle", "top-idle");
        share(fairness, "", "top: 'priority': 5", "mid: 'priority': 2", "low: 'guarantee': 1");
        demands(4, 0, 0, ANY, 0, 0);
        assertLimits(19, 15, 15, 15.38, 7.69, 19);

        demands(4, ANY, 0, ANY, 0, 0);
        assertLimits(19, 14.38, 7.19, 1, 1, 19);
        assertThat(scene.share("low-idle").outranked()).isTrue();
        assertThat(scene.share("mid-idle").outranked()).isFalse();
    }

    @Test
    void aFlowThatWakesOnAFreeArcTakesNothingFromAHigherTierOrAReservedGuarantee() {
        scene.flows("top", "kept", "idle");
        share("utility", "", "top: 'priority': 1", "kept: 'guarantee': 5, 'reserved': true");
        demands(6, 0, 0);

        assertLimits(15, 14, 9);
        assertThat(bounds()).containsOnly(Bound.DEMAND);
    }

    @ParameterizedTest
    @ValueSource(strings = {"utility", "maxMin"})
    void aHigherTiersHeadroomSlowsNobody(String fairness) {
        scene.flows("top", "low");
        share(fairness, "", "top: 'priority': 1");
        scene.sends("top", 15).sends("low", 3).cycle();

        assertLimits(19.95, 5);
        assertThat(bounds()).containsOnly(Bound.DEMAND);
    }

    @RepeatedTest(30)
    void onOneBottleneckAnIdleFlowsLimitIsWhatItGetsWhenItWakes(RepetitionInfo repetition) {
        Random random = new Random(new Random(repetition.getCurrentRepetition()).nextLong());
        scene = new Scene(100).set(settings -> settings.changeThreshold(0))
                .flows("a1", "a2", "b1", "b2", "c1", "c2", "d1", "d2", "sleeper");
        share("maxMin", "{'name': 'top', 'weight': " + (1 + random.nextInt(3)) + "}, {'name': 'x', 'parent': 'top'},"
                + "{'name': 'y', 'parent': 'top', 'steps': [{'upTo': 9, 'weight': 6}, {'upTo': 20, 'weight': 2}, {}]}",
                "a: 'group': 'x', 'guarantee': 3", "b: 'group': 'y', 'weight': " + (1 + random.nextInt(3)),
                "c: 'group': 'top', 'utility': {'type': 'steps', 'steps': [{'upTo': 4, 'weight': 5}, {}]}");
        double[] rates = IntStream.range(0, 9).mapToDouble(n -> random.nextBoolean() ? ANY : 12 * random.nextDouble())
                .toArray();
        int waking = random.nextInt(7);
        rates[waking] = random.nextInt(2);
        rates[7] = ANY;
        rates[8] = 0;
        String id = List.copyOf(scene.flows.keySet()).get(waking);
        demands(rates);
        double limit = scene.limit(id);

        rates[waking] = ANY;
        demands(rates);
        assertThat(limit).isCloseTo(scene.share(id).rate(), within(0.002));
    }

    @RepeatedTest(10)
    void limitsNeverAddUpToMoreThanAnyCapAboveThemNorFallBelowAFloor(RepetitionInfo repetition) {
        Random random = new Random(repetition.getCurrentRepetition());
        scene.flows("a1", "a2", "b1", "c1", "other").flow("b2", 1, 2).flow("c2", 0, 2);
        share("maxMin", "{'name': 'top', 'cap': 12}, {'name': 'in', 'parent': 'top', 'cap': 7}",
                "a: 'group': 'in', 'totalCap': 5, 'priority': 1", "b: 'group': 'in', 'guarantee': 4",
                "c: 'group': 'top', 'sharedWeight': true");
        for (int cycle = 0; cycle < 20; cycle++) {
            scene.offers(random.doubles(7).map(x -> x < 0.3 ? 0 : x > 0.7 ? ANY : 8 * x - 2).toArray()).cycle();

            assertThat(sumOfLimits(share -> share.trafficClass().name().equals("a"))).isLessThan(5 + 1e-6);
            for (Group group : scene.policy.groups()) {
                assertThat(sumOfLimits(share -> share.trafficClass().groups().contains(group)))
                        .isLessThan(group.cap() + 1e-6);
            }
            assertThat(scene.allocation.shares()).allMatch(share -> share.limit() >= 0.05);
        }
        assertThat(scene.allocation.warnings())
                .containsExactly("Guarantees of 8 Mbit/s do not fit the 7 Mbit/s of group:in, and shrink to 86%");
    }

    private double sumOfLimits(Predicate<Share> counted) {
        return scene.allocation.shares().stream().filter(counted).mapToDouble(Share::limit).sum();
    }

    @ParameterizedTest
    @ValueSource(strings = {"utility", "maxMin"})
    void aTargetLoadIsACapThatTheHigherTierFillsFirstAndOnlyAGuaranteeExceeds(String fairness) {
        scene.fixedShares().flows("top", "low");
        links = "'" + link(0) + "': {'targetLoad': 0.7}";
        share(fairness, "", "top: 'priority': 1, 'cap': 10");
        scene.cycle();
        assertLimits(10, 4);
        assertThat(bounds()).containsExactly(Bound.CAP, Bound.RISK);

        share(fairness, "", "top: 'priority': 1", "low: 'guarantee': 16");
        scene.cycle();
        assertLimits(0.05, 16);
    }

    @Test
    void eachTierPaysForTheLoadThatItAddsToAnUnreliableArc() {
        scene.fixedShares().flows("top", "low");
        links = "'" + link(0) + "': {'nonReliability': {'quadratic': 0.02}}";
        share("utility", "", "top: 'priority': 1");
        scene.cycle();

        assertLimits(4.98, 3.1);
        assertThat(scene.share("top").riskPrice()).isCloseTo(1 / 4.98, within(0.002));
        assertThat(scene.share("low").riskPrice()).isCloseTo(1 / 3.1, within(0.002));
    }

    @Test
    void whatHasNoEffectUnderMaxMinIsFlagged() {
        scene.fixedShares().flows("a").set(settings -> settings.maxNonReliability(0.1));
        share("maxMin", "{'name': 'top'}, {'name': 'in', 'parent': 'top'}, {'name': 'bare'}", "a: 'group': 'in'");
        assertThat(scene.cycle().allocation.warnings()).satisfiesExactly(
                warning -> assertThat(warning).isEqualTo("Group bare has no class below it"),
                warning -> assertThat(warning).contains("no effect under the fairness maxMin"));

        links = "'" + link(0) + "': {'nonReliability': {'linear': 5}}";
        share("maxMin", "");
        scene.set(settings -> settings.maxNonReliability(Double.POSITIVE_INFINITY)).cycle();
        assertLimits(20);
        assertThat(scene.use(link(0)).riskPrice()).isZero();
        assertThat(scene.allocation.warnings()).singleElement().asString().contains("no effect");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSolveThatRunsOutOfTimeSlowsNobodyUnlessSharesAreFixed(boolean followDemand) {
        scene.set(settings -> settings.followDemand(followDemand)).flows("top", "low");
        share("maxMin", "", "top: 'priority': 1, 'cap': 8");
        Plan plan = scene.offers(ANY, ANY).cycle().offers(ANY, ANY).plan();
        Solution stopped = Solver.newton().solve(plan.problem,
                SolveOptions.defaults().withBudget(Duration.ofNanos(1)), WarmStart.none());
        scene.allocation = Allocation.of(plan, stopped);

        assertThat(stopped.status()).isEqualTo(Status.BUDGET);
        assertLimits(followDemand ? new double[] {8, 12} : new double[] {0.05, 0.05});
    }

    @Test
    void aFlowWithNoArcsIsStillHeldByItsGroup() {
        scene.fixedShares().flows("a1", "b1").flows
                .replaceAll((id, flow) -> new Flow.Builder().from(flow).path(List.of()).build());
        share("maxMin", "{'name': 'capped', 'cap': 3}, {'name': 'free'}", "a: 'group': 'capped'", "b: 'group': 'free'");
        scene.cycle();

        assertLimits(3, 1e6);
    }

    @Test
    void theExportedProblemHasTheTreeAndTheSameAnswer() throws IOException {
        scene.fixedShares().flows("a1", "a2", "top", "other");
        share("maxMin", "{'name': 'in', 'parent': 'out', 'cap': 5}, {'name': 'out', 'steps': [{'upTo': 2}, {}]}",
                "a: 'group': 'in'", "top: 'priority': 3, 'cap': 2");
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        ProblemWriter.write(scene.cycle().allocation.plan().problem, json);

        Problem read = ProblemReader.read(new ByteArrayInputStream(json.toByteArray()));
        Solution solved = Solver.newton().solve(read, SolveOptions.defaults(), WarmStart.none());
        assertThat(read.groupMax(1)).isEqualTo(5);
        assertThat(read.arcCount()).isEqualTo(scene.arcs.size());
        assertThat(IntStream.range(0, 4).mapToDouble(solved::rate)).containsExactly(2.5, 2.5, 2.0, 13.0);
    }
}
