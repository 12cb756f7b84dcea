package org.weir.agent.route;

import com.google.common.collect.Maps;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weir.agent.allocate.Share;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.LiveLinks;
import org.weir.agent.model.Route;
import org.weir.agent.model.RouteFault;
import org.weir.agent.policy.RouteMode;
import org.weir.agent.policy.TrafficClass;

/** Decides what becomes of the route that a flow has: it is kept, corrected, or given up. */
final class Upkeep {

    private static final long CONFIRM_MILLIS = 5_000;
    /** ONOS counts a group as added only when its poll, every 10 s, has shown it. */
    private static final long CONFIRM_SPLIT_MILLIS = 25_000;
    private static final long RETRY_MILLIS = 30_000;
    private static final long RETRY_SPLIT_MILLIS = 300_000;
    private static final int MOST_CORRECTIONS = 5;

    private final Market market;
    private final LiveLinks links;
    private final boolean mayBeDisallowed;
    private final long now;

    /** {@code mayBeDisallowed} says that the links or the policy have changed. */
    Upkeep(Market market, LiveLinks links, boolean mayBeDisallowed, long now) {
        this.market = market;
        this.links = links;
        this.mayBeDisallowed = mayBeDisallowed;
        this.now = now;
    }

    /** Returns a serial that no earlier route of the flow had. */
    static long nextSerial(FlowRouting known, long now) {
        Route last = known.wanted();
        return last == null ? now : Math.max(now, last.serial() + 1);
    }

    FlowRouting review(FlowRouting known, Share share) {
        FlowRouting.Builder next = known.but().barred(Maps.filterValues(known.barred(), until -> until > now))
                .hindrance(now < known.hinderedUntil() ? known.hindrance() : null);
        Route route = known.wanted();
        RouteFault fault = known.fault();
        Long pendingSince = known.pendingSince();
        if (route == null) {
            return next.build();
        }
        if (fault != null) {
            return refused(back(known, next, share), route, fault).build();
        }
        if (!share.metered() || !route.suits(share.flow()) || (mayBeDisallowed && !isAllowed(route, share))) {
            return next.wanted(null).restsUntil(0).build();
        }
        if (pendingSince != null && now - pendingSince > (route.splits() ? CONFIRM_SPLIT_MILLIS : CONFIRM_MILLIS)) {
            return (route.splits()
                    ? whole(back(known, next, share), share.flow().device() + " did not take a select group")
                    : hinder(back(known, next, share), "the switches did not confirm its route", RETRY_MILLIS)
                            .restsUntil(now + RETRY_MILLIS)).build();
        }
        Route inUse = share.flow().route();
        if (inUse != null && inUse.splits() && known.measured()) {
            followSpread(known, next, share, new Spread(market, share, inUse));
        }
        return next.build();
    }

    private FlowRouting.Builder refused(FlowRouting.Builder next, Route route, RouteFault fault) {
        ArcId arc = fault.arc();
        hinder(next, fault.reason(), RETRY_MILLIS).restsUntil(0);
        if (arc != null && !crosses(route, arc)) {
            // The objection is to leaving the intent's path, and so to every route.
            return next.wanted(null).restsUntil(now + RETRY_MILLIS);
        }
        return arc == null ? next : next.putBarred(arc, now + RETRY_MILLIS);
    }

    /** Goes back to the route that the flow is still on, unless what stopped the wanted one holds for that too. */
    private FlowRouting.Builder back(FlowRouting known, FlowRouting.Builder next, Share share) {
        Route before = known.inUse();
        Route wanted = known.wanted();
        RouteFault fault = known.fault();
        next.fault(null).pendingSince(now);
        if (before == null || wanted == null || before.paths().equals(wanted.paths()) || !isAllowed(before, share)
                || (fault != null && crosses(before, fault.arc()))) {
            return next.wanted(null);
        }
        return next.wanted(new Route.Builder().from(before).serial(nextSerial(known, now)).build());
    }

    private static boolean crosses(Route route, @Nullable ArcId arc) {
        return route.paths().stream().flatMap(List::stream).anyMatch(crossed -> crossed.equals(arc));
    }

    private void followSpread(FlowRouting known, FlowRouting.Builder next, Share share, Spread spread) {
        double leastPart = Math.max(1.0 / Spread.BUCKETS, Math.min(1, share.guarantee() / share.limit()));
        next.allowedPart(Math.max(leastPart, spread.harmlessPart()));
        if (!spread.isSkewed()) {
            next.corrections(0);
        } else if (known.corrections() >= MOST_CORRECTIONS) {
            whole(next.wanted(null), "its connections are too few, or too unequal, to be spread");
        } else {
            next.wanted(spread.corrected(known.corrections()).serial(nextSerial(known, now)).build())
                    .pendingSince(now).corrections(known.corrections() + 1);
        }
    }

    private FlowRouting.Builder whole(FlowRouting.Builder next, String reason) {
        return hinder(next, "it is not split, because " + reason, RETRY_SPLIT_MILLIS).corrections(0).restsUntil(0)
                .wholeUntil(now + RETRY_SPLIT_MILLIS);
    }

    private FlowRouting.Builder hinder(FlowRouting.Builder next, String reason, long millis) {
        return next.hindrance(reason).hinderedUntil(now + millis);
    }

    private boolean isAllowed(Route route, Share share) {
        TrafficClass terms = share.trafficClass();
        Leeway leeway = Leeway.of(share.flow(), links);
        return (route.splits() ? terms.route() == RouteMode.SPLIT : terms.route() != RouteMode.INTENT)
                && route.paths().stream().allMatch(path ->
                        path.size() <= route.replaced().size() + terms.maxExtraHops() && leeway.allows(path));
    }
}
