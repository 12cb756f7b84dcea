package org.weir.agent.loop;

import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.onosproject.cluster.Leader;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weir.agent.cluster.Election;
import org.weir.agent.cluster.SharedState;
import org.weir.api.WeirService;

/** Begins a term when this node is elected, and ends it when the node is deposed. */
public final class LeaderSupervisor {

    private static final Logger LOG = LoggerFactory.getLogger(LeaderSupervisor.class);
    /** A node that was cut off or paused misses ONOS's events, so the leadership is also looked up this often. */
    private static final long CHECK_SECONDS = 1;

    private final Election election;
    private final SharedState state;
    private final ScheduledExecutorService executor;
    private volatile @Nullable LeaderService term;

    /** The executor has the one thread that runs the cycles, so the cycles of two terms never overlap. */
    public LeaderSupervisor(Election election, SharedState state, ScheduledExecutorService executor) {
        this.election = election;
        this.state = state;
        this.executor = executor;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // follow handles its own failures, and ends with the executor.
    public void start(Node node) {
        election.start(executor, () -> follow(node));
        executor.scheduleWithFixedDelay(() -> follow(node), CHECK_SECONDS, CHECK_SECONDS, TimeUnit.SECONDS);
    }

    /** Returns the service of the running term, or null if this node does not lead. */
    public @Nullable WeirService service() {
        return term;
    }

    /** Asks for a cycle soon, if this node leads. */
    public void wake() {
        LeaderService current = term;
        if (current != null) {
            current.wake();
        }
    }

    private void follow(Node node) {
        try {
            LeaderService current = term;
            if (current != null && !election.leads(current.number())) {
                term = null;
                current.end();
                LOG.info("No longer leading");
            }
            Leader leader = election.leader();
            if (term == null && leader != null && election.leads(leader.term())) {
                term = new LeaderService(leader.term(), node, election, state, executor);
                wake();
            }
        } catch (RuntimeException e) {
            LOG.warn("Could not take up the leadership; trying again: {}", e.toString());
        }
    }
}
