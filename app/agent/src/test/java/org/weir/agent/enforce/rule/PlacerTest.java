package org.weir.agent.enforce.rule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weir.agent.enforce.Rig.INTENTS;
import static org.weir.agent.enforce.Rig.OTHER;
import static org.weir.agent.enforce.Rig.WEIR;
import static org.weir.agent.enforce.Rig.punt;
import static org.weir.agent.enforce.Rig.rule;
import static org.weir.agent.enforce.Rig.to;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onlab.packet.Ethernet;
import org.onlab.packet.VlanId;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficSelector;

/** Which guards a flow gets, and what is said where none will do. */
class PlacerTest {

    private static final FlowRule ARP = punt(Ethernet.TYPE_ARP);

    @ParameterizedTest
    @ValueSource(ints = {39_999, 40_000})
    void aPuntIsGuardedForTheFlowsOwnPacketsAlone(int priority) {
        assertThat(place(to(1), priority, ARP).guards()).singleElement().satisfies(guard -> {
            assertThat(guard.rule().priority()).isEqualTo(priority + 2);
            assertThat(guard.rule().selector()).isEqualTo(to(1).matchEthType(Ethernet.TYPE_ARP).build());
            assertThat(Rules.treatAlike(guard.rule(), ARP)).isTrue();
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {39_998, 40_001})
    void aPuntFurtherAwayNeedsNothing(int priority) {
        assertThat(place(to(1), priority, ARP)).isEqualTo(new Placement.Builder().build());
    }

    @Test
    void aPuntIsNotGuardedWhereTheGuardWouldItselfTakeAnotherRulesPackets() {
        assertThat(place(to(1), 40_000, ARP, tagged(40_002)).obstacle())
                .contains("outrank", "priority 40000").endsWith("the intent could be metered at priority 39998");
        assertThat(place(to(1), 40_000, ARP, tagged(40_003)).obstacle()).isNull();
    }

    @Test
    void aFlowThatIsAllPuntedIsLeftAlone() {
        assertThat(place(to(1).matchEthType(Ethernet.TYPE_ARP), 40_000, ARP).obstacle()).contains("outrank");
        assertThat(place(to(1).matchEthType(Ethernet.TYPE_ARP), 39_999, ARP).obstacle()).contains("takes all");
    }

    @Test
    void aGuardNeedsAPriorityOfItsOwn() {
        FlowRule top = Rules.copy(ARP, ARP.selector(), FlowRule.MAX_PRIORITY, Rules.NO_METER, OTHER);
        FlowRule next = Rules.copy(ARP, ARP.selector(), FlowRule.MAX_PRIORITY - 1, Rules.NO_METER, OTHER);

        assertThat(place(to(1), FlowRule.MAX_PRIORITY - 1, top).obstacle()).contains("tie with");
        assertThat(place(to(1), FlowRule.MAX_PRIORITY - 2, next).guards()).hasSize(1);
    }

    @Test
    void theAdviceIsAPriorityThatWorks() {
        assertThat(place(to(1), 100, tagged(101), tagged(99), tagged(97)).obstacle()).endsWith("at priority 95");
        assertThat(place(to(1), 1, tagged(2)).obstacle()).endsWith("at priority 3");
        assertThat(place(to(1), FlowRule.MAX_PRIORITY).obstacle()).endsWith("at priority 65534");
    }

    private static FlowRule tagged(int priority) {
        return rule(OTHER, to(1).matchVlanId(VlanId.ANY), priority, 9);
    }

    private static Placement place(TrafficSelector.Builder selector, int priority, FlowRule... neighbours) {
        return new Placer(WEIR, rule -> "its owner")
                .place(rule(INTENTS, selector, priority, 2), List.of(neighbours), rule -> null);
    }
}
