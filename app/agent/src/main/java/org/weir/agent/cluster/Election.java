package org.weir.agent.cluster;

import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.onosproject.cluster.Leader;
import org.onosproject.cluster.Leadership;
import org.onosproject.cluster.LeadershipEventListener;
import org.onosproject.cluster.LeadershipService;
import org.onosproject.cluster.NodeId;

/** Runs for the leadership of Weir, and tells when this node gains or loses it. */
public final class Election {

    private static final String TOPIC = "org.weir.app";

    private final LeadershipService service;
    private final NodeId self;
    private @Nullable LeadershipEventListener listener;

    public Election(LeadershipService service, NodeId self) {
        this.service = service;
        this.self = self;
    }

    /** Enters the election. {@code onChange} runs on the executor whenever the leader may have changed. */
    public void start(Executor executor, Runnable onChange) {
        listener = event -> {
            // Events about the service itself name no topic.
            if (event.subject() == null || TOPIC.equals(event.subject().topic())) {
                executor.execute(onChange);
            }
        };
        service.addListener(listener);
        service.runForLeadership(TOPIC);
        executor.execute(onChange);
    }

    public void stop() {
        if (listener != null) {
            service.removeListener(listener);
            listener = null;
            service.withdraw(TOPIC);
        }
    }

    public NodeId self() {
        return self;
    }

    /** Returns the leader as this node last heard, or null if there is none. Each new one has a higher term. */
    public @Nullable Leader leader() {
        Leadership leadership = service.getLeadership(TOPIC);
        return leadership == null ? null : leadership.leader();
    }

    /** Returns the leader if that is another node, and null if it is this one or there is none. */
    @Nullable NodeId remoteLeader() {
        Leader leader = leader();
        return leader == null || leader.nodeId().equals(self) ? null : leader.nodeId();
    }

    /** Tells whether this node leads, and has done so without a break since that term began. */
    public boolean leads(long term) {
        Leader leader = leader();
        return leader != null && leader.term() == term && leader.nodeId().equals(self);
    }
}
