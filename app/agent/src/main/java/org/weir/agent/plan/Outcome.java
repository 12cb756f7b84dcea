package org.weir.agent.plan;

import org.weir.solver.Solution;
import org.weir.solver.Status;

/** A solution by the roster's numbers, and which arcs really hold flows back in it. */
final class Outcome {
    static final Outcome NONE = new Outcome(0, 0, true);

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

    private Outcome(int flowCount, int arcCount, boolean feasible) {
        this.feasible = feasible;
        rate = new double[flowCount];
        held = new boolean[flowCount];
        bottleneck = new int[flowCount];
        pathPrice = new double[flowCount];
        flows = new int[arcCount];
        load = new double[arcCount];
        heldLoad = new double[arcCount];
        scarcity = new double[arcCount];
        riskPrice = new double[arcCount];
    }

    Outcome(Inputs inputs, Solution solution) {
        this(inputs.roster.flowCount(), inputs.roster.arcs.size(), solution.status() != Status.INFEASIBLE);
        double[] binding = readPrices(inputs, solution, readRates(inputs, solution));
        for (int flow = 0; flow < rate.length; flow++) {
            bottleneck[flow] = ArcTable.ABSENT;
            double highest = 0;
            for (int arc : inputs.roster.member(flow).arcs) {
                pathPrice[flow] += binding[arc];
                if (binding[arc] > highest) {
                    highest = binding[arc];
                    bottleneck[flow] = arc;
                }
            }
        }
    }

    /** Returns what the flows would put on each arc if it did not hold them back. */
    private double[] readRates(Inputs inputs, Solution solution) {
        double[] wanted = new double[load.length];
        int inProblem = 0;
        for (int flow = 0; flow < rate.length; flow++) {
            double sends = 0;
            if (inputs.coverage.metered(flow)) {
                rate[flow] = solution.rate(inProblem++);
                held[flow] = rate[flow] < AT_BOUND * inputs.terms.demand(flow);
                sends = Double.isFinite(inputs.terms.demand(flow))
                        ? Math.min(inputs.usage[flow].offered(), inputs.terms.max(flow)) : inputs.terms.max(flow);
            }
            double heldRate = held[flow] ? rate[flow] : 0;
            for (int arc : inputs.roster.member(flow).arcs) {
                flows[arc]++;
                load[arc] += rate[flow];
                heldLoad[arc] += heldRate;
                wanted[arc] += sends;
            }
        }
        return wanted;
    }

    /** Returns the prices without those of arcs that only headroom fills, where there is no reason to slow anyone. */
    private double[] readPrices(Inputs inputs, Solution solution, double[] wanted) {
        double[] binding = new double[load.length];
        for (int arc = 0; arc < load.length; arc++) {
            int number = inputs.roster.arcs.inProblem(arc);
            if (number != ArcTable.ABSENT && feasible) {
                riskPrice[arc] = solution.marginalNonReliability(number);
                if (load[arc] >= FULL * inputs.background.usable(arc)) {
                    scarcity[arc] = Math.max(0, solution.price(number) - riskPrice[arc]);
                }
                if (wanted[arc] > inputs.risk.room()[arc] || inputs.risk.hasRawCoefficients(arc)) {
                    binding[arc] = scarcity[arc] + riskPrice[arc];
                }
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
