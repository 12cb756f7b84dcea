package org.weir.agent.loop;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.onosproject.net.DeviceId;
import org.weir.agent.allocate.Allocation;
import org.weir.agent.index.NetworkIndex;
import org.weir.agent.model.Arc;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.LiveLinks;
import org.weir.agent.model.SwitchReport;
import org.weir.agent.policy.Policy;
import org.weir.agent.policy.Rates;
import org.weir.agent.report.AllocationReport;
import org.weir.agent.report.RouteReport;
import org.weir.agent.route.Router;
import org.weir.agent.route.Routing;
import org.weir.agent.route.WhatIf;
import org.weir.api.FlowChange;
import org.weir.api.Page;
import org.weir.api.Proposal;
import org.weir.api.Query;
import org.weir.api.WeirException;

/** Answers what would be: runs the pure stages once more on the last cycle's observation. One question at a time. */
final class Preview {

    private static final WhatIf WHAT_IF = new WhatIf(Loop::solve);
    private static final Duration ROUTE_PATIENCE = Duration.ofSeconds(2);

    /** Returns what a proposal would change, the routes that its policy leads to included. */
    synchronized Page<FlowChange> changes(Allocation now, Map<DeviceId, SwitchReport> switches, Routing routing,
            RouteReport routes, LiveLinks links, Proposal proposal, Query query) {
        NetworkIndex seen = now.plan().network;
        String proposed = proposal.policy();
        Policy policy = (proposed == null ? seen.policy() : Policy.parse(proposed))
                .withCapacities(capacities(proposal.capacities(), seen.observation().arcs()));
        Allocation then = WHAT_IF.under(now, policy);
        AllocationReport report = new AllocationReport(now, switches);
        if (!Router.isNeeded(routing, policy)) {
            return report.compare(then, query);
        }
        Router router = Router.run(routing, then, links, WHAT_IF, Router.Purpose.PREVIEW, Loop.after(ROUTE_PATIENCE));
        return routes.addTo(report.compare(router.allocation(), query),
                new RouteReport(router.allocation(), router.routing(), links, true));
    }

    private static Map<ArcId, Double> capacities(Map<String, String> texts, List<Arc> arcs) {
        Map<String, ArcId> ids = new LinkedHashMap<>();
        arcs.forEach(arc -> ids.put(arc.id().toString(), arc.id()));
        Map<ArcId, Double> capacities = new LinkedHashMap<>();
        texts.forEach((name, text) -> {
            String place = "capacities[\"" + name + "\"]";
            ArcId id = ids.get(name);
            if (id == null) {
                throw new WeirException(WeirException.Kind.INVALID, place + ": there is no such arc");
            }
            double capacity = Rates.parse(place, text);
            if (capacity <= 0) {
                throw new WeirException(WeirException.Kind.INVALID, place + ": a capacity must be above 0");
            }
            capacities.put(id, capacity);
        });
        return capacities;
    }
}
