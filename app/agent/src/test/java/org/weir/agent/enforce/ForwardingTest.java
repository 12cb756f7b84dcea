package org.weir.agent.enforce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weir.agent.enforce.Rig.AUDIT;
import static org.weir.agent.enforce.Rig.DEVICE;
import static org.weir.agent.enforce.Rig.INTENTS;
import static org.weir.agent.enforce.Rig.OTHER;
import static org.weir.agent.enforce.Rig.WEIR;
import static org.weir.agent.enforce.Rig.rule;
import static org.weir.agent.enforce.Rig.to;
import static org.weir.agent.model.MeterState.Phase.BLOCKED;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.onlab.packet.MacAddress;
import org.onlab.packet.VlanId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleOperations;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.meter.MeterId;
import org.weir.agent.enforce.rule.Rules;

/** Weir's rules never change where a packet goes. */
class ForwardingTest {

    private final Rig rig = new Rig();

    @Test
    void followsAWithdrawalRuleFirst() {
        rig.limit(10);
        rig.withdraw(1);
        rig.run(0);

        assertThat(rig.device.log).containsExactly("delete rule 0", "delete rule 1", "delete meter 1");
        assertThat(rig.report().meters()).isEmpty();
    }

    @Test
    void followsTheIntentsRuleBeforeTheCatalogDoes() {
        rig.limit(10, 10);
        rig.onos.rules.removeFlowRules(rig.ruleOf(1));
        FlowRule rerouted = rule(INTENTS, to(2), 100, 3);
        rig.onos.rules.applyFlowRules(rerouted);
        rig.run(0);

        assertThat(rig.copyOf(1)).isNull();
        assertThat(rig.copyOf(2).treatment()).isEqualTo(rerouted.treatment());
        assertThat(rig.held(2)).isEqualTo(10);
    }

    @Test
    void followsARerouteThatRaisesNoRuleEventAndKeepsTheMeter() {
        rig.limit(10);
        FlowRule rerouted = rule(INTENTS, to(1), 100, 3);
        rig.onos.rules.apply(FlowRuleOperations.builder().modify(rerouted).build());
        rig.catalog(1, rerouted);
        rig.run(0);

        assertThat(rig.copyOf(1).treatment()).isEqualTo(rerouted.treatment());
        assertThat(rig.device.log).containsExactly("add rule 0", "add rule 1");
    }

    @Test
    void rulesThatComeAndGoLeaveNothingInOnosStore() {
        rig.limit(10);
        int before = rig.onos.rules.emptySlots;

        for (int host = 2; host < 12; host++) {
            FlowRule passing = rule(OTHER, to(host), 10, 3);
            rig.onos.rules.applyFlowRules(passing);
            rig.want(10);
            rig.run(1_000);
            rig.onos.rules.removeFlowRules(passing);
            rig.want(0);
            rig.run(1_000);
        }

        assertThat(rig.ownRules()).isZero();
        assertThat(rig.onos.rules.emptySlots).isEqualTo(before);
    }

    @Test
    void movesWithARuleThatChangesItsMatch() {
        rig.limit(10);
        rig.onos.rules.removeFlowRules(rig.ruleOf(1));
        rig.install(1, rule(INTENTS, to(9), 200, 2));
        rig.run(0);

        assertThat(rig.held(1)).isEqualTo(10);
        assertThat(rig.ownRules()).isEqualTo(1);
    }

    @Test
    void followsAWithdrawalWhileTheMeterStoreIsStalled() {
        rig.limit(10, 10);
        rig.storeStalled = true;
        CompletableFuture<Void> issued = rig.want(5, 10);
        rig.run(100);
        rig.withdraw(2);
        rig.run(0);
        assertThat(rig.ownRules()).isEqualTo(1);

        rig.run(2_000);
        assertThat(issued).isCompleted();
    }

    @Test
    void yieldsToARuleOnePriorityAboveAndReturnsWhenItGoes() {
        rig.limit(10, 10);
        int changes = rig.changes;
        FlowRule acl = rule(OTHER, DefaultTrafficSelector.builder().matchEthDst(MacAddress.valueOf(1))
                .matchVlanId(VlanId.ANY), 101, 9);
        rig.onos.rules.applyFlowRules(acl);
        rig.run(0);
        assertThat(rig.copyOf(1)).isNull();
        assertThat(rig.state(1).phase()).isEqualTo(BLOCKED);
        assertThat(rig.state(1).reason()).contains("tie with", "of other at priority 101", "at priority 99");
        assertThat(rig.held(2)).isEqualTo(10);
        assertThat(rig.changes).isEqualTo(changes + 1);

        rig.onos.rules.removeFlowRules(acl);
        rig.run(500);
        assertThat(rig.held(1)).isEqualTo(10);
        assertThat(rig.changes).isEqualTo(changes + 2);
    }

