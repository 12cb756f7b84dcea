package org.weir.agent.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.ArgumentMatchers;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.weir.agent.cluster.FakeCluster;
import org.weir.agent.model.Arc;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.Flow;
import org.weir.agent.model.Limit;
import org.weir.agent.model.MeterState;
import org.weir.agent.model.Observation;
import org.weir.agent.model.SampleSource;
import org.weir.agent.model.Settings;
import org.weir.agent.model.SwitchReport;
import org.weir.agent.model.Traffic;
import org.weir.agent.policy.Policy;
import org.weir.api.ArcInfo.CapacitySource;
import org.weir.api.Cycle;
import org.weir.api.FlowChange;
import org.weir.api.FlowInfo;
import org.weir.api.OptimizeRequest;
import org.weir.api.Proposal;
import org.weir.api.Query;
import org.weir.api.Status;
import org.weir.api.WeirException;

/** A leader with the real planner and solver, on a network of two flows that share one arc of 10 Mbit/s. */
class LeaderServiceTest {

    private static final ConnectPoint PORT = ConnectPoint.deviceConnectPoint("of:1/1");
    private static final ArcId ARC = ArcId.toEdge(PORT);
    private static final OptimizeRequest NOW = new OptimizeRequest.Builder().build();

    private final FakeCluster cluster = new FakeCluster();
    private final ScheduledExecutorService executor = mock(ScheduledExecutorService.class);
    private final Node node = mock(Node.class);
    private final Map<DeviceId, SwitchReport> reports =
            new HashMap<>(Map.of(PORT.deviceId(), new SwitchReport.Builder().meterRoom(9).build()));
    private final List<List<Limit>> enforced = new ArrayList<>();
    private final Map<String, Flow> flows = new LinkedHashMap<>(Map.of("f", flow("f"), "g", flow("g")));
    private Settings settings = new Settings.Builder().followDemand(false).budget(Duration.ofMinutes(1)).build();
    private Traffic offered = Traffic.UNKNOWN;
    private int flaps;
    private LeaderService term;

    @BeforeEach
    void lead() {
        when(executor.submit(ArgumentMatchers.<Callable<Object>>any())).thenAnswer(call -> {
            var task = new FutureTask<Object>(call.getArgument(0));
            task.run();
            return task;
        });
        when(node.settings()).thenAnswer(call -> settings);
        when(node.policy()).thenReturn(Policy.none());
        when(node.samples()).thenReturn(mock(SampleSource.class));
        when(node.catalog()).thenReturn(device -> flows);
        when(node.reports(any())).thenReturn(reports);
        when(node.observe(any())).thenAnswer(call -> observation(call.getArgument(0)));
        when(node.enforce(any())).thenAnswer(call -> {
            enforced.add(call.<Map<DeviceId, List<Limit>>>getArgument(0).get(PORT.deviceId()));
            return CompletableFuture.completedFuture(null);
        });
        term = begin("a", 1);
    }

    @Test
    void aCycleHandsOverItsLimitsAndAnUnchangedOneHandsOverNothing() {
        Cycle first = term.optimize(NOW);
        Cycle second = term.optimize(NOW);

        assertThat(first).extracting(Cycle::status, Cycle::flows, Cycle::metersChanged, Cycle::applied)
                .containsExactly("optimal", 2, 2, true);
        assertThat(first.utility()).isCloseTo(2 * Math.log(5), within(0.01));
        assertThat(second.metersChanged()).isZero();
        assertThat(enforced).hasSize(1);
        assertThat(enforced.get(0)).allSatisfy(limit -> assertThat(limit.rate()).isCloseTo(5, within(0.02)));
        assertThat(term.history()).containsExactly(first, second);
    }

    @Test
    void aPauseHoldsTheLimitsAndOutlivesItsLeader() {
        term.optimize(NOW);
        term.pause();
        flows.remove("g");
        LeaderService next = begin("b", 2);

        assertThat(next.optimize(NOW).applied()).isFalse();
        assertThat(next.status().mode()).isEqualTo(Status.Mode.PAUSED);
        assertThat(enforced).hasSize(1);
        next.resume();
        assertThat(next.optimize(NOW).metersChanged()).isEqualTo(2);
    }

