package org.weir.agent.enforce;

import com.google.common.util.concurrent.MoreExecutors;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowRule;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weir.agent.model.FlowCatalog;
import org.weir.agent.model.HopReport;
import org.weir.agent.model.Limit;
import org.weir.agent.model.RouteProgress;
import org.weir.agent.model.Settings;
import org.weir.agent.model.SwitchReport;

/**
 * Keeps the switches that this node masters at their limits, and Weir's rules in step with the intents'. One runs on
 * each node. Until {@link #want} has named a switch, it holds the limits that it finds there. Safe on any thread.
 */
public final class Enforcer {

    private static final long STOP_SECONDS = 5;
    private static final long RETRY_MILLIS = 500;
    private static final long LEAVE_MILLIS = 700;
    private static final long LEAVE_CHECK_MILLIS = 20;
    private static final Logger LOG = LoggerFactory.getLogger(Enforcer.class);

    private final Thread thread = new Thread(this::run, "weir-enforcer");
    private final ExecutorService writer = Executors.newSingleThreadExecutor(
            new ThreadFactoryBuilder().setNameFormat("weir-meter-writer").setDaemon(true).build());
    private final SwitchAccess access;
    private final Inbox inbox;
    private final Reconciler reconciler;
    private final Subscriptions subscriptions;
    private final Set<CompletableFuture<Void>> unanswered = ConcurrentHashMap.newKeySet();
    private volatile Set<FlowRule> hopsToSpare = Set.of();

    /**
     * Makes an enforcer that does nothing until it is started.
     *
     * @param onChange called on the enforcer's thread when a flow becomes blocked or free, when a switch's room
     *                 or a route's progress changes, and when this node gains or loses a switch; must not block
     */
    public Enforcer(EnforcerServices services, ApplicationId app, FlowCatalog catalog, Supplier<Settings> settings,
            Runnable onChange) {
        long origin = System.nanoTime();
        Thread passes = thread;
        access = new SwitchAccess(services, app);
        inbox = new Inbox(() -> TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - origin),
                () -> LockSupport.unpark(passes));
        reconciler = new Reconciler(access, inbox, catalog, settings, writer, onChange);
        subscriptions = new Subscriptions(access, inbox, reconciler);
    }

    /** Starts it, once. The catalog must be loaded, or the rules of flows that it lacks are taken for orphans. */
    public void start() {
        subscriptions.open();
        thread.setDaemon(true);
        thread.start();
    }

    /**
     * Sets all the limits of each named switch, most important first, whoever its master is.
     *
     * @return completes, never exceptionally, once the writes that the pace allows have been issued; further ones
     *         follow at the pace, and a new meter's rule once the switch has it
     */
    public CompletableFuture<Void> want(Map<DeviceId, List<Limit>> limits) {
        CompletableFuture<Void> issued = new CompletableFuture<>();
        Map<DeviceId, List<Limit>> wanted = Map.copyOf(limits);
        unanswered.removeIf(CompletableFuture::isDone);
        unanswered.add(issued);
        inbox.execute(() -> reconciler.want(wanted, issued));
        if (inbox.closed()) {
            issued.complete(null);
        }
        return issued;
    }

    /** Tells it that the catalog has changed for these switches. */
    public void flowsChanged(Set<DeviceId> devices) {
        Set<DeviceId> changed = Set.copyOf(devices);
        inbox.execute(() -> {
            changed.forEach(reconciler::check);
            reconciler.routes.networkChanged();
        });
    }

    /** Takes what another node says of the routes on its switches. */
    public void routesReported(Map<DeviceId, Map<String, HopReport>> news) {
        inbox.execute(() -> reconciler.routes.hear(news, inbox.now()));
    }

    /** Returns how far each wanted route has come, whoever masters its switches, by flow id. */
    public Map<String, RouteProgress> routeProgress() {
        return reconciler.routes.progress();
    }

    /** Takes the flows back to their intents' paths, and lets the routes drain. Call it before {@link #stop}. */
    public void leaveRoutes() {
        inbox.execute(reconciler.routes::leave);
        long deadline = inbox.now() + LEAVE_MILLIS;
        while (inbox.now() < deadline && CompletableFuture.supplyAsync(reconciler::holdsRoutes, inbox)
                .completeOnTimeout(false, deadline - inbox.now(), TimeUnit.MILLISECONDS).join()) {
            Uninterruptibles.sleepUninterruptibly(LEAVE_CHECK_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    public void settingsChanged() {
        inbox.execute(reconciler::settingsChanged);
    }

    /** Returns the state of each connected switch that this node masters, as of the last pass. */
    public Map<DeviceId, SwitchReport> reports() {
        return reconciler.reports();
    }

    /** Returns the flow id of each meter on the switch that has its rule, as of the last pass. */
    public Map<Long, String> flowsByMeter(DeviceId device) {
        return reconciler.flowsByMeter(device);
    }

    /** Returns what is wrong with ONOS's meter store, and with switches that had a report and now have none. */
    public List<String> warnings() {
        return reconciler.warnings();
    }

    /** Stops it for good, and leaves every rule and meter in place. */
    public void stop() {
        inbox.close();
        Uninterruptibles.joinUninterruptibly(thread, STOP_SECONDS, TimeUnit.SECONDS);
        MoreExecutors.shutdownAndAwaitTermination(writer, STOP_SECONDS, TimeUnit.SECONDS);
        subscriptions.close();
        unanswered.forEach(issued -> issued.complete(null));
    }

    /** Removes Weir's rules, then its groups and meters. To be called on every node, after {@link #stop}. */
    public void removeAll() {
        access.provider = access.services.meterProvider().get();
        new Removal(access, reconciler.lastFlows(), hopsToSpare).run();
    }

    private void run() {
        while (!inbox.closed()) {
            long next;
            try {
                subscriptions.followServices();
                next = reconciler.pass();
            } catch (RuntimeException | LinkageError e) {
                LOG.error("A pass over the switches failed; starting again from ONOS's stores", e);
                reconciler.restartAll();
                Uninterruptibles.sleepUninterruptibly(RETRY_MILLIS, TimeUnit.MILLISECONDS);
                continue;
            }
            // A lock taken during the pass may have used up the wake-up call of a task.
            if (next > inbox.now() && inbox.isEmpty() && !inbox.closed()) {
                LockSupport.parkNanos(this, TimeUnit.MILLISECONDS.toNanos(next - inbox.now()));
            }
        }
        hopsToSpare = reconciler.hopsToSpare();
        // A rule that reached the store after removeAll had listed them would stay for ever.
        while (reconciler.rulesUnderWay()) {
            LockSupport.parkNanos(this, TimeUnit.MILLISECONDS.toNanos(Pacer.TICK_MILLIS));
        }
    }
}
