package org.weir.agent.route;

import com.google.common.collect.Streams;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weir.agent.allocate.Allocation;
import org.weir.agent.allocate.ArcUse;
import org.weir.agent.allocate.Share;
import org.weir.agent.plan.Plan;
import org.weir.solver.Status;

/** Says what one flow's move is worth, from the solves before and after it. */
final class Appraisal {

    private static final double UNHARMED = 0.99;
    private static final double DISPLACED = 0.8;

    private Appraisal() {
    }

    /**
     * Returns the gain in utility, less the policy's non-reliability, and with the flow's escape from faulty links.
     * It is minus infinity if either solve is unproven, or if the move takes from a guarantee or from a higher tier.
     */
    static double gain(Market before, Allocation after, Share mover) {
        Allocation now = before.allocation;
        if (now.solution().status() != Status.OPTIMAL || after.solution().status() != Status.OPTIMAL
                || harms(now, after, mover.trafficClass().priority())) {
            return Double.NEGATIVE_INFINITY;
        }
        double escape = before.faults(mover.flow().path())
                - before.faults(after.share(mover.flow().id()).orElseThrow().flow().path());
        return worth(after) - worth(now) + Market.stake(mover) * escape;
    }

    /** Returns the flows from which a move takes much. Both are of one observation. */
    static Stream<Share> displaced(Allocation before, Allocation after) {
        return Streams.zip(before.shares().stream(), after.shares().stream(),
                (old, next) -> next.rate() < DISPLACED * old.rate() ? Stream.of(next) : Stream.<Share>empty())
                .flatMap(Function.identity());
    }

    /** A target load is left out: its price is set anew in each plan, and shows in the rates. */
    private static double worth(Allocation allocation) {
        Plan plan = allocation.plan();
        List<ArcUse> arcs = allocation.arcs();
        return allocation.solution().utility() - (Double.isFinite(plan.settings.maxNonReliability()) ? 0
                : IntStream.range(0, arcs.size()).filter(plan.costs::hasRawCoefficients)
                        .mapToDouble(arc -> arcs.get(arc).nonReliability()).sum());
    }

    /** Both are of one observation, so their flows are in one order. */
    private static boolean harms(Allocation now, Allocation after, int priority) {
        return Streams.zip(now.shares().stream(), after.shares().stream(), (old, next) ->
                old.metered() != next.metered() || next.guarantee() < UNHARMED * old.guarantee()
                        || (old.trafficClass().priority() > priority && next.rate() < UNHARMED * old.rate()))
                .anyMatch(Boolean::booleanValue);
    }
}
