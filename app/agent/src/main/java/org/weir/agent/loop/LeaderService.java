package org.weir.agent.loop;

import com.google.common.base.Throwables;
import com.google.common.collect.Iterables;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.onosproject.cluster.NodeId;
import org.onosproject.net.DeviceId;
import org.onosproject.store.service.StorageException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weir.agent.allocate.Allocation;
import org.weir.agent.cluster.Election;
import org.weir.agent.cluster.SharedState;
import org.weir.agent.cluster.StoredState;
import org.weir.agent.model.LiveLinks;
import org.weir.agent.model.Settings;
import org.weir.agent.model.SwitchReport;
import org.weir.agent.report.AllocationReport;
import org.weir.agent.report.RouteReport;
import org.weir.agent.settings.SettingDefinition;
import org.weir.api.ArcInfo;
import org.weir.api.Checkup;
import org.weir.api.Cycle;
import org.weir.api.Explanation;
import org.weir.api.FlowChange;
import org.weir.api.FlowInfo;
import org.weir.api.FlowReading;
import org.weir.api.GroupTree;
import org.weir.api.OptimizeRequest;
import org.weir.api.Page;
import org.weir.api.Proposal;
import org.weir.api.Query;
import org.weir.api.RouteGain;
import org.weir.api.Status;
import org.weir.api.WeirException;
import org.weir.api.WeirService;
import org.weir.format.ProblemWriter;
import org.weir.format.stamp.BuildStamp;

/** Weir's service on the leader, for one unbroken term: it starts the loop, and answers for it. */
public final class LeaderService implements WeirService {

    private static final Logger LOG = LoggerFactory.getLogger(LeaderService.class);
    /** How long a cycle on command waits for its writes. A large change is paced, and goes on after that. */
    private static final long WRITE_PATIENCE_SECONDS = 2;
    private static final long CYCLE_PATIENCE_SECONDS = 140;
    private static final int MOST_WARNINGS = 100;

    private final long number;
    private final Node node;
    private final NodeId self;
    private final LimitPublisher publisher;
    private final CycleRunner runner;
    private final Executor loop;
    private final Preview preview = new Preview();
    private final RouteSurvey survey = new RouteSurvey();

    /** Goes on from what earlier leaders stored. No cycle runs before the first {@link #wake}. */
    public LeaderService(long number, Node node, Election election, SharedState state,
                         ScheduledExecutorService executor) {
        StoredState inherited = state.read();
        this.number = number;
        this.node = node;
        this.self = election.self();
        this.publisher = new LimitPublisher(number, node, election, state, inherited);
        this.runner = new CycleRunner(number, node, state, publisher, inherited, executor);
        this.loop = executor;
        LOG.info("Leading in term {}, from {} stored prices", number, inherited.prices().size());
    }

    public long number() {
        return number;
    }

    /** Asks for a cycle soon, after which one runs every period. */
    public void wake() {
        runner.schedule().wake();
    }

    public void end() {
        runner.schedule().stop();
    }

    @Override
    public Status status() {
        Set<String> warnings = new LinkedHashSet<>();
        runner.stallWarning(node.settings()).ifPresent(warnings::add);
        Allocation allocation = runner.last();
        Map<DeviceId, SwitchReport> switches = publisher.withSilentSwitches(node.reports(warnings::add));
        switches.values().stream().flatMap(report -> report.warnings().stream()).sorted().forEach(warnings::add);
        warnings.addAll(allocation.warnings());

        AllocationReport report = new AllocationReport(allocation, switches);
        int metered = report.count(FlowInfo.State.METERED);
        int pending = report.count(FlowInfo.State.PENDING);
        int unmetered = report.count(FlowInfo.State.UNMETERED);
        Status.Builder status = new Status.Builder()
                .version(BuildStamp.CURRENT.version())
                .commit(BuildStamp.CURRENT.commit())
                .mode(publisher.mode())
                .leader(self.toString())
                .flows(metered + pending + unmetered)
                .meteredFlows(metered)
                .pendingFlows(pending)
                .unmeteredFlows(unmetered)
                .uninstalledIntents(report.uninstalledIntents())
                .arcs(report.arcCount())
                .meterFailures(switches.values().stream().mapToLong(SwitchReport::failures).sum())
                .settings(node.settingTexts());
        runner.history().describe(status);
        status.addAllWarnings(Iterables.limit(warnings, MOST_WARNINGS));
        if (warnings.size() > MOST_WARNINGS) {
            status.addWarnings("There are " + (warnings.size() - MOST_WARNINGS) + " more warnings");
        }
        return status.build();
    }

