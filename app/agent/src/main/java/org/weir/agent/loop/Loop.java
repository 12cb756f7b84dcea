package org.weir.agent.loop;

import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.weir.agent.cluster.Legacy;
import org.weir.agent.model.Observation;
import org.weir.agent.model.Settings;
import org.weir.agent.plan.Allocation;
import org.weir.agent.report.History;
import org.weir.api.Cycle;
import org.weir.api.WeirException;
import org.weir.format.SolutionWriter;
import org.weir.solver.Solution;
import org.weir.solver.WarmStart;

/** One turn after another of observe, plan, solve, enforce and report. Cycles run on one thread. */
final class Loop {

    private static final double NANOS_PER_MILLI = 1e6;

    private final Node node;
    private final Handover handover;
    private final History history;
    private final BiConsumer<Long, Map<String, Double>> priceStore;
    private long number;
    private WarmStart prices;
    private Allocation memory = Allocation.none();
    private String stage = "";
    private volatile @Nullable Outcome last;

    Loop(Node node, Handover handover, History history, Legacy legacy,
         BiConsumer<Long, Map<String, Double>> priceStore) {
        this.node = node;
        this.handover = handover;
        this.history = history;
        this.priceStore = priceStore;
        this.number = legacy.lastCycle();
        this.prices = WarmStart.ofPrices(legacy.prices());
    }

    /**
     * Runs one cycle.
     *
     * @throws WeirException if a stage threw, which the history then tells
     */
    Cycle run(String trigger, Settings settings, boolean cold) {
        try {
            Cycle cycle = turn(trigger, settings, cold ? WarmStart.none() : prices);
            history.add(cycle);
            return cycle;
        } catch (RuntimeException | LinkageError | AssertionError e) {
            if (stage.equals("plan") || stage.equals("solve")) {
                // What was remembered may be the cause, and would then fail every cycle to come.
                memory = Allocation.none();
                prices = WarmStart.none();
            }
            throw new WeirException(WeirException.Kind.UNAVAILABLE, history.addFailure(stage, e));
        }
    }

    /** Returns the outcome of the last cycle that ended, or null before the first. */
    @Nullable Outcome last() {
        return last;
    }

    private Cycle turn(String trigger, Settings settings, WarmStart start) {
        long began = System.nanoTime();
        stage = "observe";
        Observation observation = node.observe(handover::withSilentSwitches);
        stage = "plan";
        Outcome outcome = new Outcome(observation, node.policy(), settings, memory, start, () -> stage = "solve");
        Solution solution = outcome.solution;

        stage = "enforce";
        // An interrupt means that Weir is stopping, and that the solve was cut short.
        OptionalInt changes = Thread.currentThread().isInterrupted() ? OptionalInt.empty()
                : handover.publish(outcome.allocation.limits(), observation.switches());

        stage = "report";
        number++;
        memory = outcome.allocation;
        prices = solution.warmStart();
        last = outcome;
        priceStore.accept(number, prices.prices());
        return new Cycle.Builder()
                .number(number)
                .timeMillis(observation.timeMillis())
                .trigger(trigger)
                .status(SolutionWriter.statusName(solution.status()))
                .utility(solution.utility())
                .nonReliability(solution.nonReliability())
                .gap(solution.gap())
                .iterations(solution.iterations())
                .solveMillis(solution.solveMillis())
                .cycleMillis((double) (System.nanoTime() - began) / NANOS_PER_MILLI)
                .flows(outcome.allocation.limitCount())
                .metersChanged(changes.orElse(0))
                .applied(changes.isPresent())
                .build();
    }
}