    @Test
    void neverDeletesARuleThatTookThePlaceOfItsOwn() {
        rig.limit(10);
        FlowRule twin = rule(OTHER, to(1), 101, 9);
        rig.onos.rules.applyFlowRules(twin);
        rig.runPolled(10_000);

        assertThat(rig.device.log).containsExactly("add rule 0", "delete meter 1");
        assertThat(rig.onos.rules.getFlowEntries(DEVICE)).noneMatch(entry -> entry.appId() == WEIR.id());
    }

    @Test
    void outranksAnEqualRuleOnlyIfThatTreatsPacketsAlike() {
        rig.limit(10, 10);
        rig.onos.rules.applyFlowRules(rule(OTHER, to(1).matchVlanId(VlanId.ANY), 100, 2),
                rule(OTHER, to(2).matchVlanId(VlanId.ANY), 100, 9));
        rig.run(0);

        assertThat(rig.held(1)).isEqualTo(10);
        assertThat(rig.copyOf(2)).isNull();
        assertThat(rig.state(2).reason()).contains("outrank");
    }

    @Test
    void rulesFurtherAboveOrBelowAreNoObstacle() {
        rig.onos.rules.applyFlowRules(rule(OTHER, to(1).matchVlanId(VlanId.ANY), 102, 9), rule(OTHER, to(1), 99, 9));
        rig.limit(10);

        assertThat(rig.held(1)).isEqualTo(10);
        assertThat(rig.state(1).reason()).contains("of other at priority 102 takes some of its packets");
    }

    @Test
    void aFlowWhosePacketsAHigherRuleTakesIsNotMetered() {
        rig.limit(10);
        FlowRule wholePort = rule(OTHER, DefaultTrafficSelector.builder().matchInPort(PortNumber.portNumber(1)),
                10_000, 9);
        rig.onos.rules.applyFlowRules(wholePort);
        rig.run(0);
        assertThat(rig.state(1).phase()).isEqualTo(BLOCKED);
        assertThat(rig.state(1).reason()).endsWith("of other at priority 10000 takes all of its packets");

        rig.onos.rules.removeFlowRules(wholePort);
        rig.run(500);
        assertThat(rig.held(1)).isEqualTo(10);
    }

    @Test
    void reportsBlockedFlowsThatHaveNoLimit() {
        rig.install(1, rule(INTENTS, to(1), FlowRule.MAX_PRIORITY, 2));
        rig.install(2);
        rig.install(3, rig.ruleOf(2));
        rig.install(4, Rules.meteredCopy(rule(INTENTS, to(4), 100, 2), 77, INTENTS));
        rig.install(5, DefaultFlowRule.builder().fromApp(INTENTS).forDevice(DEVICE).withPriority(100)
                .withSelector(to(5).build()).makeTemporary(10).build());
        rig.run(0);

        assertThat(rig.report().meters().values()).hasSize(5).allMatch(state -> state.phase() == BLOCKED);
        assertThat(rig.state(1).reason()).contains("top priority");
        assertThat(rig.state(2).reason()).endsWith("shares its rule with flow f3");
        assertThat(rig.state(4).reason()).contains("already has meter 77");
        assertThat(rig.state(5).reason()).contains("timeout");

        rig.catalog(3, null);
        rig.run(0);
        assertThat(rig.state(2)).isNull();
    }

    @Test
    void theAuditNoticesARuleThatWasPurgedWithoutAnEvent() {
        rig.limit(10);
        rig.onos.rules.evict(rig.ruleOf(1));
        rig.run(AUDIT);

        assertThat(rig.copyOf(1)).isNull();
    }

    @Test
    void aCopyKeepsEveryPartOfTheTreatment() {
        TrafficTreatment treatment = DefaultTrafficTreatment.builder().popVlan().wipeDeferred().transition(4)
                .writeMetadata(5, 7).deferred().setOutput(PortNumber.portNumber(3)).build();
        FlowRule copy = Rules.meteredCopy(DefaultFlowRule.builder().fromApp(INTENTS).forDevice(DEVICE).forTable(2)
                .withPriority(9).withSelector(to(1).build()).withTreatment(treatment).makePermanent().build(), 6, WEIR);

        assertThat(copy.treatment()).isEqualTo(treatment);
        assertThat(copy.treatment().clearedDeferred()).isTrue();
        assertThat(copy.treatment().metered().meterId()).isEqualTo(MeterId.meterId(6));
        assertThat(List.of(copy.tableId(), copy.priority())).containsExactly(2, 10);
    }
}
