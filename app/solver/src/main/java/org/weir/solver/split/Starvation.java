package org.weir.solver.split;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.weir.solver.kernel.Curve;
import org.weir.solver.kernel.FlatProblem;
import org.weir.solver.utility.Linear;

/**
 * Finds the flows that can have no rate, however the guarantees are spread over their paths, and would pay any price
 * for one. Like flows behind a closed arc, they are held at 0 beforehand, since no finite price would do that.
 */
final class Starvation {
    /** Each suspect asks for this share of what it could carry, and counts as fed by the second. */
    private static final double PROBE = 1e-4;
    private static final double CRUMB = 1e-8;

    private Starvation() {
    }

    /** Returns these bounds, or others in which such flows have a max of 0. */
    static Bounds excluded(Bounds bounds) {
        return without(without(bounds, starvedByArcs(bounds)), starvedByLevel(bounds));
    }

    private static int[] starvedByArcs(Bounds bounds) {
        FlatProblem problem = bounds.problem;
        int[] starved = suspects(bounds,
                arc -> bounds.reservation.loads[arc] >= problem.capacity[arc] * (1 - Reservation.ROUNDING));
        int before = 0;
        // Suspects may crowd each other out, so those that got nothing ask again by themselves.
        while (starved.length > 0 && starved.length != before) {
            before = starved.length;
            starved = unfed(bounds, starved);
        }
        return starved;
    }

    /** If even the safest spread of the guarantees uses up the level, no arc with a risk can take any more. */
    private static int[] starvedByLevel(Bounds bounds) {
        int[] suspects = bounds.reservation.spendsLevel() ? suspects(bounds, bounds.problem::isRisky) : new int[0];
        return suspects.length == 0 || bounds.reservation.safest(bounds.paths).spendsLevel() ? suspects : new int[0];
    }

    private static Bounds without(Bounds bounds, int[] starved) {
        if (starved.length == 0) {
            return bounds;
        }
        FlatProblem whole = bounds.problem;
        double[] max = whole.max.clone();
        Arrays.stream(starved).forEach(flow -> max[flow] = 0);
        return new Bounds(new FlatProblem(whole.arcIds, whole.capacity, whole.linear, whole.quadratic, whole.level,
                whole.flowIds, whole.min, max, whole.utility, whole.pathStart, whole.hops),
                bounds.paths, bounds.reservation);
    }

    /** Returns the flows that would pay any price, and whose every path crosses a closed or a blocked arc. */
    private static int[] suspects(Bounds bounds, IntPredicate blocked) {
        FlatProblem problem = bounds.problem;
        if (IntStream.range(0, problem.arcCount()).allMatch(arc -> bounds.closed[arc] || !blocked.test(arc))) {
            return new int[0];
        }
        double[] room = new double[problem.arcCount()];
        Arrays.setAll(room, arc -> bounds.closed[arc] || blocked.test(arc) ? 0 : 1);
        FlowPaths paths = bounds.paths;
        return IntStream.range(0, problem.flowCount()).filter(flow -> !bounds.fixed[flow]
                && problem.utility[flow].marginal(problem.min[flow]) == Double.POSITIVE_INFINITY
                && IntStream.range(paths.firstPath[flow], paths.firstPath[flow + 1])
                        .allMatch(path -> paths.least(path, room) <= 0)).toArray();
    }

    /** Moves the guarantees so that the suspects get the most, and returns those that still get nothing. */
    private static int[] unfed(Bounds bounds, int[] suspects) {
        FlatProblem problem = bounds.problem;
        double[] none = new double[problem.arcCount()];
        FlatProblem probe = Reservation.variant(problem, none, none, problem.min, new Linear(0, 0));
        Curve hunger = new Linear(0, 1);
        for (int flow : suspects) {
            probe.max[flow] = PROBE * Math.min(bounds.reach[flow], width(bounds, flow));
            probe.utility[flow] = hunger;
        }
        double[] rates = SplitMethod.solveFully(probe, bounds.paths, bounds.reservation);
        return Arrays.stream(suspects).filter(flow -> bounds.paths.total(flow, rates) < CRUMB / PROBE * probe.max[flow])
                .toArray();
    }

    private static double width(Bounds bounds, int flow) {
        FlowPaths paths = bounds.paths;
        return IntStream.range(paths.firstPath[flow], paths.firstPath[flow + 1]).filter(path -> !bounds.shut[path])
                .mapToDouble(path -> paths.least(path, bounds.ceiling)).sum();
    }
}
