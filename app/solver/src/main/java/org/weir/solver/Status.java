package org.weir.solver;

/** Why a solve ended. The rates are feasible and the gap is a proof in every case but {@link #INFEASIBLE}. */
public enum Status {
    /** The asked gap is proven. */
    OPTIMAL,
    /** The time ran out, or the thread was interrupted. */
    BUDGET,
    /** The minimum rates alone exceed a capacity, a group's max or the level of non-reliability. */
    INFEASIBLE,
    /** The method diverged, used up its passes, or stopped gaining before it reached the asked gap. */
    NOT_CONVERGED
}
