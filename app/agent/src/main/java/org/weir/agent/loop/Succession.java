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
public final class Succession {

    private static final Logger LOG = LoggerFactory.getLogger(Succession.class);
    private static final long RETRY_SECONDS = 1;

    private final Election election;
    private final SharedState state;
    private final ScheduledExecutorService executor;
    private volatile @Nullable Term term;

    /** The executor has the one thread that runs the cycles, so the cycles of two terms never overlap. */
    public Succession(Election election, SharedState state, ScheduledExecutorService executor) {
        this.election = election;
        this.state = state;
        this.executor = executor;
    }

    public void start(Node node) {
        election.start(executor, () -> follow(node));
    }

    /** Returns the service of the running term, or null if this node does not lead. */
    public @Nullable WeirService service() {
        return term;
    }

    /** Asks for a cycle soon, if this node leads. */
    public void wake() {
        Term current = term;
        if (current != null) {
            current.wake();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The retry handles its own failures.
    private void follow(Node node) {
        Term current = term;
        if (current != null && election.leads(current.number())) {
            return;
        }
        if (current != null) {
            term = null;
            current.end();
            LOG.info("No longer leading");
        }
        Leader leader = election.leader();
        if (leader != null && election.leads(leader.term())) {
            try {
                term = new Term(leader.term(), node, election, state, executor);
                wake();
            } catch (RuntimeException e) {
                LOG.warn("Could not read the stored state; trying again", e);
                executor.schedule(() -> follow(node), RETRY_SECONDS, TimeUnit.SECONDS);
            }
        }
    }
}
