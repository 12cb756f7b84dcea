package org.weir.agent.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.onosproject.net.DeviceId;
import org.weir.agent.model.Limit;
import org.weir.api.Cycle;

class SharedStateTest {

    private static final DeviceId ONE = DeviceId.deviceId("of:1");
    private static final DeviceId TWO = DeviceId.deviceId("of:2");
    private static final List<Limit> OLD = List.of(Limit.of("f", 1));
    private static final List<Limit> NEW = List.of(Limit.of("f", 2));

    private final FakeCluster cluster = new FakeCluster();
    private final Map<DeviceId, List<Limit>> followed = new HashMap<>();

    @Test
    void aFollowerGetsTheStoredLimitsAndEachChange() {
        cluster.elect("a", 1, "a", "c");
        SharedState leader = cluster.state("a");
        leader.writeLimits(1, Map.of(ONE, OLD), Set.of());

        cluster.state("c").start(followed::putAll);
        leader.writeLimits(1, Map.of(TWO, NEW), Set.of());

        assertThat(followed).isEqualTo(Map.of(ONE, OLD, TWO, NEW));
    }

    @Test
    void aFollowerThatMissedChangesCatchesUp() {
        cluster.elect("a", 1, "a", "c");
        SharedState follower = cluster.state("c");
        follower.start(followed::putAll);
        cluster.state("a").writeLimits(1, Map.of(ONE, OLD, TWO, OLD), Set.of());
        cluster.dropListeners();
        cluster.state("a").writeLimits(1, Map.of(ONE, NEW), Set.of());
        followed.clear();

        follower.refresh();

        assertThat(followed).isEqualTo(Map.of(ONE, NEW));
    }

    @Test
    void aDeposedLeadersLateResultIsIgnored() {
        cluster.elect("a", 1, "a");
        cluster.elect("b", 2, "b", "c");
        cluster.state("c").start(followed::putAll);
        cluster.state("b").writeLimits(2, Map.of(ONE, NEW), Set.of());

        cluster.state("a").writeLimits(1, Map.of(ONE, OLD, TWO, OLD), Set.of());

        assertThat(followed).isEqualTo(Map.of(ONE, NEW));
        assertThat(cluster.state("c").read().limits()).containsEntry(ONE, NEW);
    }

    @Test
    void termsThatStartAgainAfterAnUpgradeOfOnosStillWrite() {
        cluster.elect("a", 9, "a");
        cluster.state("a").writePaused(9, true);
        cluster.state("a").writeLimits(9, Map.of(ONE, OLD), Set.of());
        store("limits/of:2", "{'format':1,'term':9,'limits':[{'flowId':'f','rate':1.0}]}");

        cluster.elect("b", 1, "b");
        cluster.state("b").writePaused(1, false);
        cluster.state("b").writeLimits(1, Map.of(ONE, NEW, TWO, NEW), Set.of());

        assertThat(cluster.state("b").read().limits()).isEqualTo(Map.of(ONE, NEW, TWO, NEW));
        assertThat(cluster.state("b").read().paused()).isFalse();
    }

    @Test
    void onlyAPauseOutlivesTheApplication() {
        cluster.elect("a", 1, "a");
        SharedState state = cluster.state("a");
        state.writePaused(1, true);
        state.writeLimits(1, Map.of(ONE, OLD), Set.of());

        state.clear();

        assertThat(state.read()).isEqualTo(new StoredState.Builder().paused(true).build());
    }

    @Test
    void theStoredHistoryKeepsItsLatestCyclesThroughChangesOfLeader() {
        long number = 0;
        for (int term = 1; term <= 4; term++) {
            cluster.elect("a", term, "a");
            SharedState state = cluster.state("a");
            state.read();
            for (int k = 0; k < 310; k++) {
                state.writeMemory(term, () -> new StoredState.Builder().build(), new Cycle.Builder().number(++number)
                        .timeMillis(1).trigger("period").status("optimal").utility(1).nonReliability(0).gap(0)
                        .iterations(1).solveMillis(1).cycleMillis(1).flows(1).metersChanged(0).applied(true).build());
            }
        }

        assertThat(cluster.state("a").read().history()).extracting(Cycle::number)
                .isEqualTo(LongStream.rangeClosed(226, 1240).boxed().collect(Collectors.toList()));
    }

    /** These entries are what the first release stores. They must stay readable as they are. */
    @Test
    void formatOneOpensWhole() {
        store("limits/of:1", "{'format':1,'term':3,'limits':[{'flowId':'f','rate':2.0}],'prices':{},'cycle':0}");
        store("prices", "{'format':1,'term':3,'limits':[],'prices':{'edge-of:1/1':0.5},'cycle':41,'paused':false}");
        store("pause", "{'format':1,'term':3,'limits':[],'prices':{},'cycle':0,'paused':true}");

        assertThat(cluster.state("a").read()).isEqualTo(new StoredState.Builder().putLimits(ONE, NEW)
                .putPrices("edge-of:1/1", 0.5).lastCycle(41).paused(true).build());
    }

    @Test
    void aLaterFormatIsReportedUntilItIsReplaced() {
        cluster.elect("a", 1, "a");
        store("limits/of:1", "{'format':2,'term':3,'shares':[]}");
        SharedState state = cluster.state("a");

        assertThat(state.read().limits()).isEmpty();
        assertThat(state.warnings()).singleElement().asString().contains("limits/of:1", "format 2");

        state.writeLimits(1, Map.of(ONE, NEW), Set.of());
        assertThat(state.read().limits()).containsEntry(ONE, NEW);
        assertThat(state.warnings()).isEmpty();
    }

    private void store(String key, String json) {
        cluster.put(key, json.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
    }
}