    @Test
    void aDryRunComputesAndHandsOverNothing() {
        settings = new Settings.Builder().from(settings).dryRun(true).build();

        assertThat(term.optimize(NOW)).extracting(Cycle::flows, Cycle::applied).containsExactly(2, false);
        assertThat(enforced).isEmpty();
    }

    @Test
    void aNewLeaderGoesOnFromTheStoredPricesAndTheOldOneIsIgnored() {
        Cycle cold = term.optimize(NOW);

        Cycle warm = begin("b", 2).optimize(NOW);

        assertThat(warm.number()).isEqualTo(cold.number() + 1);
        assertThat(warm.iterations()).isLessThan(cold.iterations());
        assertThat(cluster.state("b").read().prices().get(ARC.toString())).isCloseTo(0.2, within(0.01));
        assertThat(term.optimize(NOW).applied()).isFalse();
    }

    @Test
    void aCycleStartsFromTheLastSolutionUnlessItIsToldToStartCold() {
        int cold = term.optimize(NOW).iterations();

        assertThat(term.optimize(NOW).iterations()).isLessThan(cold);
        assertThat(term.optimize(new OptimizeRequest.Builder().cold(true).build()).iterations()).isEqualTo(cold);
    }

    @Test
    void aNewLeaderKeepsDemandLearntRiskAndHistory() {
        settings = new Settings.Builder().from(settings).followDemand(true).build();
        offered = Traffic.of(2, 1, 5000);
        Cycle first = term.optimize(NOW);
        flaps = 3;
        Cycle second = term.optimize(NOW);
        offered = Traffic.UNKNOWN;
        flaps = 0;

        LeaderService next = begin("b", 2);
        Cycle third = next.optimize(NOW);

        Query all = new Query.Builder().build();
        assertThat(next.history()).containsExactly(first, second, third);
        assertThat(next.flows(all).items()).allSatisfy(flow -> assertThat(flow.demand()).isEqualTo(2.06));
        assertThat(next.arcs(all).items().get(0).targetLoad()).isEqualTo(0.75);
    }

    @Test
    void aSwitchWithNoMasterKeepsItsLimits() {
        term.optimize(NOW);
        reports.clear();
        flows.put("new", flow("new"));

        assertThat(term.optimize(NOW).metersChanged()).isZero();
        assertThat(term.status().warnings()).anyMatch(warning -> warning.contains("No master of of:1"))
                .noneMatch(warning -> warning.contains("room for"));
        assertThat(term.explain("new").flow().reason()).isEqualTo("no master of of:1 answers");
    }

    @ParameterizedTest
    @ValueSource(strings = {"observe", "enforce"})
    void anExceptionInAStageIsReportedAndTheNextCycleRecovers(String stage) {
        RuntimeException fault = new IllegalStateException("broken");
        if (stage.equals("observe")) {
            doThrow(fault).doAnswer(call -> observation(call.getArgument(0))).when(node).observe(any());
        } else {
            doThrow(fault).doReturn(CompletableFuture.completedFuture(null)).when(node).enforce(any());
        }

        assertThatThrownBy(() -> term.optimize(NOW)).hasMessageContaining(stage + " stage");
        assertThat(term.status().warnings()).anyMatch(warning -> warning.contains("broken"));
        assertThat(term.optimize(NOW).metersChanged()).isEqualTo(2);
        assertThat(term.status().warnings()).noneMatch(warning -> warning.contains("broken"));
        assertThat(term.status().failedCycles()).isEqualTo(1);
    }

    @Test
    void aPureStageThatThrowsLeavesNoMemoryToFailOnAgain() {
        Cycle cold = term.optimize(NOW);
        Settings sound = settings;
        settings = new Settings.Builder().from(settings).gap(-1).build();

        assertThatThrownBy(() -> term.optimize(NOW)).hasMessageContaining("solve stage");
        settings = sound;
        assertThat(term.optimize(NOW)).extracting(Cycle::number, Cycle::iterations)
                .containsExactly(2L, cold.iterations());
    }

