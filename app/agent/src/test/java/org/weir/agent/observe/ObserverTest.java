package org.weir.agent.observe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyLong;
import static org.mockito.Mockito.atLeastOnce;
import static org.mockito.Mockito.clearInvocations;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;
import static org.weir.agent.observe.FakeNetwork.compiled;
import static org.weir.agent.observe.FakeNetwork.link;
import static org.weir.agent.observe.FakeNetwork.port;
import static org.weir.agent.observe.FakeNetwork.rule;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.mockito.ArgumentCaptor;
import org.onlab.packet.IpAddress;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.MacAddress;
import org.onlab.packet.VlanId;
import org.onosproject.net.DefaultHost;
import org.onosproject.net.Host;
import org.onosproject.net.HostId;
import org.onosproject.net.HostLocation;
import org.onosproject.net.Link;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleEvent;
import org.onosproject.net.flow.FlowRuleListener;
import org.onosproject.net.host.HostEvent;
import org.onosproject.net.host.HostListener;
import org.onosproject.net.intent.Intent;
import org.onosproject.net.intent.IntentState;
import org.onosproject.net.intent.MockIdGenerator;
import org.onosproject.net.provider.ProviderId;
import org.weir.agent.model.Arc;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.Flow;
import org.weir.agent.model.Traffic;
import org.weir.agent.model.UninstalledIntent;

/** How the model follows events. */
class ObserverTest {

    private static final Link LINK = link("1/2", "2/1");
    private static final ArcId ARC = ArcId.between(LINK.src(), LINK.dst());
    private static final long MBIT = 125_000;

    private final FakeNetwork network = new FakeNetwork();
    private final FlowRule ingress = rule("1/9", 8);

    @BeforeEach
    void numberIntents() {
        MockIdGenerator.cleanBind();
    }

    @Test
    void aCycleRereadsOnlyTheIntentsThatChanged() {
        Intent steady = network.install("steady", compiled(List.of(), ingress));
        Flow before = network.observe().flows().get(0);
        clearInvocations(network.services.intents());

        assertThat(network.observe().flows().get(0)).isSameAs(before);
        verify(network.services.intents(), never()).getIntent(steady.key());
        verify(network.services.intents(), never()).getIntents();
    }

    @Test
    void aFlowLastsThroughRecompilingAndEndsWithItsIntent() {
        Intent intent = network.install("k", compiled(List.of(), ingress));
        String id = network.observe().flows().get(0).id();

        network.setState(intent, IntentState.INSTALLING);
        assertThat(network.paths()).containsExactly("edge-1/9 1/8-edge");
        network.install(intent, compiled(List.of(LINK), rule("1/9", 2), rule("2/1", 9)));
        assertThat(network.paths()).containsExactly("edge-1/9 1/2-2/1 2/9-edge");
        assertThat(network.observer.catalog().enteringAt(ingress.deviceId())).containsOnlyKeys(id);

        network.setState(intent, IntentState.WITHDRAWN);
        assertThat(network.observe().flows()).isEmpty();
        assertThat(network.observe().arcs()).isEmpty();
        assertThat(network.changes).containsExactly(Set.of(ingress.deviceId()), Set.of(ingress.deviceId()),
                Set.of(ingress.deviceId()));
    }

    @Test
    void aFailedReadIsReportedAndTriedAgain() {
        Intent intent = network.install("k", compiled(List.of(), ingress));
        when(network.services.intents().getIntent(intent.key()))
                .thenThrow(new IllegalStateException("store timed out")).thenReturn(intent);

        assertThat(network.observe().flows()).isEmpty();
        assertThat(network.observer.warnings()).singleElement().asString().contains("store timed out");
        assertThat(network.observe().flows()).hasSize(1);
        assertThat(network.observer.warnings()).isEmpty();
    }

    @Test
    void aHostsNewAddressReachesItsFlows() {
        MacAddress mac = MacAddress.valueOf(1);
        network.install("k", compiled(List.of(),
                rule("1/9", DefaultTrafficSelector.builder().matchEthSrc(mac), ingress.treatment())));
        assertThat(network.observe().flows().get(0).source().prefixes()).isEmpty();
        Host host = new DefaultHost(ProviderId.NONE, HostId.hostId(mac), mac, VlanId.NONE,
                new HostLocation(port("1/9"), 0), Set.of(IpAddress.valueOf("10.0.0.1")));
        when(network.services.hosts().getHostsByMac(mac)).thenReturn(Set.of(host));

        network.post(network.services.hosts(), HostListener.class, new HostEvent(HostEvent.Type.HOST_UPDATED, host));

        assertThat(network.observe().flows().get(0).source().prefixes())
                .containsExactly(IpPrefix.valueOf("10.0.0.1/32"));
    }

