package org.weir.agent.enforce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weir.agent.enforce.Rig.INTENTS;
import static org.weir.agent.enforce.Rig.OTHER;
import static org.weir.agent.enforce.Rig.WEIR;
import static org.weir.agent.enforce.Rig.punt;
import static org.weir.agent.enforce.Rig.rule;
import static org.weir.agent.enforce.Rig.to;
import static org.weir.agent.model.MeterState.Phase.BLOCKED;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onlab.packet.Ethernet;
import org.onlab.packet.TpPort;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleOperations;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.TrafficTreatment;

/** Flows with another rule in the place of their copy. Each packet keeps its path after every single message. */
class GuardsTest {

    private static final List<TrafficSelector> PACKETS = List.of(ip().matchIPProtocol((byte) 17).build(),
            tcp().build(), web().build(), to(1).matchEthType(Ethernet.TYPE_ARP).build());

    private final Rig rig = new Rig();

    @ParameterizedTest
    @ValueSource(ints = {39_999, 40_000})
    void aFlowBesideOnosOwnRulesIsMeteredAndTheirPacketsStillReachOnos(int priority) {
        FlowRule arp = punt(Ethernet.TYPE_ARP);
        rig.onos.rules.applyFlowRules(arp, punt(Ethernet.TYPE_LLDP));
        rig.install(1, rule(INTENTS, to(1), priority, 2));
        watchPaths();
        rig.want(10);
        rig.runPolled(10_000);
        assertThat(rig.held(1)).isEqualTo(10);
        assertThat(rig.ownRules()).isEqualTo(3);
        assertThat(winners(PACKETS.get(3), true)).containsExactly(arp.treatment());

        rig.want(0);
        rig.run(0);
        assertThat(rig.ownRules()).isZero();
    }

    @Test
    void theGuardsThatARerouteOverwritesAreSentAgainAtOnce() {
        FlowRule arp = punt(Ethernet.TYPE_ARP);
        rig.onos.rules.applyFlowRules(arp);
        rig.install(1, rule(INTENTS, to(1), 39_999, 2));
        rig.want(10);
        rig.runPolled(10_000);
        FlowRule rerouted = rule(INTENTS, to(1), 39_999, 3);

        rig.onos.rules.apply(FlowRuleOperations.builder().modify(rerouted).build());
        rig.catalog(1, rerouted);
        rig.run(0);

        assertThat(winners(PACKETS.get(3), true)).containsExactly(arp.treatment());
        assertThat(rig.held(1)).isEqualTo(10);
    }

    @Test
    void aGuardFollowsTheRuleThatItStandsFor() {
        FlowRule arp = punt(Ethernet.TYPE_ARP);
        rig.install(1, rule(INTENTS, to(1), 40_000, 2));
        rig.want(10);
        rig.run(500);
        rig.onos.rules.applyFlowRules(arp);
        rig.run(0);
        assertThat(winners(PACKETS.get(3), true)).containsExactly(arp.treatment());
        assertThat(rig.held(1)).isEqualTo(10);

        rig.onos.rules.removeFlowRules(arp);
        rig.run(0);
        assertThat(rig.ownRules()).isEqualTo(1);
    }

    @Test
    void layeredFlowsAreMeteredInAnyCombination() {
        installLayers();
        watchPaths();
        Random random = new Random(1);
        for (int step = 0; step < 60; step++) {
            double[] rates = random.ints(3, 0, 3).asDoubleStream().toArray();
            rig.want(rates);
            if (step % 10 == 0) {
                rig.onos.poll();
                rig.start();
                rig.want(rates);
            }
            rig.run(1_000);
            assertThat(new double[] {rig.held(1), rig.held(2), rig.held(3)}).isEqualTo(rates);
        }
        rig.want(1, 1, 1);
        rig.run(1_000);
        assertThat(rig.ownRules()).isEqualTo(3);

        rig.removeAll();
        assertThat(rig.ownRules()).isZero();
    }

    @Test
    void aNewMasterKeepsTheGuards() {
        installLayers();
        rig.want(5, 0, 5);
        rig.runPolled(10_000);
        rig.device.log.clear();
        rig.start();
        rig.runPolled(10_000);

        assertThat(rig.device.log).isEmpty();
        assertThat(rig.ownRules()).isEqualTo(3);
    }

    @Test
    void aFlowGivesWayWhenOneAboveItDoes() {
        installLayers();
        rig.want(1, 2, 3);
        rig.run(1_000);
        rig.onos.rules.applyFlowRules(rule(OTHER, web().matchTcpSrc(TpPort.tpPort(7)), 103, 9));
        rig.run(0);

        assertThat(rig.ownRules()).isZero();
        assertThat(rig.report().meters().values()).hasSize(3).allMatch(state -> state.phase() == BLOCKED);
    }

    @Test
    void aLowerFlowGoesUnmeteredWhileTheUpperOneLacksItsRule() {
        installLayers();
        rig.want(1, 2, 3);
        rig.runPolled(15_000);
        rig.device.refusesMeters = true;
        rig.device.deleteMeter(rig.meterOf(2));
        rig.run(100);
        watchPaths();
        rig.run(1_000);

        assertThat(List.of(rig.held(1), rig.held(2), rig.held(3))).containsExactly(1.0, 0.0, 3.0);
    }

    private void installLayers() {
        rig.install(1, rule(INTENTS, to(1), 100, 2));
        rig.install(2, rule(INTENTS, tcp(), 101, 3));
        rig.install(3, rule(INTENTS, web(), 102, 4));
    }

    /** An assertion that fails inside the enforcer is an Error, which it does not catch. */
    private void watchPaths() {
        rig.device.afterEach = () -> PACKETS.forEach(packet ->
                assertThat(winners(packet, true)).as("%s", packet).isSubsetOf(winners(packet, false)));
        rig.device.afterEach.run();
    }

    /** Returns what the switch may do with a packet, which is several things where rules tie. */
    private List<TrafficTreatment> winners(TrafficSelector packet, boolean withWeir) {
        List<FlowRule> matching = rig.device.rules.values().stream()
                .filter(rule -> withWeir || rule.appId() != WEIR.id())
                .filter(rule -> packet.criteria().containsAll(rule.selector().criteria()))
                .collect(Collectors.toList());
        int top = matching.stream().mapToInt(FlowRule::priority).max().orElseThrow();
        return matching.stream().filter(rule -> rule.priority() == top).map(FlowRule::treatment)
                .collect(Collectors.toList());
    }

    private static TrafficSelector.Builder ip() {
        return to(1).matchEthType(Ethernet.TYPE_IPV4);
    }

    private static TrafficSelector.Builder tcp() {
        return ip().matchIPProtocol((byte) 6);
    }

    private static TrafficSelector.Builder web() {
        return tcp().matchTcpDst(TpPort.tpPort(80));
    }
}
