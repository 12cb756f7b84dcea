package org.weir.agent.loop;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weir.agent.allocate.Allocation;
import org.weir.agent.cluster.SharedState;
import org.weir.agent.cluster.StoredState;
import org.weir.agent.estimate.Estimate;
import org.weir.agent.model.Sample;
import org.weir.agent.model.Settings;
import org.weir.agent.report.History;
import org.weir.agent.report.Trends;
import org.weir.agent.route.Routing;
import org.weir.api.Cycle;
import org.weir.api.WeirException;

/** Runs the {@link Loop} when its {@link Schedule} says, and records and stores what comes of it. */
final class CycleRunner {

    private static final Logger LOG = LoggerFactory.getLogger(CycleRunner.class);
    /** Beyond the budget, this is far more than the other stages take. */
    private static final Duration STALL = Duration.ofSeconds(10);

    private final long term;
    private final SharedState state;
    private final SampleQueue samples = new SampleQueue();
    private final History history;
    private final Trends trends = new Trends();
    private final Loop loop;
    private final Schedule schedule;
    private boolean lastApplied;

    CycleRunner(long term, Node node, SharedState state, LimitPublisher publisher, StoredState inherited,
                ScheduledExecutorService executor) {
        this.term = term;
        this.state = state;
        this.history = new History(inherited.history());
        this.loop = new Loop(node, publisher, samples, Memory.of(inherited));
        this.schedule = new Schedule(executor, () -> node.settings().period(),
                trigger -> unattended(() -> run(trigger, node.settings(), false)), System::nanoTime);
        node.samples().listen(this::receive);
    }

    Schedule schedule() {
        return schedule;
    }

    History history() {
        return history;
    }

    Trends trends() {
        return trends;
    }

    Allocation last() {
        return loop.last();
    }

    Routing lastRouting() {
        return loop.lastRouting();
    }

    /** A stage that hangs, as on ONOS's store, throws nothing for the history to show. */
    Optional<String> stallWarning(Settings settings) {
        Duration overdue = schedule.overdue();
        return overdue.compareTo(STALL.plus(settings.budget())) < 0 ? Optional.empty()
                : Optional.of("No cycle has ended for " + overdue.toSeconds() + " s since one was due, and the limits"
                        + " stay as they are; the loop is in its " + loop.stage() + " stage");
    }

    /** Runs a cycle as soon as the running one has ended. A stage that throws gives a {@link WeirException}. */
    Future<Cycle> command(Settings settings, boolean cold) {
        return schedule.command(() -> run("command", settings, cold));
    }

    private Cycle run(String trigger, Settings settings, boolean cold) {
        Cycle cycle = guarded(() -> loop.cycle(trigger, settings, cold));
        history.add(cycle, settings.period())
                .ifPresent(kept -> state.writeMemory(term, loop.memory()::toStored, kept));
        lastApplied = cycle.applied();
        recordTrends();
        if (loop.routesPending()) {
            schedule.check(schedule::wakeForTraffic);
        }
        return cycle;
    }

    /** After a failure the estimate is blank, and no longer that of the last allocation's flows. */
    private void recordTrends() {
        Estimate estimate = loop.memory().estimate;
        if (estimate.network() == loop.last().plan().network) {
            trends.record(System.currentTimeMillis(), loop.last(), estimate, lastApplied);
        }
    }

    private void receive(Sample sample) {
        if (samples.add(sample)) {
            schedule.check(() -> unattended(() -> {
                if (!guarded(loop::absorbSamples)) {
                    schedule.wakeForTraffic();
                }
                recordTrends();
            }));
        }
    }

    private <T> T guarded(Supplier<T> step) {
        try {
            return step.get();
        } catch (RuntimeException | LinkageError | AssertionError e) {
            loop.recover();
            throw new WeirException(WeirException.Kind.UNAVAILABLE, history.addFailure(loop.stage(), e));
        }
    }

    private static void unattended(Runnable step) {
        try {
            step.run();
        } catch (WeirException e) {
            LOG.debug("The history has this failure, and the next cycle tries again", e);
        }
    }
}
