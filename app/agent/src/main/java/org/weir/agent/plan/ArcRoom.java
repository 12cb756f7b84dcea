package org.weir.agent.plan;

import org.weir.agent.estimate.Estimate;
import org.weir.agent.index.ArcIndex;
import org.weir.agent.index.IndexedFlow;
import org.weir.agent.index.NetworkIndex;

/** How much of each arc and pool the metered flows may have. An arc of unknown capacity has infinite room. */
public final class ArcRoom {
    /** The part of an arc that is kept free for an idle flow to wake in. It also lets the queue drain. */
    private static final double MARGIN = 0.025;

    private final double[] capacity;
    private final double[] open;
    private final double[] allottable;
    private final double[] least;

    ArcRoom(Estimate estimate, Coverage coverage, FlowBounds bounds, Others others, double[] capacity) {
        NetworkIndex network = estimate.network();
        this.capacity = capacity;
        open = new double[capacity.length];
        allottable = new double[capacity.length];
        least = new double[capacity.length];
        boolean[] hasSleeper = new boolean[capacity.length];
        for (int flow = 0; flow < network.flowCount(); flow++) {
            if (coverage.metered(flow)) {
                IndexedFlow indexed = network.flow(flow);
                double min = bounds.min(flow);
                double demand = bounds.demand(flow);
                boolean reserves = indexed.trafficClass.reserved() && Double.isFinite(demand);
                indexed.addTo(least, min);
                for (int arc : indexed.arcs) {
                    hasSleeper[arc] |= reserves || demand < MARGIN * capacity[arc];
                }
            }
        }
        for (int arc = 0; arc < capacity.length; arc++) {
            double guaranteed = Math.min(capacity[arc], least[arc] / FlowBounds.SAFE);
            open[arc] = Math.max(guaranteed, others.leave(arc, capacity[arc]));
            boolean margin = hasSleeper[arc] && !network.arcs().isPool(arc);
            allottable[arc] = Math.max(guaranteed, (margin ? 1 - MARGIN : 1) * open[arc]);
        }
    }

    static double[] capacities(Estimate estimate) {
        ArcIndex arcs = estimate.network().arcs();
        double[] capacity = new double[arcs.size()];
        for (int arc = 0; arc < capacity.length; arc++) {
            capacity[arc] = arcs.isPool(arc) ? arcs.poolCap(arc) : estimate.arc(arc).allottable();
        }
        return capacity;
    }

    public double capacity(int arc) {
        return capacity[arc];
    }

    /** Returns what a flow could send if it had its path to itself. */
    public double narrowest(IndexedFlow flow) {
        return flow.mostWithin(capacity);
    }

    /** Returns what the others leave. */
    double open(int arc) {
        return open[arc];
    }

    /** Returns what the solve may allot: that, less any margin. */
    public double allottable(int arc) {
        return allottable[arc];
    }

    /** Returns the sum of its flows' lower bounds. */
    public double least(int arc) {
        return least[arc];
    }
}
