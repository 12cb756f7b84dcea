package org.weir.agent.report;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.weir.agent.allocate.Share;
import org.weir.agent.estimate.FlowEstimate;

/** Tells which flows are held back: those whose rate something other than their demand decides, and that use it. */
final class HeldBack {

    private static final Set<Share.Bound> FREE =
            EnumSet.of(Share.Bound.UNMETERED, Share.Bound.DEMAND, Share.Bound.NOTHING);
    /** A flow that is new, or has a fixed share, is bound even while it sends nothing. */
    private static final double LEAST_USE = 0.5;

    private HeldBack() {
    }

    static boolean is(Share share) {
        FlowEstimate traffic = share.traffic();
        return traffic.measured() && Math.max(traffic.offered(), traffic.level()) >= LEAST_USE * share.rate()
                && !FREE.contains(share.bound());
    }

    /** Returns what holds the flow back, in its explanation's word; null if nothing does. */
    static @Nullable String by(Share share) {
        return is(share) ? share.bound().name().toLowerCase(Locale.ROOT).replace('_', '-') : null;
    }
}
