package org.weir.agent.plan;

import java.util.Arrays;
import org.weir.agent.estimate.Estimate;
import org.weir.agent.estimate.FlowEstimate;
import org.weir.agent.index.IndexedFlow;
import org.weir.agent.index.NetworkIndex;
import org.weir.agent.model.Settings;
import org.weir.solver.Utility;

/** Each metered flow's bounds and utility. The lower bounds fit on every arc, so the problem is always feasible. */
public final class FlowBounds {
    /** The rate of a flow that nothing bounds: a terabit a second, which an OpenFlow meter can still hold. */
    public static final double UNBOUNDED = 1e6;
    /** Keeps sums of bounds on the safe side of rounding. */
    static final double SAFE = 1 - 1e-10;

    /** What every flow may have, so that connections survive; less where that would take a quarter of an arc. */
    private static final double FLOOR = 0.05;
    private static final double FLOORS_PART = 0.25;

    private final NetworkIndex network;
    private final boolean followDemand;
    private final double[] assured;
    private final double[] demand;
    private final double[] asked;
    private final double[] kept;
    private final double[] sharers;
    private final Utility[] utility;

    FlowBounds(Estimate estimate, Coverage coverage, double[] capacity, LastShares last, Settings settings) {
        network = estimate.network();
        followDemand = settings.followDemand();
        assured = new double[network.flowCount()];
        demand = new double[assured.length];
        asked = new double[capacity.length];
        kept = new double[capacity.length];
        sharers = new double[network.classes().size()];
        fitGuarantees(coverage, capacity);
        for (int flow = 0; flow < demand.length; flow++) {
            demand[flow] = demand(flow, estimate.flow(flow));
            if (coverage.metered(flow) && network.flow(flow).trafficClass.sharedWeight()) {
                sharers[network.flow(flow).classIndex] += busyPart(flow, estimate.flow(flow), last);
            }
        }
        utility = new Utility[sharers.length];
        Arrays.setAll(utility, index -> network.classes().get(index).utility(sharers[index]));
    }

    /** A flow counts by the part of its share that it wants, so idle flows neither add weight nor dilute it. */
    private double busyPart(int flow, FlowEstimate traffic, LastShares last) {
        double remembered = last.share(network.was(flow));
        // Shares are not stored, so a new leader has only the limits.
        double lastShare = remembered > 0 ? remembered : network.applied(flow);
        double share = lastShare > 0 ? Math.max(assured[flow], lastShare) : Math.max(1, traffic.offered());
        return followDemand ? Math.min(1, traffic.demand() / share) : 1;
    }

    /** Gives each flow its floor, and of the rest of its guarantee the part that fits on its worst arc. */
    private void fitGuarantees(Coverage coverage, double[] capacity) {
        double[] floorOn = new double[capacity.length];
        Arrays.setAll(floorOn, arc -> FLOORS_PART * capacity[arc] / coverage.flowsOn(arc));
        boolean anyPromise = false;
        for (int flow = 0; flow < assured.length; flow++) {
            IndexedFlow indexed = network.flow(flow);
            if (coverage.metered(flow)) {
                assured[flow] = indexed.least(floorOn, Math.min(FLOOR, indexed.trafficClass.cap()));
                anyPromise |= indexed.promised > 0;
            }
        }
        Arrays.fill(kept, 1);
        if (anyPromise) {
            findKept(coverage, capacity);
            for (int flow = 0; flow < assured.length; flow++) {
                double promised = promised(flow);
                if (coverage.metered(flow) && promised > assured[flow]) {
                    double part = network.flow(flow).least(kept, 1);
                    assured[flow] = part == 1 ? promised : assured[flow] + part * (promised - assured[flow]);
                }
            }
        }
    }

    private void findKept(Coverage coverage, double[] capacity) {
        double[] floors = new double[kept.length];
        double[] beyondFloors = new double[kept.length];
        for (int flow = 0; flow < assured.length; flow++) {
            if (coverage.metered(flow)) {
                network.flow(flow).addTo(floors, assured[flow]);
                network.flow(flow).addTo(beyondFloors, Math.max(0, promised(flow) - assured[flow]));
                network.flow(flow).addTo(asked, promised(flow));
            }
        }
        for (int arc = 0; arc < kept.length; arc++) {
            double room = SAFE * capacity[arc] - floors[arc];
            kept[arc] = beyondFloors[arc] > room ? room / beyondFloors[arc] : 1;
        }
    }

    /** Returns the guarantee of the flow's class or of its intent, before any shrinking. */
    public double promised(int flow) {
        return Math.min(UNBOUNDED, network.flow(flow).promised);
    }

    /** Returns the least limit that the flow may get: its guarantee as far as it fits, or else its floor. */
    public double assured(int flow) {
        return assured[flow];
    }

    /** Returns infinity if the flow may want any rate. */
    public double demand(int flow) {
        return demand[flow];
    }

    /** Returns the demand that the flow would have in this plan under another estimate. */
    public double demand(int flow, FlowEstimate estimate) {
        return followDemand ? Math.max(estimate.demand(), keptFree(flow)) : Double.POSITIVE_INFINITY;
    }

    /** Returns what is set aside for the flow even while it is idle. */
    public double keptFree(int flow) {
        IndexedFlow indexed = network.flow(flow);
        if (indexed.trafficClass.reserved()) {
            // With its headroom, so that no other limit moves when it wakes.
            return FlowEstimate.HEADROOM * assured[flow];
        }
        // Limits never add up to more than a cap on their sum, so what a meter stays open to cannot be lent.
        return indexed.trafficClass.pooled() ? assured[flow] : 0;
    }

    public double min(int flow) {
        return Math.min(assured[flow], demand[flow]);
    }

    public double max(int flow) {
        return Math.min(network.flow(flow).trafficClass.cap(), demand[flow]);
    }

    public Utility utility(int flow) {
        return utility[network.flow(flow).classIndex];
    }

    /** Returns the flow's part of its class's weight. */
    public double weight(int flow) {
        IndexedFlow indexed = network.flow(flow);
        return indexed.trafficClass.weight() / Math.max(1, sharers[indexed.classIndex]);
    }

    /** Returns the sum of the guarantees on an arc, before any shrinking. */
    public double asked(int arc) {
        return asked[arc];
    }

    /** Returns the part of those guarantees that fits. */
    public double kept(int arc) {
        return kept[arc];
    }
}
