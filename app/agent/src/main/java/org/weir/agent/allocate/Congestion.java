package org.weir.agent.allocate;

import com.google.common.collect.Lists;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.weir.agent.index.IndexedFlow;
import org.weir.agent.plan.Plan;
import org.weir.solver.Fairness;
import org.weir.solver.Solution;
import org.weir.solver.Status;
import org.weir.solver.Stop;

/** A solution by the network's numbers: each flow's rate, and each arc's load and price. */
final class Congestion {
    /** A solve that stops early leaves full arcs and bound flows a little short. */
    static final double FULL = 0.98;
    private static final double AT_BOUND = 0.999;

    final Plan plan;
    final Solution solution;
    private final int[] inProblem;
    private final double[] rate;
    private final boolean[] held;
    private final int[] flows;
    private final double[] load;
    /** Of each split flow, the part of its rate that the solve puts on each of its arcs. */
    private final Map<Integer, double[]> parts = new HashMap<>();

    Congestion(Plan plan, Solution solution) {
        this.plan = plan;
        this.solution = solution;
        inProblem = new int[plan.network.flowCount()];
        rate = new double[inProblem.length];
        held = new boolean[inProblem.length];
        flows = new int[plan.network.arcs().size()];
        load = new double[flows.length];
        int metered = 0;
        for (int flow = 0; flow < rate.length; flow++) {
            if (plan.coverage.metered(flow)) {
                inProblem[flow] = metered++;
                rate[flow] = solution.rate(inProblem[flow]);
                held[flow] = rate[flow] < AT_BOUND * plan.bounds.demand(flow);
            }
            IndexedFlow indexed = plan.network.flow(flow);
            if (indexed.paths.length > 0 && rate[flow] > 0 && pathRates(flow).size() > 1) {
                double total = rate[flow];
                parts.put(flow, indexed.parts(Lists.transform(pathRates(flow), onPath -> onPath / total)));
            }
            for (int hop = 0; hop < indexed.arcs.length; hop++) {
                flows[indexed.arcs[hop]]++;
                load[indexed.arcs[hop]] += part(flow, hop) * rate[flow];
            }
        }
    }

    boolean feasible() {
        return solution.status() != Status.INFEASIBLE;
    }

    double rate(int flow) {
        return rate[flow];
    }

    /** Returns the rate on each of a metered flow's paths. */
    List<Double> pathRates(int flow) {
        return IntStream.range(0, plan.problem.pathCount(inProblem[flow]))
                .mapToObj(path -> solution.pathRate(inProblem[flow], path)).collect(Collectors.toList());
    }

    /** Returns the part of the flow's rate that the solve puts on the arc at this place in its list. */
    double part(int flow, int hop) {
        double[] byHop = parts.isEmpty() ? null : parts.get(flow);
        return byHop == null ? 1 : byHop[hop];
    }

    /** Tells whether the flow gets less than its demand. */
    boolean held(int flow) {
        return held[flow];
    }

    /** Returns the full arc or pool at which a metered flow stopped growing, or a negative number. */
    int stoppedAt(int flow) {
        Stop stop = solution.stop(inProblem[flow]);
        return stop.cause() == Stop.Cause.GROUP_MAX ? plan.network.arcs().poolOfGroup(stop.group()) : stop.arc();
    }

    /** Tells whether the budget ended a solve by tiers or by max-min before it came to this flow's turn. */
    boolean unserved(int flow) {
        if (!held[flow] || !plan.network.policy().ranksFlows() || solution.status() != Status.BUDGET) {
            return false;
        }
        for (int arc : plan.network.flow(flow).arcs) {
            if (full(arc)) {
                return false;
            }
        }
        return true;
    }

    int flows(int arc) {
        return flows[arc];
    }

    double load(int arc) {
        return load[arc];
    }

    /** Returns the part of the arc's price that being full causes, to the tier that filled it. */
    double scarcity(int arc) {
        return priced() && full(arc) ? Math.max(0, solution.price(arc) - riskPrice(arc)) : 0;
    }

    double riskPrice(int arc) {
        return priced() ? solution.marginalNonReliability(arc) : 0;
    }

    private boolean full(int arc) {
        return load[arc] >= FULL * plan.allottable(arc);
    }

    private boolean priced() {
        return feasible() && plan.problem.fairness() == Fairness.UTILITY;
    }
}
