package org.weir.agent.policy;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.weir.agent.plan.Scene.policy;

import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weir.agent.plan.Scene;
import org.weir.api.WeirException;
import org.weir.solver.Fairness;
import org.weir.solver.Utility;

/** Reading fairness, groups, priorities and steps. */
class SharingPolicyTest {
    private static Policy tree(String groups, String classes) {
        return policy("{'fairness': 'maxMin', 'groups': [" + groups + "], 'classes': [" + classes + "]}");
    }

    private static String list(int count, IntFunction<String> item) {
        return IntStream.range(0, count).mapToObj(item).collect(joining(","));
    }

    @Test
    void groupsMayComeInAnyOrderAndAClassFindsItsLineage() {
        Policy policy = tree("{'name': 'leaf', 'parent': 'top', 'steps': [{'upTo': '2G', 'weight': 5}, {}]},"
                + "{'name': 'top', 'weight': 2, 'cap': '8 Gbit/s'}, {'name': 'free'}",
                "{'name': 'a', 'match': {}, 'group': 'leaf', 'priority': -3},"
                + "{'name': 'b', 'match': {}, 'group': 'free'}").withCapacities(Map.of(Scene.link(0), 5.0));

        assertThat(policy.fairness()).isEqualTo(Fairness.MAX_MIN);
        assertThat(policy.groups()).map(Group::name).containsExactly("top", "leaf", "free");
        assertThat(policy.groups()).map(Group::number).containsExactly(0, 1, 2);
        assertThat(policy.groups()).map(Group::utility).containsExactly(Utility.log(2),
                Utility.steps(new double[] {2000}, new double[] {5, 1}), Utility.log(1));
        assertThat(policy.classes().get(0).groups()).map(Group::cap).containsExactly(Double.POSITIVE_INFINITY, 8000.0);
        assertThat(policy.classes()).map(TrafficClass::priority).containsExactly(-3, 0);
        assertThat(policy.classes()).map(TrafficClass::pooled).containsExactly(true, false);
    }

    @Test
    void aPolicyWithoutThemKeepsItsMeaning() {
        Policy policy = policy("{'fairness': 'utility', 'groups': [], 'classes': [{'name': 'a', 'match': {}}]}");

        assertThat(policy.fairness()).isEqualTo(Policy.none().fairness()).isEqualTo(Fairness.UTILITY);
        assertThat(policy.ranksFlows()).isFalse();
    }

