package org.weir.agent.loop;

import java.util.LinkedHashMap;
import java.util.Map;
import org.weir.agent.model.Arc;
import org.weir.agent.model.Observation;
import org.weir.agent.model.Settings;
import org.weir.agent.plan.Allocation;
import org.weir.agent.plan.Plan;
import org.weir.agent.plan.Planner;
import org.weir.agent.policy.Policy;
import org.weir.agent.policy.Rates;
import org.weir.api.ArcInfo;
import org.weir.api.Proposal;
import org.weir.api.WeirException;
import org.weir.solver.Solution;
import org.weir.solver.SolveOptions;
import org.weir.solver.Solver;
import org.weir.solver.WarmStart;

/** One plan and its solve, with the inputs that it takes to work them out again. */
final class Outcome {

    final Observation observation;
    final Policy policy;
    final Settings settings;
    final Allocation previous;
    final Solution solution;
    final Allocation allocation;

    /** Plans and solves. {@code planned} runs between the two. */
    Outcome(Observation observation, Policy policy, Settings settings, Allocation previous, WarmStart start,
            Runnable planned) {
        this.observation = observation;
        this.policy = policy;
        this.settings = settings;
        this.previous = previous;
        Plan plan = Planner.plan(observation, policy, settings, previous);
        planned.run();
        this.solution = Solver.newton().solve(plan.problem(), SolveOptions.defaults().withGap(settings.gap())
                .withBudget(settings.budget()).withThreads(settings.threads()), start);
        this.allocation = plan.allocate(solution);
    }

    /** Returns what the outcome would have been with the proposal in force. */
    Outcome with(Proposal proposal) {
        String proposedPolicy = proposal.policy();
        return new Outcome(withCapacities(proposal.capacities()),
                proposedPolicy == null ? policy : Policy.parse(proposedPolicy),
                settings, previous, solution.warmStart(), () -> { });
    }

    private Observation withCapacities(Map<String, String> capacities) {
        Map<String, Arc> arcs = new LinkedHashMap<>();
        observation.arcs().forEach(arc -> arcs.put(arc.id().toString(), arc));
        capacities.forEach((id, text) -> {
            String place = "capacities[\"" + id + "\"]";
            Arc arc = arcs.get(id);
            if (arc == null) {
                throw new WeirException(WeirException.Kind.INVALID, place + ": there is no such arc");
            }
            double capacity = Rates.parse(place, text);
            if (capacity <= 0) {
                throw new WeirException(WeirException.Kind.INVALID, place + ": a capacity must be above 0");
            }
            arcs.put(id, new Arc.Builder().from(arc).capacity(capacity)
                    .capacitySource(ArcInfo.CapacitySource.LINK_CONFIG).build());
        });
        return new Observation.Builder().from(observation).arcs(arcs.values()).build();
    }
}
