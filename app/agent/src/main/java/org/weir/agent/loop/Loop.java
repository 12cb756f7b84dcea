package org.weir.agent.loop;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import org.weir.agent.allocate.Allocation;
import org.weir.agent.estimate.Estimate;
import org.weir.agent.estimate.Estimator;
import org.weir.agent.index.NetworkIndex;
import org.weir.agent.model.Observation;
import org.weir.agent.model.Sample;
import org.weir.agent.model.Settings;
import org.weir.agent.plan.Plan;
import org.weir.agent.route.Router;
import org.weir.agent.route.Routing;
import org.weir.agent.route.WhatIf;
import org.weir.api.Cycle;
import org.weir.api.Status;
import org.weir.format.SolutionWriter;
import org.weir.solver.Solution;
import org.weir.solver.SolveOptions;
import org.weir.solver.Solver;
import org.weir.solver.WarmStart;

/** Runs the stages in turn, and holds the {@link Memory} between cycles. Other threads see only volatile fields. */
final class Loop {

    private static final double NANOS_PER_MILLI = 1e6;

    private final Node node;
    private final LimitPublisher publisher;
    private final SampleQueue samples;
    private Memory memory;
    private volatile Stage stage = Stage.OBSERVE;
    private boolean routesPending;
    private volatile Allocation last = Allocation.NONE;
    private volatile Routing lastRouting = Routing.NONE;

    Loop(Node node, LimitPublisher publisher, SampleQueue samples, Memory memory) {
        this.node = node;
        this.publisher = publisher;
        this.samples = samples;
        this.memory = memory;
    }

    /** Runs one cycle. If it throws, {@link #recover} must follow. */
    Cycle cycle(String trigger, Settings settings, boolean cold) {
        long began = System.nanoTime();
        stage = Stage.OBSERVE;
        Observation observation = node.observe(publisher::withSilentSwitches);
        Routing routing = memory.routing.follow(publisher.routes(), node.routeProgress(), observation.timeMillis());
        NetworkIndex network = memory.estimate.network().next(routing.applyTo(observation), node.policy());
        stage = Stage.ESTIMATE;
        Estimate estimate = Estimator.estimate(memory.estimate, network, samples.drain(), settings);
        stage = Stage.PLAN;
        Plan plan = Plan.of(estimate, memory.shares, settings);
        stage = Stage.SOLVE;
        Solution solution = solve(plan, cold ? WarmStart.none() : memory.warmStart);
        stage = Stage.ALLOCATE;
        Allocation allocation = Allocation.of(plan, solution);
        stage = Stage.ROUTE;
        routing = route(routing, allocation);
        stage = Stage.ENFORCE;
        OptionalInt changes = publisher.publish(routing.attachTo(allocation.limits()), observation.switches());
        node.samples().focus(allocation.focus());

        memory = memory.after(allocation, routing);
        lastRouting = routing;
        last = allocation;
        return figures(allocation, changes).trigger(trigger)
                .cycleMillis((double) (System.nanoTime() - began) / NANOS_PER_MILLI).build();
    }

    /** The limits wait for this, so it gets half of a solve's budget. What is left is done in later cycles. */
    private Routing route(Routing routing, Allocation allocation) {
        Plan plan = allocation.plan();
        routesPending = false;
        if (!Router.isNeeded(routing, plan.network.policy()) || publisher.mode() != Status.Mode.ENFORCING) {
            return routing;
        }
        Router router = Router.run(routing, allocation, node.catalog().links(), new WhatIf(Loop::solve),
                Router.Purpose.CYCLE, after(plan.settings.budget().dividedBy(2)));
        routesPending = router.hasBacklog();
        return router.routing();
    }

    /** Tells whether the last cycle had no time for some of the moves that it should have tried. */
    boolean routesPending() {
        return routesPending;
    }

    /** Returns a test of whether so much time has passed. */
    static BooleanSupplier after(Duration time) {
        long began = System.nanoTime();
        return () -> System.nanoTime() - began >= time.toNanos();
    }

    static Solution solve(Plan plan, WarmStart start) {
        Settings settings = plan.settings;
        return Solver.newton().solve(plan.problem, SolveOptions.defaults().withGap(settings.gap())
                .withBudget(settings.budget()).withThreads(settings.threads()), start);
    }

    /** Takes the waiting samples into the estimate, and tells whether the limits still fit the traffic. */
    boolean absorbSamples() {
        stage = Stage.ESTIMATE;
        List<Sample> waiting = samples.drain();
        if (waiting.isEmpty() || memory.estimate.network() != last.plan().network) {
            return true;
        }
        memory = memory.with(Estimator.absorb(memory.estimate, waiting));
        return last.fits(memory.estimate);
    }

    /** If the stage that threw was a pure one, the memory may be the cause, and is dropped. */
    void recover() {
        if (stage != Stage.OBSERVE && stage != Stage.ENFORCE) {
            memory = memory.blank();
        }
    }

    /** Returns the name of the stage that runs, or ran last. */
    String stage() {
        return stage.name().toLowerCase(Locale.ROOT);
    }

    Memory memory() {
        return memory;
    }

    /** Returns the allocation of the last cycle that ended. */
    Allocation last() {
        return last;
    }

    /** Returns the routes as of the last cycle that ended. */
    Routing lastRouting() {
        return lastRouting;
    }

    private Cycle.Builder figures(Allocation allocation, OptionalInt changes) {
        Solution solution = allocation.solution();
        return new Cycle.Builder()
                .number(memory.cycle)
                .timeMillis(allocation.plan().network.observation().timeMillis())
                .status(SolutionWriter.statusName(solution.status()))
                .utility(solution.utility())
                .nonReliability(solution.nonReliability())
                .gap(solution.gap())
                .iterations(solution.iterations())
                .solveMillis(solution.solveMillis())
                .flows(allocation.limitCount())
                .metersChanged(changes.orElse(0))
                .applied(changes.isPresent());
    }

    enum Stage {
        OBSERVE, ESTIMATE, PLAN, SOLVE, ALLOCATE, ROUTE, ENFORCE
    }
}
