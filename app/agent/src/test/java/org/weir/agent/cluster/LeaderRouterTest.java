package org.weir.agent.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.weir.api.FlowChange;
import org.weir.api.FlowInfo;
import org.weir.api.Page;
import org.weir.api.Proposal;
import org.weir.api.Query;
import org.weir.api.WeirException;
import org.weir.api.WeirService;

class LeaderRouterTest {

    private final FakeCluster cluster = new FakeCluster();
    private final WeirService leader = mock(WeirService.class);
    private final LeaderRouter follower = new LeaderRouter(cluster.messages("b"), cluster.election("b"), () -> null);

    @BeforeEach
    void startLeader() {
        new LeaderRouter(cluster.messages("a"), cluster.election("a"), () -> leader).start(Runnable::run);
        cluster.elect("a", 1, "a", "b");
    }

    @Test
    void aFollowerGivesTheLeadersAnswer() {
        Query query = new Query.Builder().search("<b>").state(FlowInfo.State.METERED).limit(3).build();
        Page<FlowInfo> page = new Page.Builder<FlowInfo>().total(9).offset(0).addItems(new FlowInfo.Builder().id("f")
                .app("app").intentKey("k").state(FlowInfo.State.METERED).limit(2.5).addPath("edge-of:1/1").build())
                .build();
        when(leader.flows(query)).thenReturn(page);
        when(leader.problem()).thenReturn("{}");

        assertThat(follower.leader().flows(query)).isEqualTo(page);
        assertThat(follower.leader().problem()).isEqualTo("{}");
    }

    @Test
    void aPreviewKeepsItsWarnings() {
        Proposal proposal = new Proposal.Builder().policy("{}").build();
        Query query = new Query.Builder().build();
        when(leader.preview(proposal, query))
                .thenReturn(new Page.Builder<FlowChange>().total(0).offset(0).addWarnings("one", "two").build());

        assertThat(follower.leader().preview(proposal, query).warnings()).containsExactly("one", "two");
    }

    @Test
    void aRefusalKeepsItsKindAndWords() {
        when(leader.explain("x")).thenThrow(new WeirException(WeirException.Kind.NOT_FOUND, "no flow x"));

        assertThatThrownBy(() -> follower.leader().explain("x")).hasMessage("no flow x")
                .extracting(e -> ((WeirException) e).kind()).isEqualTo(WeirException.Kind.NOT_FOUND);
    }

    @Test
    void aSilentOrMissingLeaderIsSaidPlainly() {
        cluster.elect("dead", 2, "b");
        assertThatThrownBy(() -> follower.leader().status()).isInstanceOf(WeirException.class)
                .hasMessageContaining("node dead, does not answer");

        cluster.elect("b", 3, "b");
        assertThatThrownBy(() -> follower.leader().status()).hasMessageContaining("no leader");
    }
}
