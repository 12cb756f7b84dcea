package org.weir.agent.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.weir.agent.allocate.Allocation;
import org.weir.agent.plan.Scene;
import org.weir.api.FlowInfo;
import org.weir.api.GroupNode;
import org.weir.api.GroupTree;
import org.weir.api.Query;
import org.weir.api.Step;

/** What the reports say of tiers, groups and steps. */
class SharingReportTest {
    private static final double ANY = 1000;

    private final Scene scene = new Scene(24).flows("run-1", "run-2", "sync", "plain", "scrap");

    private AllocationReport report() {
        return new AllocationReport(scene.allocation, scene.reports());
    }

    @BeforeEach
    void runCycle() {
        scene.policy = Scene.policy("{'fairness': 'maxMin', 'groups': [{'name': 'physics', 'parent': 'research',"
                + "'steps': [{'upTo': 2, 'weight': 4}, {}]}, {'name': 'spare'}, {'name': 'research', 'weight': 2},"
                + "{'name': 'genomics', 'parent': 'research', 'weight': 3, 'cap': 10}], 'classes': ["
                + "{'name': 'scrap', 'match': {'intentKey': 'scrap'}, 'priority': -1},"
                + "{'name': 'ops', 'match': {'intentKey': 'ops'}, 'exempt': true},"
                + "{'name': 'runs', 'match': {'intentKey': 'run-*'}, 'group': 'physics', 'utility': {'type': 'steps',"
                + "'steps': [{'upTo': 1, 'weight': 9}, {'upTo': 8, 'weight': 2}, {}]}},"
                + "{'name': 'sync', 'match': {'intentKey': 'sync'}, 'group': 'genomics'}]}");
        scene.offers(ANY, 1, ANY, ANY, ANY).cycle();
    }

    @Test
    void theTreeIsDepthFirstAndSaysWhatBindsEachNode() {
        assertThat(report().groups().nodes()).extracting(GroupNode::name, GroupNode::parent, GroupNode::depth,
                GroupNode::priority, GroupNode::weight, GroupNode::flows, GroupNode::boundBy).containsExactly(
                tuple("research", null, 0, null, 2.0, 3, "bottleneck"),
                tuple("physics", "research", 1, null, null, 2, "bottleneck"),
                tuple("runs", "physics", 2, 0, null, 2, "bottleneck"),
                tuple("genomics", "research", 1, null, 3.0, 1, "cap"),
                tuple("sync", "genomics", 2, 0, 1.0, 1, "group-cap"),
                tuple("spare", null, 0, null, 1.0, 0, null),
                tuple("ops", null, 0, null, null, 0, null),
                tuple("", null, 0, 0, 1.0, 1, "bottleneck"),
                tuple("scrap", null, 0, -1, 1.0, 1, "tier"));
    }

    @Test
    void aNodeSumsTheDemandShareAndUseBelowIt() {
        GroupNode research = report().groups().nodes().get(0);
        assertThat(research.demand()).isNull();
        assertThat(research.share()).isCloseTo(2 * 23.95 / 3, within(1e-6));
        assertThat(report().groups().nodes().get(1).steps()).containsExactly(
                new Step.Builder().upTo(2.0).weight(4).build(), new Step.Builder().weight(1).build());

        scene.offers(2, 1, 4, 0, 0).cycle();
        research = report().groups().nodes().get(0);
        assertThat(research.demand()).isCloseTo(7.21, within(1e-6));
        assertThat(research.use()).isEqualTo(7);
        assertThat(research.boundBy()).isEqualTo("demand");
    }

    @Test
    void theTreeSurvivesTheWayBetweenNodes() throws IOException {
        ObjectMapper json = new ObjectMapper();

        assertThat(json.readValue(json.writeValueAsBytes(report().groups()), GroupTree.class))
                .isEqualTo(report().groups());
        assertThat(new AllocationReport(Allocation.NONE, Map.of()).groups().nodes()).isEmpty();
    }

    @Test
    void anExplanationNamesTheGroupTheStepOrTheTier() {
        assertThat(report().explain("sync").boundBy()).isEqualTo("group-cap");
        assertThat(report().explain("sync").text()).containsSubsequence(
                "It is in group genomics, which gets 10 Mbit/s at weight 3, under a cap of 10 Mbit/s.",
                "That is in group research, which gets 15.97 Mbit/s at weight 2.", "The cap of group genomics binds.");
        assertThat(report().explain("run-1").text()).containsSubsequence(
                "It is in group physics, which gets 5.967 Mbit/s in step 2 of 2, with weight 1 from 2 Mbit/s.",
                "A full arc binds.",
                "Its rate of 4.937 Mbit/s lies in step 2 of 3, with weight 2 from 1 Mbit/s up to 8 Mbit/s.");
        assertThat(report().explain("scrap").text()).containsSubsequence(
                "It is in class scrap, with priority -1, weight 1 and log utility.",
                "Higher tiers leave it nothing, so it keeps only enough for its connections to survive.",
                "Priority 0 (runs, sync, flows of no class) goes first, and takes 23.95 Mbit/s of that arc.")
                .noneMatch(sentence -> sentence.contains("price"));
    }

    @Test
    void aHigherTierThatUsesUpAGroupsCapIsNamed() {
        scene.policy = Scene.policy("{'fairness': 'maxMin', 'groups': [{'name': 'g', 'cap': 5}], 'classes': ["
                + "{'name': 'first', 'match': {'intentKey': 'sync'}, 'group': 'g', 'priority': 7},"
                + "{'name': 'then', 'match': {'intentKey': 'scrap'}, 'group': 'g'}]}");
        scene.cycle();

        assertThat(report().explain("scrap").boundBy()).isEqualTo("tier");
        assertThat(report().explain("scrap").text())
                .contains("Priority 7 (first) goes first, and takes 4.95 Mbit/s of the cap of group g.");
    }

    @Test
    void aSearchForAGroupFindsAllFlowsBelowIt() {
        assertThat(report().flows(new Query.Builder().search("research").build()).items()).map(FlowInfo::id)
                .containsExactly("run-1", "run-2", "sync");
    }

    @Test
    void flowsAreFoundByTheirGroupAndSortedByPriority() {
        List<FlowInfo> found = report().flows(new Query.Builder().search("PHYS").build()).items();

        assertThat(found).extracting(FlowInfo::id, FlowInfo::group, FlowInfo::priority)
                .containsExactly(tuple("run-1", "physics", 0), tuple("run-2", "physics", 0));
        assertThat(report().flows(new Query.Builder().sort("priority").build()).items().get(0).id()).isEqualTo("scrap");
    }
}