    @Override
    public Checkup check() {
        return node.checker().check(status(), lastEnded(), switches());
    }

    @Override
    public Page<FlowInfo> flows(Query query) {
        return routes().addTo(report().flows(query));
    }

    @Override
    public Explanation explain(String flow) {
        return routes().addTo(report().explain(flow));
    }

    @Override
    public List<FlowReading> trend(String flow) {
        return runner.trends().of(new AllocationReport(runner.last(), Map.of()).idOf(flow));
    }

    @Override
    public Page<ArcInfo> arcs(Query query) {
        return new AllocationReport(runner.last(), Map.of()).arcs(query);
    }

    @Override
    public GroupTree groups() {
        return new AllocationReport(runner.last(), Map.of()).groups();
    }

    @Override
    public List<Cycle> history() {
        return runner.history().cycles();
    }

    @Override
    public String problem() {
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        try {
            ProblemWriter.write(lastEnded().plan().problem, json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return json.toString(StandardCharsets.UTF_8);
    }

    @Override
    public Cycle optimize(OptimizeRequest request) {
        Settings settings = withBudget(request.budget());
        try {
            Cycle cycle = runner.command(settings, request.cold()).get(CYCLE_PATIENCE_SECONDS, TimeUnit.SECONDS);
            publisher.enforced().copy().completeOnTimeout(null, WRITE_PATIENCE_SECONDS, TimeUnit.SECONDS).get();
            return cycle;
        } catch (ExecutionException e) {
            Throwables.throwIfInstanceOf(Objects.requireNonNull(e.getCause()), WeirException.class);
            throw unavailable("The cycle failed: " + e.getCause());
        } catch (TimeoutException | CancellationException e) {
            throw unavailable("The cycle did not run: Weir is busy or stopping");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw unavailable("Interrupted while waiting for the cycle");
        }
    }

    @Override
    public Status pause() {
        setPaused(true);
        return status();
    }

    @Override
    public Status resume() {
        setPaused(false);
        wake();
        return status();
    }

    @Override
    public Page<FlowChange> preview(Proposal proposal, Query query) {
        return preview.changes(lastEnded(), switches(), runner.lastRouting(), routes(), links(), proposal, query);
    }

    @Override
    public RouteGain routeGain() {
        return survey.gain(lastEnded(), runner.lastRouting(), links());
    }

    private Settings withBudget(@Nullable String budget) {
        try {
            Settings.Builder settings = new Settings.Builder().from(node.settings());
            if (budget != null) {
                SettingDefinition.named("budget").set(settings, budget.strip());
            }
            return settings.build();
        } catch (IllegalArgumentException e) {
            throw new WeirException(WeirException.Kind.INVALID, "budget: " + e.getMessage());
        }
    }

    private void setPaused(boolean paused) {
        try {
            publisher.setPaused(paused);
        } catch (StorageException e) {
            throw unavailable("ONOS's store did not take the change: " + e);
        }
        // ONOS may print what the caller's thread logs on the console, ahead of the command's JSON.
        loop.execute(() -> LOG.info(paused ? "Paused: the limits stay as they are" : "Resumed"));
    }

    private AllocationReport report() {
        return new AllocationReport(runner.last(), switches());
    }

    private Map<DeviceId, SwitchReport> switches() {
        return publisher.withSilentSwitches(node.reports(warning -> { }));
    }

    private RouteReport routes() {
        return new RouteReport(runner.last(), runner.lastRouting(), links(), publisher.mode() == Status.Mode.ENFORCING);
    }

    private LiveLinks links() {
        return node.catalog().links();
    }

    private Allocation lastEnded() {
        Allocation last = runner.last();
        if (last == Allocation.NONE) {
            throw unavailable("No cycle has ended yet");
        }
        return last;
    }

    private static WeirException unavailable(String message) {
        return new WeirException(WeirException.Kind.UNAVAILABLE, message);
    }
}
