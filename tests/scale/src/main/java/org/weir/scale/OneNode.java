package org.weir.scale;

import static org.weir.scale.Stubs.stub;

import com.google.common.util.concurrent.MoreExecutors;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.onosproject.cluster.Leader;
import org.onosproject.cluster.Leadership;
import org.onosproject.cluster.LeadershipService;
import org.onosproject.cluster.NodeId;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.DefaultApplicationId;
import org.onosproject.net.DeviceId;
import org.onosproject.store.service.AsyncConsistentMap;
import org.onosproject.store.service.ConsistentMap;
import org.onosproject.store.service.ConsistentMapBuilder;
import org.onosproject.store.service.StorageService;
import org.weir.agent.check.Checker;
import org.weir.agent.cluster.Election;
import org.weir.agent.cluster.SharedState;
import org.weir.agent.enforce.Enforcer;
import org.weir.agent.enforce.EnforcerServices;
import org.weir.agent.loop.LeaderService;
import org.weir.agent.loop.Node;
import org.weir.agent.model.FlowCatalog;
import org.weir.agent.model.Limit;
import org.weir.agent.model.Observation;
import org.weir.agent.model.SampleSource;
import org.weir.agent.model.Settings;
import org.weir.agent.model.SwitchReport;
import org.weir.agent.observe.NetworkServices;
import org.weir.agent.observe.Observer;
import org.weir.agent.policy.Policy;
import org.weir.api.WeirService;

/**
 * Weir's real stages on one node that leads. The observer's own thread never runs, so that reading the changed intents
 * counts toward the cycle that follows them.
 */
final class OneNode implements Node, AutoCloseable {

    private static final ApplicationId WEIR = new DefaultApplicationId(2, "org.weir.app");
    private static final NodeId SELF = NodeId.nodeId("self");
    /** No budget cuts a solve short, and the pace does not hold writes back. */
    private static final Settings SETTINGS =
            new Settings.Builder().budget(Duration.ofMinutes(1)).writesPerSecond(1_000_000).build();

    private final ScheduledExecutorService loopThread = thread("weir-loop");
    private final ScheduledExecutorService storeThread = thread("weir-store");
    private final Observer observer;
    private final Enforcer enforcer;
    private final LeaderService term;

    @SuppressWarnings("unchecked") // A stub has no type parameters.
    OneNode(NetworkServices network, EnforcerServices switches, Clock clock) {
        Leadership leadership = new Leadership("", new Leader(SELF, 1, 0), List.of());
        Election election =
                new Election(stub(LeadershipService.class, Map.of("getLeadership", topic -> leadership)), SELF);
        ConsistentMapBuilder<Object, Object> forgetful = new ConsistentMapBuilder<>() {
            @Override
            public ConsistentMap<Object, Object> build() {
                return stub(ConsistentMap.class, Map.of("entrySet", none -> Set.of()));
            }

            @Override
            public AsyncConsistentMap<Object, Object> buildAsyncMap() {
                throw new UnsupportedOperationException();
            }
        };
        SharedState state = new SharedState(
                stub(StorageService.class, Map.of("consistentMapBuilder", none -> forgetful)), election, storeThread);
        observer = new Observer(network, WEIR, stub(ScheduledExecutorService.class, Map.of()), clock);
        enforcer = new Enforcer(switches, WEIR, observer.catalog(), () -> SETTINGS, () -> { });
        observer.start(enforcer::flowsChanged);
        enforcer.start();
        term = new LeaderService(1, this, election, state, loopThread);
    }

    WeirService service() {
        return term;
    }

    @Override
    public Settings settings() {
        return SETTINGS;
    }

    @Override
    public Map<String, String> settingTexts() {
        return Map.of();
    }

    @Override
    public Policy policy() {
        return Policy.none();
    }

    @Override
    public Set<DeviceId> mastered() {
        return enforcer.reports().keySet();
    }

    @Override
    public FlowCatalog catalog() {
        return observer.catalog();
    }

    @Override
    public Checker checker() {
        throw new UnsupportedOperationException("no cycle checks the set-up");
    }

    @Override
    public SampleSource samples() {
        return stub(SampleSource.class, Map.of());
    }

    @Override
    public Observation observe(UnaryOperator<Map<DeviceId, SwitchReport>> complete) {
        return observer.observe(complete.apply(enforcer.reports()), Map.of());
    }

    @Override
    public Map<DeviceId, SwitchReport> reports(Consumer<String> warnings) {
        return enforcer.reports();
    }

    @Override
    public CompletableFuture<Void> enforce(Map<DeviceId, List<Limit>> limits) {
        return enforcer.want(limits);
    }

    @Override
    public void close() {
        enforcer.stop();
        observer.stop();
        MoreExecutors.shutdownAndAwaitTermination(loopThread, 1, TimeUnit.MINUTES);
        MoreExecutors.shutdownAndAwaitTermination(storeThread, 1, TimeUnit.MINUTES);
    }

    private static ScheduledExecutorService thread(String name) {
        return Executors.newSingleThreadScheduledExecutor(
                new ThreadFactoryBuilder().setNameFormat(name).setDaemon(true).build());
    }
}