    @Test
    void aPreviewAnswersAndChangesNothing() {
        term.optimize(NOW);
        Query all = new Query.Builder().build();

        assertThat(term.preview(new Proposal.Builder().putCapacities(ARC.toString(), "30M").build(), all).items())
                .hasSize(2).allSatisfy(change -> assertThat(change.proposedRate()).isCloseTo(15, within(0.05)));
        assertThat(enforced).hasSize(1);
        assertThat(term.arcs(all).items().get(0).capacity()).isEqualTo(10);
        assertThatThrownBy(() -> term.preview(new Proposal.Builder().putCapacities("x", "1").build(), all))
                .hasMessage("capacities[\"x\"]: there is no such arc");
    }

    @Test
    void aPreviewTriesATreeAndLeavesTheOneInForce() {
        term.optimize(NOW);
        String tree = "{'fairness': 'maxMin', 'groups': [{'name': 'g', 'cap': 3}], 'classes':"
                + "[{'name': 'c', 'match': {}, 'group': 'g', 'priority': 1}]}";

        assertThat(term.preview(new Proposal.Builder().policy(tree.replace('\'', '"')).build(),
                new Query.Builder().build()).items()).hasSize(2).allMatch(change -> change.proposedLimit() == 1.5);
        assertThat(term.groups().nodes()).singleElement().matches(all -> all.name().isEmpty() && all.flows() == 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"intent", "best"})
    void aPreviewWarnsOfWhatMatchesNothingWhicheverFlowsItLists(String route) {
        term.optimize(NOW);
        String policy = "{'links': {'edge-of:9/9': {'capacity': 1}}, 'classes': [{'name': 'typo', 'match':"
                + "{'intentKey': 'ff'}}, {'name': 'right', 'match': {'intentKey': 'g'}, 'route': '" + route + "'}]}";

        assertThat(term.preview(new Proposal.Builder().policy(policy.replace('\'', '"')).build(),
                new Query.Builder().search("nothing").build()).warnings()).containsExactly(
                "Class typo matches no flow", "Link edge-of:9/9 of the policy matches no arc that is up");
        assertThat(term.preview(new Proposal.Builder().build(), new Query.Builder().build()).warnings()).isEmpty();
        assertThat(term.status().warnings()).isEmpty();
    }

    @Test
    void aPreviewKeepsTheFlowsThatAreInAState() {
        term.optimize(NOW);
        reports.put(PORT.deviceId(), new SwitchReport.Builder().meterRoom(9)
                .putMeters("f", new MeterState.Builder().phase(MeterState.Phase.METERED).limit(5).build()).build());
        Proposal same = new Proposal.Builder().build();

        assertThat(term.preview(same, new Query.Builder().state(FlowInfo.State.METERED).build()).items())
                .map(FlowChange::id).containsExactly("f");
        assertThat(term.preview(same, new Query.Builder().state(FlowInfo.State.PENDING).build()).items())
                .map(FlowChange::id).containsExactly("g");
    }

    @Test
    void aBadBudgetIsRefusedByName() {
        assertThatThrownBy(() -> term.optimize(new OptimizeRequest.Builder().budget("soon").build()))
                .isInstanceOf(WeirException.class).hasMessageStartingWith("budget: \"soon\" is not a time");
    }

    private LeaderService begin(String leader, long number) {
        cluster.elect(leader, number, "a", "b");
        return new LeaderService(number, node, cluster.election(leader), cluster.state(leader), executor);
    }

    private Observation observation(UnaryOperator<Map<DeviceId, SwitchReport>> complete) {
        return new Observation.Builder().timeMillis(1).flows(flows.values()).switches(complete.apply(reports))
                .offered(Collections.nCopies(flows.size(), offered))
                .addArcs(new Arc.Builder().id(ARC).capacity(10).capacitySource(CapacitySource.PORT_CONFIG)
                        .flaps(flaps).build())
                .build();
    }

    private static Flow flow(String id) {
        return new Flow.Builder().id(id).app("app").intentKey(id).ingress(PORT).addPath(ARC)
                .rule(DefaultFlowRule.builder().forDevice(PORT.deviceId()).withCookie(1).withPriority(1)
                        .withSelector(DefaultTrafficSelector.emptySelector()).makePermanent().build())
                .build();
    }
}
