package org.weir.agent.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.weir.agent.plan.Scene.link;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.weir.agent.allocate.Allocation;
import org.weir.agent.model.Flow;
import org.weir.agent.model.SkippedIntent;
import org.weir.agent.plan.Scene;
import org.weir.api.ArcInfo;
import org.weir.api.Explanation;
import org.weir.api.FlowChange;
import org.weir.api.FlowInfo;
import org.weir.api.FlowInfo.State;
import org.weir.api.Query;
import org.weir.api.WeirException;

class AllocationReportTest {
    private static final Query ALL = query().build();

    private final Scene scene = new Scene(20, 10).flows("video", "plain", "control").flow("idle", 1, 2);

    private static Query.Builder query() {
        return new Query.Builder();
    }

    private AllocationReport report() {
        return new AllocationReport(scene.allocation, scene.reports());
    }

    private List<String> ids(Query.Builder query) {
        return List.of(report().flows(query.build()).items().stream().map(FlowInfo::id).toArray(String[]::new));
    }

    @BeforeEach
    void runCycles() {
        scene.classes("{'name': 'Movies', 'match': {'intentKey': 'video'}, 'weight': 3, 'guarantee': 2},"
                + "{'name': 'ops', 'match': {'intentKey': 'control'}, 'exempt': true}");
        scene.skipped.add(new SkippedIntent.Builder().id("skipped").app("org.example").intentKey("optical")
                .reason("it carries no packets").build());
        scene.cycle().sends("video", 40).sends("plain", 30).sends("control", 4).sends("idle", 0).cycle();
    }

    @Test
    void listsFlowsWithTheirStates() {
        assertThat(ids(query())).containsExactly("control", "idle", "plain", "skipped", "video");
        assertThat(report().count(State.METERED)).isEqualTo(3);
        assertThat(report().count(State.UNMETERED)).isEqualTo(2);
        assertThat(new AllocationReport(scene.allocation, Map.of()).count(State.PENDING)).isEqualTo(3);

        FlowInfo video = report().explain("video").flow();
        assertThat(video.limit()).isEqualTo(video.appliedLimit()).isCloseTo(12, withinPercentage(0.5));
        assertThat(video.demand()).isNull();
        assertThat(video.source()).isEqualTo("10.0.0.1");
        assertThat(video.bottleneck()).isEqualTo(link(0).toString());
    }

    @Test
    void filtersSortsAndPages() {
        assertThat(ids(query().search("movie"))).containsExactly("video");
        assertThat(ids(query().search("10.0.8.2"))).containsExactly("plain");
        assertThat(ids(query().state(State.UNMETERED))).containsExactly("control", "skipped");
        assertThat(ids(query().arc(link(1).toString()))).containsExactly("idle");
        assertThat(ids(query().sort("limit"))).containsExactly("plain", "idle", "video", "control", "skipped");
        assertThat(ids(query().sort("-limit").offset(1).limit(3))).containsExactly("idle", "plain", "control");
        assertThat(ids(query().offset(Integer.MAX_VALUE))).isEmpty();
        assertThat(report().flows(query().limit(1).build()).total()).isEqualTo(5);
        assertThatThrownBy(() -> ids(query().sort("-speed"))).isInstanceOf(WeirException.class)
                .hasMessageContaining("no field speed").hasMessageContaining("appliedLimit");
    }

    @Test
    void listsArcsAndShowsOnlyFiniteNumbers() throws JsonProcessingException {
        ArcInfo fullest = report().arcs(query().sort("-utilization").build()).items().get(0);

        assertThat(fullest.id()).isEqualTo(link(0).toString());
        assertThat(fullest.unmetered()).isEqualTo(4);
        assertThat(fullest.price()).isCloseTo(0.25, withinPercentage(1));
        assertThat(new ObjectMapper().writeValueAsString(List.of(report().arcs(ALL), report().flows(ALL))))
                .doesNotContain("NaN", "Infinity");
    }

    @Test
    void explainsABottleneck() {
        Explanation video = report().explain("video");

        assertThat(video.boundBy()).isEqualTo("bottleneck");
        assertThat(video.sharedWith()).containsExactlyInAnyOrder("plain", "control");
        assertThat(String.join(" ", video.text())).contains("Its limit is ", "class Movies, with weight 3",
                "may want more", "guarantees it 2 Mbit/s", "unmetered traffic takes 4 Mbit/s", "control (4 Mbit/s)",
                "100% scarcity and 0% risk");
    }

    @Test
    void explainsRiskDemandAndTheLackOfAMeter() {
        assertThat(report().explain("idle").boundBy()).isEqualTo("demand");
        assertThat(report().explain("control").text()).contains("It is not metered: its class is exempt.");
        assertThat(report().explain("optical").text()).containsExactly("It is not metered: it carries no packets.");

        scene.firstLink("{'targetLoad': 0.5}").dryCycle();
        assertThat(report().explain("video").boundBy()).isEqualTo("risk");
        assertThat(String.join(" ", report().explain("video").text()))
                .contains("still set to ", "kept near 50%", "0% scarcity and 100% risk");
    }

    @Test
    void refusesToExplainNoFlowOrSeveral() {
        scene.flows.replaceAll((id, flow) -> new Flow.Builder().from(flow).intentKey("same").build());
        scene.cycle();

        assertThatThrownBy(() -> report().explain("same")).hasMessageContaining("4 flows").hasMessageContaining("idle");
        assertThatThrownBy(() -> report().explain("nothing")).isInstanceOfSatisfying(WeirException.class,
                refusal -> assertThat(refusal.kind()).isEqualTo(WeirException.Kind.NOT_FOUND));
    }

    @Test
    void comparesTwoAllocations() {
        AllocationReport now = report();
        Allocation proposed = scene.classes("{'name': 'slow', 'match': {'intentKey': 'idle'}, 'cap': 1}").dryCycle();

        List<FlowChange> changes = now.compare(proposed, query().sort("-change").build()).items();
        assertThat(changes).map(FlowChange::id).startsWith("control", "idle");
        assertThat(changes.get(0).limit()).isNull();
        assertThat(changes.get(1)).extracting(FlowChange::limit, FlowChange::proposedLimit,
                FlowChange::proposedClassName).containsExactly(10.0, 1.0, "slow");
    }

    @Test
    void isEmptyBeforeTheFirstCycle() {
        AllocationReport none = new AllocationReport(Allocation.NONE, Map.of());

        assertThat(none.flows(ALL).items()).isEmpty();
        assertThat(none.arcs(ALL).items()).isEmpty();
        assertThat(Allocation.NONE.limits()).isEmpty();
    }
}
