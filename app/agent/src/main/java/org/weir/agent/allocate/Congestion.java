package org.weir.agent.allocate;

import org.weir.agent.index.ArcIndex;
import org.weir.agent.plan.Plan;
import org.weir.solver.Solution;
import org.weir.solver.Status;

/** A solution by the network's numbers, and which arcs really hold flows back in it. */
final class Congestion {
    /** A solve that stops early leaves full arcs and bound flows a little short. */
    private static final double FULL = 0.98;
    private static final double AT_BOUND = 0.999;

    private final boolean feasible;
    private final double[] rate;
    private final boolean[] held;
    private final int[] bottleneck;
    private final double[] pathPrice;
    private final int[] flows;
    private final double[] load;
    private final double[] heldLoad;
    private final double[] scarcity;
    private final double[] riskPrice;

    Congestion(Plan plan, Solution solution) {
        feasible = solution.status() != Status.INFEASIBLE;
        rate = new double[plan.network.flowCount()];
        held = new boolean[rate.length];
        bottleneck = new int[rate.length];
        pathPrice = new double[rate.length];
        flows = new int[plan.network.arcs().size()];
        load = new double[flows.length];
        heldLoad = new double[flows.length];
        scarcity = new double[flows.length];
        riskPrice = new double[flows.length];
        double[] binding = readPrices(plan, solution, readRates(plan, solution));
        for (int flow = 0; flow < rate.length; flow++) {
            bottleneck[flow] = ArcIndex.ABSENT;
            double highest = 0;
            for (int arc : plan.network.flow(flow).arcs) {
                pathPrice[flow] += binding[arc];
                if (binding[arc] > highest) {
                    highest = binding[arc];
                    bottleneck[flow] = arc;
                }
            }
        }
    }

    /** Returns what the flows would put on each arc if it did not hold them back. */
    private double[] readRates(Plan plan, Solution solution) {
        double[] wanted = new double[load.length];
        int inProblem = 0;
        for (int flow = 0; flow < rate.length; flow++) {
            double sends = 0;
            if (plan.coverage.metered(flow)) {
                double demand = plan.bounds.demand(flow);
                rate[flow] = solution.rate(inProblem++);
                held[flow] = rate[flow] < AT_BOUND * demand;
                sends = Math.min(plan.bounds.max(flow), Double.isFinite(demand)
                        ? Math.max(plan.estimate.flow(flow).expected(), plan.bounds.keptFree(flow)) : demand);
            }
            double heldRate = held[flow] ? rate[flow] : 0;
            for (int arc : plan.network.flow(flow).arcs) {
                flows[arc]++;
                load[arc] += rate[flow];
                heldLoad[arc] += heldRate;
                wanted[arc] += sends;
            }
        }
        return wanted;
    }

    /** Returns the prices without those of arcs that only headroom fills, where there is no reason to slow anyone. */
    private double[] readPrices(Plan plan, Solution solution, double[] wanted) {
        double[] binding = new double[load.length];
        for (int arc = 0; arc < load.length && feasible; arc++) {
            riskPrice[arc] = solution.marginalNonReliability(arc);
            if (load[arc] >= FULL * plan.room.allottable(arc)) {
                scarcity[arc] = Math.max(0, solution.price(arc) - riskPrice[arc]);
            }
            if (wanted[arc] > FULL * plan.room(arc) || plan.costs.hasRawCoefficients(arc)) {
                binding[arc] = scarcity[arc] + riskPrice[arc];
            }
        }
        return binding;
    }

    boolean feasible() {
        return feasible;
    }

    double rate(int flow) {
        return rate[flow];
    }

    /** Tells whether the flow gets less than its demand. */
    boolean held(int flow) {
        return held[flow];
    }

    /** Returns the dearest contended arc or pool on the flow's path, or a negative number if there is none. */
    int bottleneck(int flow) {
        return bottleneck[flow];
    }

    /** Returns the sum of the prices of the contended arcs on the flow's path. */
    double pathPrice(int flow) {
        return pathPrice[flow];
    }

    int flows(int arc) {
        return flows[arc];
    }

    double load(int arc) {
        return load[arc];
    }

    /** Returns the part of the load whose flows want more. */
    double heldLoad(int arc) {
        return heldLoad[arc];
    }

    double scarcity(int arc) {
        return scarcity[arc];
    }

    double riskPrice(int arc) {
        return riskPrice[arc];
    }
}