    @Test
    void aClassWeightMultipliesItsSteps() {
        assertThat(tree("", "{'name': 'a', 'match': {}, 'weight': 2, 'utility': {'type': 'steps', 'steps':"
                + "[{'upTo': '500k', 'weight': 10}, {'weight': 1}]}}").classes().get(0).utility(1))
                .isEqualTo(Utility.steps(new double[] {0.5}, new double[] {20, 2}));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', value = {
        "{} | groups[0].name: is missing", "'a' | groups[0]: must be an object",
        "{'name': 'a', 'max': 1} | groups[0]: unknown field \"max\"; the fields are name, parent, weight, steps, cap",
        "{'name': 'a'}, {'name': ' a'} | groups[1].name: an earlier group is also named \"a\"",
        "{'name': 'a', 'parent': 'A'} | groups[0].parent: no group is named \"A\"",
        "{'name': 'a', 'parent': 'a'} | groups[0].parent: the parents form a cycle: \"a\" -> \"a\"",
        "{'name': 'x', 'parent': 'a'}, {'name': 'a', 'parent': 'b'}, {'name': 'b', 'parent': 'a'}"
            + " | groups[2].parent: the parents form a cycle: \"a\" -> \"b\" -> \"a\"",
        "{'name': 'a', 'weight': 0} | groups[0].weight: must be a number from 0.001",
        "{'name': 'a', 'cap': '1k'} | groups[0].cap: 1 kbit/s would cut flows off",
        "{'name': 'a', 'weight': 2, 'steps': [{}]} | groups[0]: give either weight or steps",
        "{'name': 'a', 'steps': []} | groups[0].steps: there must be 1 to 100 steps",
        "{'name': 'a', 'steps': [{'upTo': 5}, {'upTo': 4}, {}]} | groups[0].steps: step 2: upTo must be above",
        "{'name': 'a', 'steps': [{'upTo': 5}]} | groups[0].steps: step 1 is the last, so it takes no upTo",
        "{'name': 'a', 'steps': [{'upTo': '1MB'}, {}]} | groups[0].steps[0].upTo: \"1MB\" is ambiguous"})
    void refusesBadGroups(String groups, String message) {
        assertThatThrownBy(() -> tree(groups, "")).isInstanceOf(WeirException.class).hasMessageStartingWith(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', value = {
        "'group': 'b' | .group: no group is named \"b\"", "'group': ['a'] | .group: must be text",
        "'priority': 1.5 | .priority: must be a whole number from -65535 to 65535, not 1.5",
        "'priority': 'high' | .priority: must be a whole number", "'priority': 65536 | .priority: must be a whole",
        "'priority': -65536 | .priority: must be a whole", "'priority': 1, 'exempt': true | .priority: has no effect",
        "'group': 'a', 'exempt': true | .group: has no effect",
        "'utility': 'linear' | .utility: must be log or steps, because the fairness is maxMin",
        "'utility': {'type': 'steps', 'steps': [{}, {}]} | .utility: step 1 needs an upTo",
        "'utility': {'type': 'steps', 'steps': [{'weight': 0}]} | .utility.steps[0].weight: must be a number",
        "'group': 'a', 'guarantee': 6 | .guarantee: 6 Mbit/s is above the cap of 5 Mbit/s of group \"top\""})
    void refusesABadClassOfATree(String fields, String message) {
        assertThatThrownBy(() -> tree("{'name': 'top', 'cap': 5}, {'name': 'a', 'parent': 'top'}",
                "{'name': 'c', 'match': {}, " + fields + "}")).hasMessageStartingWith("classes[0]" + message);
    }

    @Test
    void groupsNeedMaxMinAndFairnessHasTwoNames() {
        assertThatThrownBy(() -> policy("{'groups': [{'name': 'a'}]}"))
                .hasMessage("groups: a tree of groups needs \"fairness\": \"maxMin\"");
        assertThatThrownBy(() -> policy("{'fairness': 'max-min'}"))
                .hasMessage("fairness: must be utility or maxMin, not \"max-min\"");
    }

    @Test
    void aTreeMayBeSixteenDeepInWhicheverOrderItIsWritten() {
        IntFunction<String> downward = n -> "{'name': " + n + (n == 0 ? "}" : ", 'parent': " + (n - 1) + "}");

        assertThat(tree(list(16, downward), "").groups().get(15).lineage()).hasSize(16);
        assertThat(tree(list(16, n -> downward.apply(15 - n)), "").groups()).hasSize(16);
        assertThatThrownBy(() -> tree(list(17, downward), ""))
                .hasMessage("groups[16].parent: groups may be at most 16 deep");
        assertThatThrownBy(() -> tree(list(1000, n -> downward.apply(999 - n)), ""))
                .hasMessageEndingWith(".parent: groups may be at most 16 deep");
    }

    @Test
    void groupsClassesAndTiersAreBounded() {
        IntFunction<String> ranked = n -> "{'name': " + n + ", 'match': {}, 'priority': " + (65_535 - n) + "}";

        assertThat(tree(list(1000, n -> "{'name': " + n + "}"), list(31, ranked)).groups()).hasSize(1000);
        assertThatThrownBy(() -> tree(list(1001, n -> "{}"), "")).hasMessageStartingWith("groups: there are 1001");
        assertThatThrownBy(() -> tree("", list(1001, n -> "{}"))).hasMessageStartingWith("classes: there are 1001");
        assertThatThrownBy(() -> tree("", list(32, ranked)))
                .hasMessage("classes[31].priority: a policy may have 32 different priorities, 0 among them");
    }
}
