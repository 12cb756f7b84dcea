package org.weir.solver.tier;

import org.weir.solver.kernel.FlatProblem;
import org.weir.solver.split.FlowPaths;
import org.weir.solver.split.Reservation;

/** The flows of one priority, as a problem of their own on what the others leave of each arc. */
public final class Tier {
    public final int priority;
    /** The flows' numbers in the whole problem. */
    public final int[] flows;
    public final FlatProblem problem;
    public final FlowPaths paths;
    public final Reservation reservation;

    Tier(int priority, int[] flows, FlatProblem problem, FlowPaths paths, Reservation reservation) {
        this.priority = priority;
        this.flows = flows;
        this.problem = problem;
        this.paths = paths;
        this.reservation = reservation;
    }
}