    @Test
    void anIntentWithoutRulesIsListedWithItsState() {
        Intent intent = network.install("k", compiled(List.of(), rule("1/9", 8)));
        assertThat(network.observe().uninstalled()).isEmpty();
        network.setState(intent, IntentState.RECOMPILING);
        assertThat(network.observe().uninstalled()).isEmpty();

        network.setState(intent, IntentState.FAILED);
        List<UninstalledIntent> failed = List.of(
                new UninstalledIntent.Builder().app("org.example").intentKey("k").state(IntentState.FAILED).build());
        assertThat(network.observe().uninstalled()).isEqualTo(failed);
        network.changes.clear();
        for (IntentState retry : List.of(IntentState.INSTALL_REQ, IntentState.FAILED)) {
            network.setState(intent, retry);
            assertThat(network.observe().uninstalled()).isEqualTo(failed);
        }
        assertThat(network.changes).isEmpty();

        network.setState(intent, IntentState.WITHDRAWN);
        assertThat(network.observe().uninstalled()).extracting(UninstalledIntent::state)
                .containsExactly(IntentState.WITHDRAWN);
        network.setState(intent, null);
        assertThat(network.observe().uninstalled()).isEmpty();
    }

    @Test
    void anIntentThatIsPurgedAfterItsLastEventIsForgotten() {
        Intent purged = network.install("purged");
        network.setState(purged, IntentState.FAILED);
        network.setState(network.install("kept"), IntentState.WITHDRAWN);
        assertThat(network.observe().uninstalled()).hasSize(2);
        network.changes.clear();

        when(network.services.intents().getIntentState(purged.key())).thenReturn(null);
        ArgumentCaptor<Runnable> checks = ArgumentCaptor.forClass(Runnable.class);
        verify(network.executor, atLeastOnce()).scheduleWithFixedDelay(checks.capture(), anyLong(), anyLong(), any());
        checks.getAllValues().forEach(Runnable::run);

        assertThat(network.observe().uninstalled()).extracting(UninstalledIntent::intentKey).containsExactly("kept");
        assertThat(network.changes).hasSize(1);
    }

    @Test
    void anArcCountsErrorsAndFlapsButNotDrops() {
        network.setLink(LINK, true);
        network.pollPort("1/2", 5, 0, 40);
        network.pollPort("1/2", 10, 50 * MBIT, 43);
        network.setLink(LINK, false);
        network.setLink(LINK, false);
        network.setLink(LINK, true);

        assertThat(network.arc(ARC)).extracting(arc -> arc.carried().rate(), Arc::errors, Arc::flaps)
                .containsExactly(10.0, 3L, 1L);
    }

    @Test
    void aLostSwitchIsNoFlap() {
        network.setLink(LINK, true);
        when(network.services.devices().isAvailable(LINK.src().deviceId())).thenReturn(false);
        network.setLink(LINK, false);
        network.setLink(LINK, true);

        assertThat(network.arc(ARC).flaps()).isZero();
    }

    @Test
    void trafficIsWholeWhileItMovesToWeirsRule() {
        network.install("k", compiled(List.of(), ingress));
        network.observe();
        network.pollRule(ingress, 5, 1, 0);
        assertThat(offered().known()).isFalse();
        network.pollRule(ingress, 10, 6, 50 * MBIT);
        assertThat(offered().rate()).isCloseTo(10, within(1e-9));

        FlowRule copy = DefaultFlowRule.builder().forDevice(ingress.deviceId()).fromApp(FakeNetwork.WEIR)
                .withSelector(ingress.selector()).withPriority(101).makePermanent().build();
        network.post(network.services.rules(), FlowRuleListener.class,
                new FlowRuleEvent(FlowRuleEvent.Type.RULE_ADD_REQUESTED, copy));
        network.pollRule(ingress, 15, 11, 80 * MBIT);
        network.pollRule(copy, 15, 2, 20 * MBIT);

        assertThat(offered().rate()).isCloseTo(10, within(1e-9));
    }

    @Test
    void aResetCounterGivesNoNegativeOrHugeRate() {
        network.install("k", compiled(List.of(), ingress));
        network.observe();
        network.pollRule(ingress, 5, 100, 1000 * MBIT);
        network.pollRule(ingress, 10, 105, 1050 * MBIT);

        // Rewriting a rule restarts its age and keeps its bytes; a switch's restart does both.
        network.pollRule(ingress, 15, 1, 1100 * MBIT);
        assertThat(offered().rate()).isCloseTo(10, within(1e-9));
        network.pollRule(ingress, 20, 1, 10 * MBIT);
        assertThat(offered().rate()).isCloseTo(10, within(1e-9));
        network.pollRule(ingress, 25, 6, 30 * MBIT);
        assertThat(offered().rate()).isCloseTo(4, within(1e-9));
    }

    @Test
    void anotherMastersMeasurementIsUsed() {
        network.install("k", compiled(List.of(), ingress));
        Traffic remote = Traffic.of(7, 1, 1);

        assertThat(network.observer.observe(Map.of(),
                Map.of(ingress.deviceId(), Map.of("org.example/k@of:1/9", remote))).offered()).containsExactly(remote);
    }

    private Traffic offered() {
        return network.observe().offered().get(0);
    }
}
