package org.weir.agent.loop;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.weir.agent.allocate.Allocation;
import org.weir.agent.estimate.Estimate;
import org.weir.agent.estimate.Estimator;
import org.weir.agent.index.NetworkIndex;
import org.weir.agent.model.Arc;
import org.weir.agent.model.ArcId;
import org.weir.agent.plan.Plan;
import org.weir.agent.policy.Policy;
import org.weir.agent.policy.Rates;
import org.weir.api.Proposal;
import org.weir.api.WeirException;

/** Runs the pure stages once more on a cycle's observation, with a proposal in force. */
final class Preview {

    private Preview() {
    }

    static Allocation of(Allocation now, Proposal proposal) {
        NetworkIndex seen = now.plan().network;
        String proposed = proposal.policy();
        Policy policy = (proposed == null ? seen.policy() : Policy.parse(proposed))
                .withCapacities(capacities(proposal.capacities(), seen.observation().arcs()));
        Estimate estimate = Estimator.estimate(now.plan().estimate, seen.next(seen.observation(), policy), List.of(),
                now.plan().settings);
        Plan plan = Plan.of(estimate, now.asLastShares(), now.plan().settings);
        return Allocation.of(plan, Loop.solve(plan, now.solution().warmStart()));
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
