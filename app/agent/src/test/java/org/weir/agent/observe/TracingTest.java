package org.weir.agent.observe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.when;
import static org.weir.agent.observe.FakeNetwork.APP;
import static org.weir.agent.observe.FakeNetwork.compiled;
import static org.weir.agent.observe.FakeNetwork.link;
import static org.weir.agent.observe.FakeNetwork.port;
import static org.weir.agent.observe.FakeNetwork.rule;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.onlab.util.Bandwidth;
import org.onosproject.core.GroupId;
import org.onosproject.net.FilteredConnectPoint;
import org.onosproject.net.Link;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultFlowEntry;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flowobjective.DefaultForwardingObjective;
import org.onosproject.net.flowobjective.DefaultNextObjective;
import org.onosproject.net.flowobjective.ForwardingObjective;
import org.onosproject.net.flowobjective.NextObjective;
import org.onosproject.net.flowobjective.Objective;
import org.onosproject.net.group.DefaultGroup;
import org.onosproject.net.group.DefaultGroupBucket;
import org.onosproject.net.group.Group;
import org.onosproject.net.group.GroupBucket;
import org.onosproject.net.group.GroupBuckets;
import org.onosproject.net.intent.FlowObjectiveIntent;
import org.onosproject.net.intent.FlowRuleIntent;
import org.onosproject.net.intent.Intent;
import org.onosproject.net.intent.IntentState;
import org.onosproject.net.intent.MockIdGenerator;
import org.onosproject.net.intent.PathIntent;
import org.onosproject.net.intent.PointToPointIntent;
import org.onosproject.net.intent.constraint.BandwidthConstraint;
import org.weir.agent.model.Flow;
import org.weir.agent.model.SkippedIntent;

/** Which flows the rules of an intent make. */
class TracingTest {

    private static final Link ONE_TWO = link("1/2", "2/1");
    private static final Link ONE_THREE = link("1/3", "3/1");
    private static final Link THREE_TWO = link("3/2", "2/3");

    private final FakeNetwork network = new FakeNetwork();

    @BeforeEach
    void numberIntents() {
        MockIdGenerator.cleanBind();
    }

    @Test
    void eachDirectionIsAFlowWithItsHostLinks() {
        network.install("k", compiled(List.of(ONE_TWO), rule("2/1", 9), rule("1/9", 2)),
                compiled(List.of(link("2/1", "1/2")), rule("2/9", 1), rule("1/2", 9)));

        assertThat(network.paths()).containsExactly("edge-1/9 1/2-2/1 2/9-edge", "edge-2/9 2/1-1/2 1/9-edge");
        assertThat(network.observe().flows()).extracting(Flow::id)
                .containsExactly("org.example/k@of:1/9", "org.example/k@of:2/9");
    }

    @Test
    void aTreeLoadsEachArcOnce() {
        network.install("k", compiled(List.of(ONE_TWO), rule("1/9", 2, 8), rule("2/1", 7, 8)));

        assertThat(network.paths()).containsExactly("edge-1/9 1/2-2/1 2/7-edge 2/8-edge 1/8-edge");
    }

    @Test
    void mergingSourcesAreAFlowEach() {
        network.install("k", compiled(List.of(ONE_TWO), rule("1/9", 2), rule("2/1", 7), rule("2/8", 7)));

        assertThat(network.paths()).containsExactly("edge-1/9 1/2-2/1 2/7-edge", "edge-2/8 2/7-edge");
    }

    @Test
    void anIntentThatNamesNoLinksIsTracedOverTheTopologyAsItIsFound() {
        network.install("k", compiled(List.of(), rule("1/9", 2), rule("2/1", 9)));
        assertThat(network.paths()).hasSize(2);

        network.setLink(ONE_TWO, true);

        assertThat(network.paths()).containsExactly("edge-1/9 1/2-2/1 2/9-edge");
    }

