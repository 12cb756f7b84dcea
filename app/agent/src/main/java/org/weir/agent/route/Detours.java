package org.weir.agent.route;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.Flow;
import org.weir.agent.model.Observation;
import org.weir.agent.model.Route;

/** Puts flows on their routes, so that the later stages need know nothing of routes. */
final class Detours {

    private Detours() {
    }

    /** Returns the observation with these flows on these routes, and all others on their intents' paths. */
    static Observation apply(Observation observation, Map<String, Route> routes) {
        return new Observation.Builder().from(observation)
                .flows(Lists.transform(observation.flows(), flow -> put(flow, routes.get(flow.id())))).build();
    }

    static List<List<ArcId>> pathsOf(Flow flow) {
        Route route = flow.route();
        return route == null ? List.of(flow.path()) : route.paths();
    }

    private static Flow put(Flow flow, @Nullable Route chosen) {
        Route route = chosen != null && chosen.suits(flow) ? chosen : null;
        if (Objects.equals(route, flow.route())) {
            return flow;
        }
        return new Flow.Builder().from(flow).route(route).path(route == null ? flow.intentPath() : union(route))
                .build();
    }

    private static Set<ArcId> union(Route route) {
        Set<ArcId> arcs = new LinkedHashSet<>();
        route.paths().forEach(path -> arcs.addAll(path.subList(0, path.size() - 1)));
        arcs.add(Iterables.getLast(route.replaced()));
        return arcs;
    }
}
