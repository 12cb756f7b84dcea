package org.weir.agent;

import com.google.common.base.Ticker;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.config.NetworkConfigRegistry;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weir.agent.check.Checker;
import org.weir.agent.check.Platform;
import org.weir.agent.cluster.ClusterServices;
import org.weir.agent.cluster.Election;
import org.weir.agent.cluster.LeaderRouter;
import org.weir.agent.cluster.Peers;
import org.weir.agent.cluster.RouteRelay;
import org.weir.agent.cluster.SampleRelay;
import org.weir.agent.cluster.SharedState;
import org.weir.agent.enforce.Enforcer;
import org.weir.agent.enforce.EnforcerServices;
import org.weir.agent.loop.LeaderSupervisor;
import org.weir.agent.observe.NetworkServices;
import org.weir.agent.observe.Observer;
import org.weir.agent.observe.counters.CounterChannel;
import org.weir.agent.observe.counters.Sampler;
import org.weir.agent.policy.PolicySource;
import org.weir.agent.settings.SettingsSource;
import org.weir.api.WeirService;

/** Weir on one node: every node observes and enforces, and the elected one also runs the loop. */
final class Agent {

    private static final Logger LOG = LoggerFactory.getLogger(Agent.class);
    private static final int CALL_THREADS = 4;
    private static final long REFRESH_SECONDS = 30;

    private final Threads threads = new Threads();
    private final ScheduledExecutorService storeThread = threads.create("weir-store", 1);
    private final ScheduledExecutorService sampleThread = threads.create("weir-sample", 1);
    private final Deque<Runnable> undo = new ArrayDeque<>();
    private final Election election;
    private final SharedState state;
    private final Peers peers;
    private final LeaderSupervisor supervisor;
    private final LeaderRouter router;
    private final PolicySource policy;
    private final Observer observer;
    private final Enforcer enforcer;
    private final Sampler sampler;
    private final SampleRelay relay;
    private final RouteRelay routeRelay;
    private final LocalNode node;

    Agent(ApplicationId appId, SettingsSource settings, NetworkConfigRegistry config, NetworkServices network,
          EnforcerServices switches, ClusterServices cluster, Supplier<@Nullable CounterChannel> counters,
          Platform platform) {
        election = new Election(cluster.leadership(), cluster.nodes().getLocalNode().id());
        state = new SharedState(cluster.storage(), election, storeThread);
        peers = new Peers(cluster.nodes(), cluster.messages(), election);
        supervisor = new LeaderSupervisor(election, state, threads.create("weir-loop", 1));
        router = new LeaderRouter(cluster.messages(), election, supervisor::service);
        policy = new PolicySource(config, appId, supervisor::wake);
        observer = new Observer(network, appId, threads.create("weir-observe", 1), Clock.systemUTC());
        routeRelay = new RouteRelay(cluster.messages());
        enforcer = new Enforcer(new EnforcerServices.Builder().from(switches).otherNodes(routeRelay::send).build(),
                appId, observer.catalog(), settings, this::switchesChanged);
        sampler = new Sampler(new MasteredSwitches(observer, enforcer, counters), sampleThread, Clock.systemUTC(),
                Ticker.systemTicker());
        relay = new SampleRelay(cluster.messages(), election, sampler::focus, Clock.systemUTC());
        node = new LocalNode(settings, policy, observer, enforcer, state, peers, sampler, relay,
                new Checker(platform, observer::capacityMistakes));
    }

    /** Starts the parts in the order in which they need each other. After a failure, {@link #stop} undoes the rest. */
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for the enforcer or for a refresh.
    synchronized void start() {
        undo.push(threads::stop);
        run(policy::start, policy::stop);
        run(() -> observer.start(this::networkChanged), observer::stop);
        // The stored limits come first, or the rules of their routes would be taken for orphans.
        run(() -> state.start(enforcer::want), state::stop);
        run(() -> routeRelay.start(enforcer::routesReported, sampleThread), routeRelay::stop);
        run(enforcer::start, enforcer::stop);
        storeThread.scheduleWithFixedDelay(state::refresh, REFRESH_SECONDS, REFRESH_SECONDS, TimeUnit.SECONDS);
        run(() -> peers.start(node::report, supervisor::wake, threads.create("weir-peer", 1)), peers::stop);
        run(() -> relay.start(sampleThread), relay::stop);
        run(() -> sampler.start(relay::toLeader), sampler::stop);
        run(() -> router.start(threads.create("weir-call", CALL_THREADS)), router::stop);
        run(() -> supervisor.start(node), election::stop);
    }

    /** Stops, and leaves on the switches and in the store what {@code farewell} says. Only the first call counts. */
    synchronized void stop(Farewell farewell) {
        if (undo.isEmpty()) {
            return;
        }
        boolean led = supervisor.service() != null;
        if (farewell != Farewell.NODE_STOPS) {
            attempt(enforcer::leaveRoutes);
        }
        while (!undo.isEmpty()) {
            attempt(undo.pop());
        }
        if (farewell != Farewell.NODE_STOPS) {
            attempt(enforcer::removeAll);
        }
        if (farewell == Farewell.APPLICATION_LEAVES && led) {
            attempt(state::clear);
        }
    }

    WeirService leader() {
        return router.leader();
    }

    void settingsChanged() {
        enforcer.settingsChanged();
        supervisor.wake();
    }

    private void networkChanged(Set<DeviceId> switches) {
        enforcer.flowsChanged(switches);
        supervisor.wake();
    }

    /** This node may just have become a master, and must not go by limits whose changes it missed. */
    private void switchesChanged() {
        state.refresh();
        supervisor.wake();
        peers.wakeLeader();
    }

    private void run(Runnable start, Runnable stop) {
        undo.push(stop);
        start.run();
    }

    /** One step that fails must not leave the others undone. */
    private static void attempt(Runnable step) {
        try {
            step.run();
        } catch (RuntimeException e) {
            LOG.warn("A step of stopping Weir failed", e);
        }
    }

    /** Why the agent stops. */
    enum Farewell {
        /** ONOS shuts down here. The limits stay, for the other nodes or for this one's return. */
        NODE_STOPS,
        /** ONOS goes on without Weir here, so nothing would keep this node's rules in step with their intents. */
        COMPONENT_STOPS,
        /** The application is deactivated or uninstalled on every node. */
        APPLICATION_LEAVES
    }
}
