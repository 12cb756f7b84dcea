package org.weir.agent.plan;

import org.jspecify.annotations.Nullable;

/**
 * What enters one switch less what leaves it, beyond what the flows account for. A full port shows only what fitted, so
 * foreign traffic hides behind the flows' packets that it pushed out of the queue. This difference is what was lost.
 */
final class Balance {
    /** A loss below this part of what enters may be an error of the counters. */
    private static final double NOISE = 0.015;

    private double entering;
    private double least;
    private double most;
    private int fullArcs;
    /** The part that goes missing even when no arc is full, and that some rule must therefore drop. */
    private double discarded;

    void enter(Crossing arc) {
        entering += arc.carried();
        least += arc.leastForeign();
        most += arc.mostForeign();
    }

    void leave(Crossing arc) {
        least -= arc.mostForeign();
        most -= arc.leastForeign();
        fullArcs += arc.portFull() ? 1 : 0;
    }

    /** Ends the sums, given the switch's balance in the last cycle. */
    void close(@Nullable Balance last) {
        double known = last == null ? 0 : last.discarded;
        discarded = Math.max(0, Math.min(most, fullArcs == 0 ? Math.max(known, least) : known));
    }

    /** Returns the least foreign traffic that seeks a full arc. If some is expected, no loss is taken for noise. */
    double leastForeignAt(Crossing arc, boolean expected) {
        double lost = least - discarded;
        if (lost <= (expected ? 0 : NOISE * entering)) {
            return arc.leastForeign();
        }
        // The loss is least when this arc carried the most, so with one full arc its own uncertainty cancels.
        return fullArcs == 1 ? arc.mostForeign() + lost : arc.leastForeign() + lost / Math.max(1, fullArcs);
    }

    double mostLost() {
        return Math.max(0, most - discarded);
    }
}
