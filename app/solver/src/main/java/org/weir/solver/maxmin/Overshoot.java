package org.weir.solver.maxmin;

/**
 * How far one tier's rates pass a set of limits: the arcs' capacities, or the groups' maxima. A rate is rounded at the
 * size of its weight times its fair share, which a far smaller limit may feel.
 */
final class Overshoot {
    /** Rates that pass a limit by less than this share are left as they are. */
    static final double ROUNDING = 1e-12;
    /** Missing a limit by more than this share of its whole size is more than rounding may excuse. */
    private static final double TOLERANCE = 1e-3;

    private final double[] whole;
    private final double[] limit;
    private final double[] used;

    /** Takes each limit's size for all tiers, its size for this one, and what this one's rates use of it. */
    Overshoot(double[] whole, double[] limit, double[] used) {
        this.whole = whole;
        this.limit = limit;
        this.used = used;
    }

    boolean any() {
        return passesBy(ROUNDING, limit);
    }

    boolean isGross() {
        return passesBy(TOLERANCE, whole);
    }

    boolean isReached(int which) {
        return used[which] >= limit[which] - TOLERANCE * whole[which];
    }

    /** Returns the share of what is above the guarantees that fits within the limit. */
    double fit(int which, double guaranteed) {
        if (used[which] <= Math.max(guaranteed, limit[which] * (1 + ROUNDING))) {
            return 1;
        }
        double fit = (limit[which] - guaranteed) / (used[which] - guaranteed);
        return fit > 0 ? fit : 0;
    }

    private boolean passesBy(double share, double[] size) {
        for (int which = 0; which < used.length; which++) {
            if (!(used[which] <= limit[which] + share * size[which])) {
                return true;
            }
        }
        return false;
    }
}
