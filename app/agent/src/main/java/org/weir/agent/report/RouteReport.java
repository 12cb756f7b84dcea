package org.weir.agent.report;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weir.agent.allocate.Allocation;
import org.weir.agent.allocate.Share;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.LiveLinks;
import org.weir.agent.model.Route;
import org.weir.agent.model.RouteFault;
import org.weir.agent.policy.Rates;
import org.weir.agent.policy.RouteMode;
import org.weir.agent.route.FlowRouting;
import org.weir.agent.route.Leeway;
import org.weir.agent.route.Routing;
import org.weir.api.Explanation;
import org.weir.api.FlowChange;
import org.weir.api.FlowInfo;
import org.weir.api.Page;
import org.weir.api.RouteGain;
import org.weir.api.RouteInfo;
import org.weir.api.RoutePath;

/** Adds the routes to what the API shows of an allocation's flows. */
public final class RouteReport {

    private final Allocation allocation;
    private final Routing routing;
    private final LiveLinks links;
    private final boolean enforcing;

    /** {@code enforcing} tells whether flows can move at all. */
    public RouteReport(Allocation allocation, Routing routing, LiveLinks links, boolean enforcing) {
        this.allocation = allocation;
        this.routing = routing;
        this.links = links;
        this.enforcing = enforcing;
    }

    /** Compares an allocation with the one in which every flow was free to move. */
    public static RouteGain gain(Allocation now, Allocation possible, boolean complete) {
        double throughput = 0;
        double possibleThroughput = 0;
        double logGain = 0;
        int counted = 0;
        int moves = 0;
        Set<ArcId> movedTo = new HashSet<>();
        for (Share share : now.shares()) {
            Share then = possible.share(share.flow().id()).orElse(share);
            moves += then.flow().path().equals(share.flow().path()) ? 0 : 1;
            then.flow().path().stream().filter(arc -> !share.flow().path().contains(arc)).forEach(movedTo::add);
            throughput += share.rate();
            possibleThroughput += then.rate();
            if (share.rate() > 0 && then.rate() > 0 && (isHeld(share) || isHeld(then))) {
                logGain += Math.log(then.rate() / share.rate());
                counted++;
            }
        }
        long unsure = possible.arcs().stream()
                .filter(arc -> movedTo.contains(arc.id()) && !arc.estimate().capacityTrusted()).count();
        return new RouteGain.Builder().moves(moves).throughput(throughput).possibleThroughput(possibleThroughput)
                .meanRateGain(counted == 0 ? 0 : Math.expm1(logGain / counted)).unsureArcs((int) unsure)
                .complete(complete).build();
    }

    public Page<FlowInfo> addTo(Page<FlowInfo> page) {
        return new Page.Builder<FlowInfo>().from(page).items(Lists.transform(page.items(), this::addTo)).build();
    }

    /** Adds this report's routes as those of now, and another's as the proposed ones. */
    public Page<FlowChange> addTo(Page<FlowChange> page, RouteReport proposed) {
        return new Page.Builder<FlowChange>().from(page).items(Lists.transform(page.items(), change ->
                new FlowChange.Builder().from(change).route(of(change.id())).proposedRoute(proposed.of(change.id()))
                        .build())).build();
    }

    public Explanation addTo(Explanation explanation) {
        FlowInfo flow = addTo(explanation.flow());
        RouteInfo route = flow.route();
        return new Explanation.Builder().from(explanation).flow(flow)
                .addAllText(route == null ? List.of() : sentences(route, flow.id())).build();
    }

    private static boolean isHeld(Share share) {
        return share.metered() && share.bound() != Share.Bound.DEMAND;
    }

    private FlowInfo addTo(FlowInfo flow) {
        RouteInfo route = of(flow.id());
        return route == null ? flow : new FlowInfo.Builder().from(flow).route(route).build();
    }

    private @Nullable RouteInfo of(String flowId) {
        Share share = allocation.share(flowId).orElse(null);
        FlowRouting known = routing.of(flowId);
        Route route = shown(known);
        if (share == null || (route == null && share.trafficClass().route() == RouteMode.INTENT)) {
            return null;
        }
        RouteInfo.Builder info = new RouteInfo.Builder().mode(share.trafficClass().route().word());
        if (route == null) {
            return info.state(RouteInfo.State.INTENT).reason(whyItStays(share, known)).build();
        }
        for (int path = 0; path < route.paths().size(); path++) {
            info.addPaths(new RoutePath.Builder().arcs(names(route.paths().get(path)))
                    .share(route.splits() ? route.shares().get(path) : 1).build());
        }
        return info.state(known.pendingSince() == null ? RouteInfo.State.MOVED : RouteInfo.State.MOVING)
                .replaced(names(route.replaced())).gain(route.gain()).rateBefore(route.rateBefore())
                .rateAfter(route.rateAfter()).reason(known.hindrance()).build();
    }

    private static @Nullable Route shown(FlowRouting known) {
        if (known.wanted() == null || known.fault() != null) {
            return null;
        }
        return known.pendingSince() == null ? known.inUse() : known.wanted();
    }

    private String whyItStays(Share share, FlowRouting known) {
        RouteFault fault = known.fault();
        return Stream.of(Leeway.of(share.flow(), links).reason(), share.metered() ? null : "it is not metered",
                        fault == null ? known.hindrance() : fault.reason(),
                        enforcing ? null : "Weir is paused, or in a dry run")
                .filter(Objects::nonNull).findFirst().orElse("no other path is worth a move");
    }

    private List<String> sentences(RouteInfo info, String flowId) {
        Route route = shown(routing.of(flowId));
        if (route == null) {
            return List.of("It stays on its intent's path: " + info.reason() + ".");
        }
        List<String> paths = new ArrayList<>();
        for (int path = 0; path < route.paths().size(); path++) {
            paths.add(switches(route.paths().get(path))
                    + (route.splits() ? " (" + Math.round(100 * route.shares().get(path)) + "%)" : ""));
        }
        List<String> text = new ArrayList<>();
        text.add((info.state() == RouteInfo.State.MOVED ? "Weir routes it over " : "Weir is moving it to ")
                + String.join(" and ", paths) + ", in place of " + switches(route.replaced()) + ".");
        text.add("The move took its rate from " + Rates.format(route.rateBefore()) + " to "
                + Rates.format(route.rateAfter()) + ", and gained the network " + Rates.digits(route.gain())
                + " in utility.");
        if (info.reason() != null) {
            text.add("What last stood in its way: " + info.reason() + ".");
        }
        return text;
    }

    /** Names a path by the ports that it leaves its switches by. */
    private static String switches(List<ArcId> path) {
        return path.stream().skip(1).map(ArcId::from).collect(Collectors.joining(" > "));
    }

    private static List<String> names(List<ArcId> path) {
        return Lists.transform(path, ArcId::toString);
    }
}
