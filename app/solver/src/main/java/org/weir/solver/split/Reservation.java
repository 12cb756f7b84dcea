package org.weir.solver.split;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.weir.solver.kernel.Curve;
import org.weir.solver.kernel.FlatProblem;
import org.weir.solver.utility.Linear;

/**
 * The paths on which the guarantees are set aside. A flow's paths are filled in their order; only if that fails is the
 * question put to the solver.
 */
public final class Reservation {
    /** Guarantees meant to fill an arc exactly may miss its capacity by this share, through rounding. */
    public static final double ROUNDING = 1e-11;
    /** Less than this share of a guarantee on one path is rounding. */
    private static final double SLIVER = 1e-12;

    public final double[] pathRates;
    public final double[] loads;
    private final FlatProblem problem;
    /** Whether a solve made it from one that fits. A solve allows more rounding than this class does. */
    private final boolean knownToFit;

    /** Takes rates by path that add up to each flow's min. */
    public Reservation(FlatProblem problem, FlowPaths paths, double[] pathRates) {
        this(problem, paths, pathRates, false);
    }

    private Reservation(FlatProblem problem, FlowPaths paths, double[] pathRates, boolean knownToFit) {
        this.problem = problem;
        this.knownToFit = knownToFit;
        this.pathRates = pathRates;
        loads = new double[problem.arcCount()];
        paths.load(pathRates, loads);
    }

    /** Returns a reservation that fits, if there is one. No budget applies, since nothing is feasible without it. */
    public static Reservation find(FlatProblem problem, FlowPaths paths) {
        Reservation found = completed(problem, paths, new double[paths.pathCount()]);
        if (paths.isSplit() && found.overloadedArcs().length > 0) {
            found = completed(problem, paths, mostThatFits(problem, paths));
        }
        if (paths.isSplit() && found.overloadedArcs().length == 0 && found.exceedsLevel()) {
            found = found.safest(paths);
        }
        return found;
    }

    /** Returns the reservation with the least non-reliability. This one must fit the arcs. */
    Reservation safest(FlowPaths paths) {
        FlatProblem pinned = variant(problem, problem.linear, problem.quadratic, problem.min, new Linear(0, 0));
        return new Reservation(problem, paths, SplitMethod.solveFully(pinned, paths, this), true);
    }

    boolean spendsLevel() {
        return problem.nonReliability(loads) >= problem.level * (1 - ROUNDING);
    }

    /** Returns the arcs that it overloads or, if it only exceeds the level, those where it causes non-reliability. */
    public int[] arcsAtFault() {
        int[] overloaded = overloadedArcs();
        if (overloaded.length > 0 || !exceedsLevel()) {
            return overloaded;
        }
        return IntStream.range(0, loads.length).filter(arc -> problem.isRisky(arc) && loads[arc] > 0).toArray();
    }

    /** Returns the loads of the guarantees that have only one path. */
    static double[] forcedLoads(FlatProblem problem, FlowPaths paths) {
        double[] forced = new double[problem.arcCount()];
        for (int flow = 0; flow < problem.flowCount(); flow++) {
            if (paths.pathCount(flow) == 1) {
                paths.spread(paths.firstPath[flow], problem.min[flow], forced);
            }
        }
        return forced;
    }

    private int[] overloadedArcs() {
        return IntStream.range(0, loads.length)
                .filter(arc -> !knownToFit && loads[arc] > problem.capacity[arc] * (1 + ROUNDING)).toArray();
    }

    private boolean exceedsLevel() {
        return problem.nonReliability(loads) > problem.level * (1 + ROUNDING);
    }

    /** Adds to these rates what each flow lacks of its min. */
    private static Reservation completed(FlatProblem problem, FlowPaths paths, double[] rates) {
        for (int flow = 0; flow < problem.flowCount(); flow++) {
            if (paths.pathCount(flow) == 1) {
                rates[paths.firstPath[flow]] = problem.min[flow];
            }
        }
        if (paths.isSplit()) {
            double[] room = new double[problem.arcCount()];
            paths.load(rates, room);
            Arrays.setAll(room, arc -> problem.capacity[arc] - room[arc]);
            for (int flow = 0; flow < problem.flowCount(); flow++) {
                place(problem, paths, flow, rates, room);
                gatherSlivers(paths, flow, SLIVER * problem.min[flow], rates);
            }
        }
        return new Reservation(problem, paths, rates);
    }

    private static void place(FlatProblem problem, FlowPaths paths, int flow, double[] rates, double[] room) {
        double missing = problem.min[flow] - paths.total(flow, rates);
        int widest = paths.firstPath[flow];
        for (int path = widest; missing > 0 && path < paths.firstPath[flow + 1]; path++) {
            double part = Math.max(0, Math.min(missing, paths.least(path, room)));
            rates[path] += part;
            paths.spread(path, -part, room);
            missing -= part;
            widest = paths.least(path, problem.capacity) > paths.least(widest, problem.capacity) ? path : widest;
        }
        if (missing > 0) {
            rates[widest] += missing;
            paths.spread(widest, -missing, room);
        }
    }

    /** Moves what rounding left on a path to the flow's fullest. Its tier might get an arc that narrow, and no more. */
    private static void gatherSlivers(FlowPaths paths, int flow, double sliver, double[] rates) {
        int fullest = paths.firstPath[flow];
        double gathered = 0;
        for (int path = fullest; path < paths.firstPath[flow + 1]; path++) {
            if (rates[path] < sliver) {
                gathered += rates[path];
                rates[path] = 0;
            }
            fullest = rates[path] > rates[fullest] ? path : fullest;
        }
        rates[fullest] += gathered;
    }

    /** Returns the rates with the greatest total, none above its flow's min, in the room that single paths leave. */
    private static double[] mostThatFits(FlatProblem problem, FlowPaths paths) {
        double[] none = new double[problem.arcCount()];
        FlatProblem packing = variant(problem, none, none, new double[problem.flowCount()], new Linear(0, 1));
        double[] forced = forcedLoads(problem, paths);
        Arrays.setAll(packing.capacity, arc -> Math.max(0, problem.capacity[arc] - forced[arc]));
        Arrays.setAll(packing.max, flow -> paths.pathCount(flow) == 1 ? 0 : problem.min[flow]);
        return SplitMethod.solveFully(packing, paths, new Reservation(packing, paths, new double[paths.pathCount()]));
    }

    /** Returns a problem with capacities and maxima of its own, in which no flow gets more than its guarantee. */
    static FlatProblem variant(
            FlatProblem problem, double[] linear, double[] quadratic, double[] min, Curve utility) {
        Curve[] utilities = new Curve[problem.flowCount()];
        Arrays.fill(utilities, utility);
        return new FlatProblem(problem.arcIds, problem.capacity.clone(), linear, quadratic, Double.POSITIVE_INFINITY,
                problem.flowIds, min, problem.min.clone(), utilities, problem.pathStart, problem.hops);
    }
}
