package org.weir.agent.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.weir.agent.plan.Scene;
import org.weir.api.ArcInfo;
import org.weir.api.FlowInfo;
import org.weir.api.Query;

class HeldBackTest {

    private final Scene scene = new Scene(20).flows("capped", "flood", "idle", "modest")
            .classes("{'name': 'low', 'match': {'intentKey': 'capped'}, 'cap': 1}");

    private AllocationReport report() {
        return new AllocationReport(scene.allocation, scene.reports());
    }

    private List<FlowInfo> heldBack() {
        return report().flows(new Query.Builder().heldBack(true).sort("-dropped").build()).items();
    }

    @Test
    void listsWhoIsHeldBackByTheWordOfItsExplanation() {
        scene.cycle().sends("capped", 3).sends("flood", 40).sends("idle", 0).sends("modest", 1).cycle();

        assertThat(heldBack()).extracting(FlowInfo::id, FlowInfo::heldBy, FlowInfo::offered)
                .containsExactly(tuple("flood", "bottleneck", 40.0), tuple("capped", "cap", 3.0));
        assertThat(heldBack()).allMatch(flow -> report().explain(flow.id()).boundBy().equals(flow.heldBy()));
        assertThat(report().explain("modest").flow().heldBy()).isNull();
        assertThat(report().arcs(new Query.Builder().build()).items()).filteredOn(arc -> arc.heldFlows() > 0)
                .extracting(ArcInfo::id, ArcInfo::heldFlows).containsExactly(tuple(Scene.link(0).toString(), 1));
    }

    @Test
    void aFlowThatLeavesItsShareUnusedIsNotHeldBack() {
        scene.fixedShares().cycle();
        assertThat(heldBack()).isEmpty();

        scene.sends("capped", 0).sends("flood", 40).sends("idle", 0).sends("modest", 1).cycle();
        assertThat(heldBack()).extracting(FlowInfo::id).containsExactly("flood");
    }
}
