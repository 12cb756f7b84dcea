package org.weir.agent.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.onosproject.net.DeviceId;
import org.weir.agent.model.Limit;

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
        leader.writeLimits(1, Map.of(ONE, OLD));

        cluster.state("c").start(followed::putAll);
        leader.writeLimits(1, Map.of(TWO, NEW));

        assertThat(followed).isEqualTo(Map.of(ONE, OLD, TWO, NEW));
    }

    @Test
    void aFollowerThatMissedChangesCatchesUp() {
        cluster.elect("a", 1, "a", "c");
        SharedState follower = cluster.state("c");
        follower.start(followed::putAll);
        cluster.state("a").writeLimits(1, Map.of(ONE, OLD, TWO, OLD));
        cluster.dropListeners();
        cluster.state("a").writeLimits(1, Map.of(ONE, NEW));
        followed.clear();

        follower.refresh();

        assertThat(followed).isEqualTo(Map.of(ONE, NEW));
    }

    @Test
    void aDeposedLeadersLateResultIsIgnored() {
        cluster.elect("a", 1, "a");
        cluster.elect("b", 2, "b", "c");
        cluster.state("c").start(followed::putAll);
        cluster.state("b").writeLimits(2, Map.of(ONE, NEW));

        cluster.state("a").writeLimits(1, Map.of(ONE, OLD, TWO, OLD));

        assertThat(followed).isEqualTo(Map.of(ONE, NEW));
        assertThat(cluster.state("c").read().limits()).containsEntry(ONE, NEW);
    }

    /** These entries are what the first release stores. They must stay readable as they are. */
    @Test
    void formatOneOpensWhole() {
        store("limits/of:1", "{'format':1,'term':3,'limits':[{'flowId':'f','rate':2.0}],'prices':{},'cycle':0}");
        store("prices", "{'format':1,'term':3,'limits':[],'prices':{'edge-of:1/1':0.5},'cycle':41,'paused':false}");
        store("pause", "{'format':1,'term':3,'limits':[],'prices':{},'cycle':0,'paused':true}");

        assertThat(cluster.state("a").read()).isEqualTo(new Legacy.Builder().putLimits(ONE, NEW)
                .putPrices("edge-of:1/1", 0.5).lastCycle(41).paused(true).build());
    }

    @Test
    void aLaterFormatIsReportedUntilItIsReplaced() {
        cluster.elect("a", 1, "a");
        store("limits/of:1", "{'format':2,'term':3,'shares':[]}");
        SharedState state = cluster.state("a");

        assertThat(state.read().limits()).isEmpty();
        assertThat(state.warnings()).singleElement().asString().contains("limits/of:1", "format 2");

        state.writeLimits(1, Map.of(ONE, NEW));
        assertThat(state.read().limits()).containsEntry(ONE, NEW);
        assertThat(state.warnings()).isEmpty();
    }

    private void store(String key, String json) {
        cluster.put(key, json.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
    }
}
