package org.weir.agent.route;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.DeviceId;
import org.weir.agent.model.Limit;
import org.weir.agent.model.LiveLinks;
import org.weir.agent.model.Observation;
import org.weir.agent.model.Route;
import org.weir.agent.model.RouteFault;
import org.weir.agent.model.RouteProgress;
import org.weir.agent.policy.Policy;

/** The routes of all flows, and what stands in the way of others. Without routes it is empty, and free. Immutable. */
public final class Routing {

    public static final Routing NONE = new Routing(Map.of(), LiveLinks.NONE, Policy.none(), 0);

    final Map<String, FlowRouting> flows;
    /** The links and the policy under which the routes were last found to be allowed. */
    final LiveLinks links;
    final Policy policy;
    /** Rises whenever a route, the links or the policy change, which may give any flow a new chance. */
    final long epoch;

    Routing(Map<String, FlowRouting> flows, LiveLinks links, Policy policy, long epoch) {
        this.flows = flows;
        this.links = links;
        this.policy = policy;
        this.epoch = epoch;
    }

    public FlowRouting of(String flowId) {
        return flows.getOrDefault(flowId, FlowRouting.NONE);
    }

    /**
     * Takes in what the switches were given, by this leader or an earlier one, and what they made of it.
     *
     * @param given the routes that were last published, by flow id
     */
    public Routing follow(Map<String, Route> given, Map<String, RouteProgress> progress, long now) {
        if (given.isEmpty() && flows.isEmpty()) {
            return this;
        }
        Map<String, FlowRouting> next = new HashMap<>();
        Sets.union(flows.keySet(), given.keySet())
                .forEach(id -> next.put(id, follow(of(id), given.get(id), progress.get(id), now)));
        return new Routing(next, links, policy, epoch);
    }

    /** Returns the observation with each flow on the route that it really takes. */
    public Observation applyTo(Observation observation) {
        Map<String, Route> inUse = routes(FlowRouting::inUse);
        return inUse.isEmpty() ? observation : Detours.apply(observation, inUse);
    }

    /** Returns the limits with the wanted routes in them. */
    public Map<DeviceId, List<Limit>> attachTo(Map<DeviceId, List<Limit>> limits) {
        if (flows.isEmpty()) {
            return limits;
        }
        return Map.copyOf(Maps.transformValues(limits, list -> List.copyOf(Lists.transform(list, limit -> {
            FlowRouting flow = of(limit.flowId());
            Route route = flow.wanted();
            return route == null ? limit : new Limit.Builder().from(limit).route(route)
                    .rate((route.splits() ? flow.allowedPart() : 1) * limit.rate()).build();
        }))));
    }

    Map<String, Route> routes(Function<FlowRouting, @Nullable Route> which) {
        Map<String, Route> routes = new HashMap<>();
        flows.forEach((id, flow) -> routes.compute(id, (key, none) -> which.apply(flow)));
        return routes;
    }

    private static FlowRouting follow(FlowRouting known, @Nullable Route given, @Nullable RouteProgress progress,
            long now) {
        FlowRouting.Builder next = known.but().wanted(given).fault(null).pendingSince(null).measured(false);
        if (given == null) {
            return next.inUse(null).build();
        }
        boolean reported = progress != null && progress.serial() == given.serial();
        if (progress != null && reported && progress.entered()) {
            boolean measured = given.splits() && progress.carried().stream().anyMatch(rate -> rate > 0);
            return next.measured(measured).inUse(!measured ? given
                    : new Route.Builder().from(given).shares(Spread.sharesOf(progress.carried())).build()).build();
        }
        RouteFault fault = progress != null && reported ? progress.fault() : null;
        Route inUse = known.inUse();
        // The switches keep the route before for a moment if the new one is merely refused an arc.
        boolean left = fault != null && inUse != null && (inUse.serial() == given.serial() || fault.arc() == null);
        Long since = given.equals(known.wanted()) ? known.pendingSince() : null;
        return next.fault(fault).inUse(left ? null : inUse).pendingSince(since == null ? now : since).build();
    }
}
