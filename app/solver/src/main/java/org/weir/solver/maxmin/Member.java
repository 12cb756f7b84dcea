package org.weir.solver.maxmin;

import org.weir.solver.utility.BandwidthFunction;

/**
 * A flow or a group, as its parent's pool sees it. It waits until the pool's fair share reaches that of its guarantee,
 * then grows by its bandwidth function, step by step, until it stops.
 */
abstract class Member {
    final Pool parent;
    /** Its place among its parent's members, and among those that grow. */
    int place;
    int growingPlace;
    /** The rate that it gains for each unit of fair share: 0 while it waits, and once it has stopped. */
    double weight;
    boolean stopped;

    private final BandwidthFunction function;
    private final double max;
    /** The rate and the fair share at which the present step began, and the rate at which it ends. */
    private double fromRate;
    private double fromShare;
    private double toRate;

    Member(Pool parent, BandwidthFunction function, double guarantee, double max) {
        this.parent = parent;
        this.function = function;
        this.max = max;
        fromRate = guarantee;
        toRate = guarantee;
        fromShare = function.shareAt(guarantee);
        if (guarantee == 0 && max > 0) {
            beginStep();
        }
    }

    final double rateAt(double share) {
        return weight > 0 ? Math.min(toRate, fromRate + weight * Math.max(0, share - fromShare)) : fromRate;
    }

    /** Makes ready whatever is below this member. */
    void open() {
    }

    /** Returns the parent's fair share at which something next happens to this member. */
    double nextEvent() {
        return stepEnd();
    }

    /** Lets the next event happen, now that the parent has reached its fair share. The parent then takes note. */
    abstract void happen(double share);

    /** Warns the arcs below that the parent's fair share may rise faster, by so much for each unit of the root's. */
    abstract void warnArcs(double faster);

    /** Stops every flow at or below this member, because the group has reached its max. */
    abstract void stopFor(int group, double share);

    /** Returns the fair share at which the wait or the present step ends. */
    final double stepEnd() {
        if (stopped) {
            return Double.POSITIVE_INFINITY;
        }
        return weight > 0 ? fromShare + (toRate - fromRate) / weight : fromShare;
    }

    /** Ends the wait or the present step. Returns whether another step follows, or else the max is reached. */
    final boolean takeStep() {
        fromShare = stepEnd();
        fromRate = toRate;
        if (fromRate >= max) {
            return false;
        }
        beginStep();
        return true;
    }

    final void stop(double share, double rest) {
        fromRate = Math.max(fromRate, Math.min(toRate, rateAt(share) + rest));
        weight = 0;
        stopped = true;
    }

    private void beginStep() {
        weight = function.weightFrom(fromRate);
        toRate = Math.min(max, function.stepEndAfter(fromRate));
    }
}
