package org.weir.solver.tier;

import java.util.Arrays;
import org.weir.solver.kernel.Answer;
import org.weir.solver.kernel.Curve;
import org.weir.solver.kernel.FlatProblem;
import org.weir.solver.split.FlowPaths;
import org.weir.solver.split.Reservation;

/** What the guarantees and the tiers served so far leave of each arc, and of the level of non-reliability. */
final class Leftover {
    /**
     * A tier that pays for an arc's scarcity fills it at the optimum. If it leaves less than this share, that is the
     * solve's error, and no room for a lower tier.
     */
    private static final double CRUMBS = 1e-3;

    /** The rates of the tiers served, and the guarantees of the rest. */
    final double[] loads;
    /** For each arc, the tier that took the last of its room, or the number of tiers if none did. */
    final int[] takenBy;
    /** The same for the level. */
    int levelTakenBy;

    private final FlatProblem whole;
    private final FlowPaths paths;
    private final Reservation reservation;
    private final int tierCount;

    Leftover(FlatProblem whole, FlowPaths paths, Reservation reservation, int tierCount) {
        this.whole = whole;
        this.paths = paths;
        this.reservation = reservation;
        this.tierCount = tierCount;
        loads = reservation.loads.clone();
        takenBy = new int[loads.length];
        Arrays.fill(takenBy, tierCount);
        levelTakenBy = tierCount;
    }

    /** Poses the next tier's problem. The load of all other flows makes its non-reliability dearer. */
    Tier offerTo(int priority, int[] flows) {
        if (tierCount == 1) {
            return new Tier(priority, flows, whole, paths, reservation);
        }
        FlowPaths own = paths.select(flows);
        double[] reserved = new double[own.pathCount()];
        for (int i = 0; i < flows.length; i++) {
            System.arraycopy(reservation.pathRates, paths.firstPath[flows[i]], reserved, own.firstPath[i],
                    own.pathCount(i));
        }
        double[] guaranteed = new double[loads.length];
        own.load(reserved, guaranteed);
        double[] capacity = new double[loads.length];
        double[] linear = new double[loads.length];
        double level = levelTakenBy < tierCount ? 0 : Math.max(0, whole.level - whole.nonReliability(loads));
        for (int arc = 0; arc < loads.length; arc++) {
            capacity[arc] = guaranteed[arc] + room(arc);
            linear[arc] = whole.linear[arc] + 2 * whole.quadratic[arc] * Math.max(0, loads[arc] - guaranteed[arc]);
            level += (linear[arc] + whole.quadratic[arc] * guaranteed[arc]) * guaranteed[arc];
        }
        FlowPaths first = own.firstOnly();
        FlatProblem problem = new FlatProblem(whole.arcIds, capacity, linear, whole.quadratic, level,
                Arrays.stream(flows).mapToObj(flow -> whole.flowIds[flow]).toArray(String[]::new),
                Arrays.stream(flows).mapToDouble(flow -> whole.min[flow]).toArray(),
                Arrays.stream(flows).mapToDouble(flow -> whole.max[flow]).toArray(),
                Arrays.stream(flows).mapToObj(flow -> whole.utility[flow]).toArray(Curve[]::new),
                first.pathStart, first.hops);
        return new Tier(priority, flows, problem, own, new Reservation(problem, own, reserved));
    }

    /** Takes out what the tier with this number got. */
    void serve(int number, Tier tier, Answer answer) {
        FlatProblem problem = tier.problem;
        boolean stopped = answer.expired && !answer.proven;
        boolean[] wanted = stopped ? stillWanted(tier, answer) : new boolean[loads.length];
        double levelBefore = whole.level - whole.nonReliability(loads);
        for (int arc = 0; arc < loads.length; arc++) {
            double before = room(arc);
            loads[arc] = tierCount == 1 ? answer.loads[arc]
                    : Math.max(0, loads[arc] - tier.reservation.loads[arc]) + answer.loads[arc];
            double risk = answer.levelPrice * (problem.linear[arc] + 2 * problem.quadratic[arc] * answer.loads[arc]);
            boolean scarce = answer.prices[arc] > risk * (1 + Reservation.ROUNDING);
            if (before > 0 && (wanted[arc] || room(arc) <= (scarce ? CRUMBS * before : 0))) {
                takenBy[arc] = number;
            }
        }
        boolean levelSpent = answer.levelPrice > 0 && whole.level - whole.nonReliability(loads) < CRUMBS * levelBefore;
        if (whole.hasLevel() && levelTakenBy == tierCount && (stopped || levelSpent)) {
            levelTakenBy = number;
        }
    }

    private double room(int arc) {
        double room = whole.capacity[arc] - loads[arc];
        return takenBy[arc] == tierCount && room > Reservation.ROUNDING * whole.capacity[arc] ? room : 0;
    }

    /** Returns the arcs of which a tier that the budget stopped might have taken more. No lower tier gets them. */
    private boolean[] stillWanted(Tier tier, Answer answer) {
        boolean[] wanted = new boolean[loads.length];
        FlowPaths own = tier.paths;
        for (int flow = 0; flow < own.flowCount(); flow++) {
            if (answer.rates[flow] < tier.problem.max[flow] * (1 - Reservation.ROUNDING)) {
                for (int hop = own.pathStart[own.firstPath[flow]]; hop < own.pathStart[own.firstPath[flow + 1]];
                        hop++) {
                    wanted[own.hops[hop]] = true;
                }
            }
        }
        return wanted;
    }
}
