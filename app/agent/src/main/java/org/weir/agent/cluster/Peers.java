package org.weir.agent.cluster;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.onosproject.cluster.ClusterService;
import org.onosproject.cluster.ControllerNode;
import org.onosproject.cluster.NodeId;
import org.onosproject.store.cluster.messaging.ClusterCommunicationService;
import org.onosproject.store.cluster.messaging.MessageSubject;

/** The leader's line to the other nodes: it asks for their reports, and they tell it when a cycle is needed. */
public final class Peers {

    private static final MessageSubject REPORT = new MessageSubject("weir-report");
    private static final MessageSubject WAKE = new MessageSubject("weir-wake");
    /** A dead node looks alive for some seconds, and must not hold up each cycle for long meanwhile. */
    private static final Duration PATIENCE = Duration.ofMillis(750);

    private final ClusterService cluster;
    private final ClusterCommunicationService messages;
    private final Election election;

    public Peers(ClusterService cluster, ClusterCommunicationService messages, Election election) {
        this.cluster = cluster;
        this.messages = messages;
        this.election = election;
    }

    /** Starts to answer. {@code report} is told whether traffic is asked for. */
    public void start(Function<Boolean, NodeReport> report, Runnable wake, Executor executor) {
        messages.<Boolean, NodeReport>addSubscriber(REPORT, bytes -> Json.decode(bytes, Boolean.class), report,
                Json::encode, executor);
        Consumer<byte[]> onWake = ignored -> wake.run();
        messages.addSubscriber(WAKE, Function.identity(), onWake, executor);
    }

    public void stop() {
        messages.removeSubscriber(WAKE);
        messages.removeSubscriber(REPORT);
    }

    /** Asks the other live nodes, all at once. One that does not answer in time reports just that. */
    public List<NodeReport> gather(boolean withTraffic) {
        List<CompletableFuture<NodeReport>> answers = cluster.getNodes().stream().map(ControllerNode::id)
                .filter(node -> !node.equals(election.self()) && isActive(node))
                .map(node -> ask(node, withTraffic))
                .collect(Collectors.toList());
        return answers.stream().map(CompletableFuture::join).collect(Collectors.toList());
    }

    /** Asks another node's leader for a cycle. If the message is lost, the next period makes up for it. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public void wakeLeader() {
        NodeId leader = election.remoteLeader();
        if (leader != null) {
            messages.unicast(new byte[0], WAKE, Function.identity(), leader);
        }
    }

    private boolean isActive(NodeId node) {
        ControllerNode.State state = cluster.getState(node);
        return state != null && state.isActive();
    }

    private CompletableFuture<NodeReport> ask(NodeId node, boolean withTraffic) {
        return messages.sendAndReceive(withTraffic, REPORT, Json::encode,
                        bytes -> Json.decode(bytes, NodeReport.class), node, PATIENCE)
                .orTimeout(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                .exceptionally(failure -> new NodeReport.Builder()
                        .addWarnings("Weir on node " + node + " does not answer").build());
    }
}