    @Test
    void aProtectedPathFollowsTheLiveBucket() {
        GroupId id = new GroupId(7);
        when(network.services.groups().getGroups(port("1/9").deviceId())).thenReturn(List.of(new DefaultGroup(id,
                port("1/9").deviceId(), Group.Type.FAILOVER, new GroupBuckets(List.of(watching(2), watching(3))))));
        network.setPort("1/2", true, 10);
        network.setPort("1/3", true, 10);
        FlowRule failover = rule("1/9", DefaultTrafficSelector.builder(),
                DefaultTrafficTreatment.builder().group(id).build());
        network.install("k", compiled(List.of(ONE_TWO), rule("2/1", 9)),
                compiled(List.of(ONE_THREE, THREE_TWO), rule("3/1", 2), rule("2/3", 9)),
                new FlowRuleIntent(APP, null, List.of(failover), List.of(), PathIntent.ProtectionType.FAILOVER, null));
        assertThat(network.paths()).containsExactly("edge-1/9 1/2-2/1 2/9-edge");

        network.deadPorts.add(port("1/2"));
        assertThat(network.paths()).containsExactly("edge-1/9 1/3-3/1 3/2-2/3 2/9-edge");
        network.deadPorts.clear();
        assertThat(network.paths()).containsExactly("edge-1/9 1/2-2/1 2/9-edge");

        network.setPort("1/2", false, 10);

        assertThat(network.paths()).containsExactly("edge-1/9 1/3-3/1 3/2-2/3 2/9-edge");
    }

    @Test
    void aFlowObjectiveCountsOnlyWhereTheDriverInstalledItAsOneRule() {
        FlowRule expected = rule("1/9", 8);
        List<Objective> objectives = List.of(
                DefaultForwardingObjective.builder().fromApp(APP).withSelector(expected.selector()).nextStep(1)
                        .withPriority(100).withFlag(ForwardingObjective.Flag.SPECIFIC).add(),
                DefaultNextObjective.builder().fromApp(APP).withId(1).withType(NextObjective.Type.SIMPLE)
                        .addTreatment(expected.treatment()).add());
        Intent intent = network.install("k", new FlowObjectiveIntent(APP, null,
                List.of(expected.deviceId(), expected.deviceId()), objectives, List.of(), null));
        assertThat(network.observe().skipped()).singleElement().extracting(SkippedIntent::reason).asString()
                .contains("the driver of of:1");

        when(network.services.rules().getFlowEntry(expected)).thenReturn(new DefaultFlowEntry(expected));
        network.setState(intent, IntentState.INSTALLED);

        assertThat(network.paths()).containsExactly("edge-1/9 1/8-edge");
        assertThat(network.observe().skipped()).isEmpty();
    }

    @Test
    void whatCannotBeFollowedIsListedWithItsReason() {
        network.install("drop", compiled(List.of(), rule("1/1")));
        network.install("flood", compiled(List.of(), rule("1/2", PortNumber.FLOOD.toLong())));
        network.install("table", compiled(List.of(), rule("1/3", DefaultTrafficSelector.builder(),
                DefaultTrafficTreatment.builder().transition(1).build())));
        network.install("loop", compiled(List.of(ONE_TWO, link("2/2", "1/4")),
                rule("1/9", 2), rule("2/1", 2), rule("1/4", 2)));

        assertThat(network.observe().flows()).isEmpty();
        assertThat(network.observe().skipped()).extracting(skipped -> skipped.intentKey() + ": " + skipped.reason())
                .containsExactly("drop: its rule on of:1 sends to no port", "flood: its rule on of:1 outputs to FLOOD",
                        "table: its rule on of:1 goes on to another table",
                        "loop: its rules send it over of:1/2-of:2/1 twice");
    }

    @Test
    void twoFlowsAtOnePortHaveDifferentIds() {
        network.install("k", compiled(List.of(), rule("1/9", 1)), compiled(List.of(), rule("1/9",
                DefaultTrafficSelector.builder().matchEthType((short) 0x800), rule("1/9", 2).treatment())));

        assertThat(network.observe().flows()).extracting(Flow::id).hasSize(2).doesNotHaveDuplicates();
    }

    @Test
    void aBandwidthConstraintIsReserved() {
        network.install(PointToPointIntent.builder().appId(APP)
                .filteredIngressPoint(new FilteredConnectPoint(port("1/9")))
                .filteredEgressPoint(new FilteredConnectPoint(port("1/8")))
                .constraints(List.of(new BandwidthConstraint(Bandwidth.mbps(12)))).build(),
                compiled(List.of(), rule("1/9", 8)));

        assertThat(network.observe().flows().get(0).reserved()).isEqualTo(12);
    }

    private static GroupBucket watching(int port) {
        return DefaultGroupBucket.createFailoverGroupBucket(rule("1/9", port).treatment(),
                PortNumber.portNumber(port), null);
    }
}
