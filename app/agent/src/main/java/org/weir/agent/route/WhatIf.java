package org.weir.agent.route;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.weir.agent.allocate.Allocation;
import org.weir.agent.estimate.Estimate;
import org.weir.agent.estimate.Estimator;
import org.weir.agent.index.NetworkIndex;
import org.weir.agent.model.Observation;
import org.weir.agent.model.Route;
import org.weir.agent.plan.Plan;
import org.weir.agent.policy.Policy;
import org.weir.solver.Solution;
import org.weir.solver.WarmStart;

/** Runs the pure stages once more on a cycle's observation, with something changed. */
public final class WhatIf {

    private final BiFunction<Plan, WarmStart, Solution> solver;

    public WhatIf(BiFunction<Plan, WarmStart, Solution> solver) {
        this.solver = solver;
    }

    /** Returns the allocation under another policy, with every flow on the route that it has. */
    public Allocation under(Allocation now, Policy policy) {
        return of(now, now.plan().network.observation(), policy);
    }

    Allocation with(Allocation now, Map<String, Route> routes) {
        NetworkIndex seen = now.plan().network;
        return of(now, Detours.apply(seen.observation(), routes), seen.policy());
    }

    private Allocation of(Allocation now, Observation observation, Policy policy) {
        Plan last = now.plan();
        Estimate estimate = Estimator.estimate(last.estimate, last.network.next(observation, policy), List.of(),
                last.settings);
        Plan plan = Plan.of(estimate, now.asLastShares(), last.settings);
        return Allocation.of(plan, solver.apply(plan, now.solution().warmStart()));
    }
}
