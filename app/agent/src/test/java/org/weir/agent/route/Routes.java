package org.weir.agent.route;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.weir.agent.model.Arc;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.Limit;
import org.weir.agent.model.Observation;
import org.weir.agent.model.Route;
import org.weir.agent.model.RouteProgress;
import org.weir.agent.plan.Scene;
import org.weir.agent.report.RouteReport;
import org.weir.api.ArcInfo.CapacitySource;
import org.weir.api.RouteGain;
import org.weir.solver.SolveOptions;
import org.weir.solver.Solver;

/** Runs cycles with the route stage on a mesh. Every flow wants any rate, unless a test says otherwise. */
final class Routes {

    private static final WhatIf WHAT_IF =
            new WhatIf((plan, start) -> Solver.newton().solve(plan.problem, SolveOptions.defaults(), start));

    final Mesh mesh;
    final Scene scene = new Scene(new double[20]).fixedShares()
            .classes("{'name': 'all', 'match': {}, 'route': 'best'}");
    final Map<String, Limit> limits = new HashMap<>();
    /** What the switches make of each route. */
    Function<Route, RouteProgress.Builder> switches = route -> new RouteProgress.Builder().entered(true);
    Routing routing = Routing.NONE;
    /** While set, the time is up after one flow. */
    boolean hurried;
    Router router;

    Routes(Mesh mesh) {
        this.mesh = mesh;
        scene.arcs.clear();
    }

    /** Runs so many cycles, a second apart. */
    Routes run(int cycles) {
        for (int cycle = 0; cycle < cycles; cycle++) {
            scene.now += 1_000;
            routing = routing.follow(given(), Maps.transformValues(given(),
                    route -> switches.apply(route).serial(route.serial()).build()), scene.now);
            observe();
            scene.cycle();
            router = Router.run(routing, scene.allocation, mesh.links(), WHAT_IF, Router.Purpose.CYCLE, () -> hurried);
            routing = router.routing();
            limits.clear();
            routing.attachTo(scene.allocation.limits()).values()
                    .forEach(list -> list.forEach(limit -> limits.put(limit.flowId(), limit)));
        }
        return this;
    }

    Map<String, Route> given() {
        return Limit.routesOf(new ArrayList<>(limits.values()));
    }

    /** Returns the switches of each path on which the switches are told to send a flow. */
    List<List<Integer>> ways(String id) {
        Route route = given().get(id);
        return (route == null ? List.of(mesh.flows.get(id).path()) : route.paths()).stream().map(Mesh::switchesOf)
                .collect(Collectors.toList());
    }

    RouteReport report() {
        return new RouteReport(scene.allocation, routing, mesh.links(), true);
    }

    RouteGain gainIfAllMoved() {
        Router free = Router.run(routing, scene.allocation, mesh.links(), WHAT_IF, Router.Purpose.EVERY_FLOW,
                () -> false);
        return RouteReport.gain(scene.allocation, free.allocation(), free.complete());
    }

    private void observe() {
        mesh.capacities.forEach(this::addArc);
        mesh.flows.values().forEach(flow -> flow.path().forEach(arc -> addArc(arc, 1_000)));
        scene.flows.clear();
        routing.applyTo(new Observation.Builder().timeMillis(scene.now).flows(mesh.flows.values()).build()).flows()
                .forEach(flow -> scene.flows.put(flow.id(), flow));
    }

    private void addArc(ArcId id, double capacity) {
        scene.arcs.putIfAbsent(id,
                new Arc.Builder().id(id).capacity(capacity).capacitySource(CapacitySource.LINK_CONFIG).build());
    }
}
