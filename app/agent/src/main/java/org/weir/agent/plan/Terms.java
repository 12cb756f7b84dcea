package org.weir.agent.plan;

import java.util.Arrays;
import org.weir.agent.model.Settings;
import org.weir.agent.policy.TrafficClass;
import org.weir.solver.Utility;

/** Each metered flow's bounds and utility. The lower bounds fit on every arc, so the problem is always feasible. */
final class Terms {
    static final Terms NONE =
            new Terms(Roster.NONE, new Usage[0], new Demand[0], Coverage.NONE, Background.NONE, Settings.DEFAULTS);

    /** The rate of a flow that nothing bounds: a terabit a second, which an OpenFlow meter can still hold. */
    static final double UNBOUNDED = 1e6;
    /** What every flow may have, so that connections survive; less where that would take a quarter of an arc. */
    private static final double FLOOR = 0.05;
    private static final double FLOORS_PART = 0.25;
    /** Keeps sums of bounds on the safe side of rounding. */
    private static final double SAFE = 1 - 1e-10;

    private final Roster roster;
    private final Usage[] usage;
    private final Demand[] demand;
    private final boolean followDemand;
    private final double[] assured;
    private final double[] asked;
    private final double[] kept;
    private final double[] sharers;
    private final Utility[] utility;

    Terms(Roster roster, Usage[] usage, Demand[] demand, Coverage coverage, Background background, Settings settings) {
        this.demand = demand;
        this.roster = roster;
        this.usage = usage;
        followDemand = settings.followDemand();
        assured = new double[usage.length];
        asked = new double[roster.arcs.size()];
        kept = new double[roster.arcs.size()];
        sharers = new double[roster.classes.size()];
        fitGuarantees(coverage, background);
        countSharers(coverage);
        utility = new Utility[sharers.length];
        Arrays.setAll(utility, index -> roster.classes.get(index).utility(sharers[index]));
    }

    /** Gives each flow its floor, and of the rest of its guarantee the part that fits on its worst arc. */
    private void fitGuarantees(Coverage coverage, Background background) {
        double[] floorOn = floors(coverage, background);
        double[] floors = new double[kept.length];
        double[] beyondFloors = new double[kept.length];
        for (int flow = 0; flow < usage.length; flow++) {
            if (coverage.metered(flow)) {
                int[] arcs = roster.member(flow).arcs;
                double guarantee = promised(flow);
                assured[flow] = least(floorOn, arcs, Math.min(FLOOR, roster.classOf(flow).cap()));
                for (int arc : arcs) {
                    floors[arc] += assured[flow];
                    beyondFloors[arc] += Math.max(0, guarantee - assured[flow]);
                    asked[arc] += guarantee;
                }
            }
        }
        for (int arc = 0; arc < kept.length; arc++) {
            double room = SAFE * background.usable(arc) - floors[arc];
            kept[arc] = beyondFloors[arc] > room ? room / beyondFloors[arc] : 1;
        }
        for (int flow = 0; flow < usage.length; flow++) {
            if (coverage.metered(flow) && promised(flow) > assured[flow]) {
                double part = least(kept, roster.member(flow).arcs, 1);
                assured[flow] = part == 1 ? promised(flow) : assured[flow] + part * (promised(flow) - assured[flow]);
            }
        }
    }

    private double[] floors(Coverage coverage, Background background) {
        int[] flows = new int[kept.length];
        for (int flow = 0; flow < usage.length; flow++) {
            if (coverage.metered(flow)) {
                for (int arc : roster.member(flow).arcs) {
                    flows[arc]++;
                }
            }
        }
        double[] floors = new double[kept.length];
        Arrays.setAll(floors, arc -> FLOORS_PART * background.usable(arc) / flows[arc]);
        return floors;
    }

    /** A flow counts by the part of its limit that it wants, so that idle flows neither add weight nor dilute it. */
    private void countSharers(Coverage coverage) {
        for (int flow = 0; flow < usage.length; flow++) {
            if (coverage.metered(flow) && roster.classOf(flow).sharedWeight()) {
                double limit = usage[flow].applied() > 0 ? usage[flow].applied() : Math.max(1, usage[flow].offered());
                sharers[roster.member(flow).classIndex] += Math.min(1, demand(flow) / limit);
            }
        }
    }

    static double least(double[] byArc, int[] arcs, double atMost) {
        double least = atMost;
        for (int arc : arcs) {
            least = byArc[arc] < least ? byArc[arc] : least;
        }
        return least;
    }

    /** Returns the guarantee of the flow's class or of its intent, before any shrinking. A cap outranks it. */
    double promised(int flow) {
        TrafficClass terms = roster.classOf(flow);
        return Math.min(Math.min(UNBOUNDED, terms.cap()), Math.max(terms.guarantee(), roster.member(flow).reserved));
    }

    /** Returns the least limit that the flow may get: its guarantee as far as it fits, or else its floor. */
    double assured(int flow) {
        return assured[flow];
    }

    /** Returns infinity if the flow may want any rate. */
    double demand(int flow) {
        return followDemand ? demand[flow].rate() : Double.POSITIVE_INFINITY;
    }

    Demand estimate(int flow) {
        return demand[flow];
    }

    double min(int flow) {
        return Math.min(assured[flow], demand(flow));
    }

    double max(int flow) {
        double max = Math.min(roster.classOf(flow).cap(), demand(flow));
        return roster.member(flow).constraints.length == 0 ? Math.min(max, UNBOUNDED) : max;
    }

    Utility utility(int flow) {
        return utility[roster.member(flow).classIndex];
    }

    /** Returns the flow's part of its class's weight. */
    double weight(int flow) {
        return roster.classOf(flow).weight() / Math.max(1, sharers[roster.member(flow).classIndex]);
    }

    /** Returns the sum of the guarantees on an arc, before any shrinking. */
    double asked(int arc) {
        return asked[arc];
    }

    /** Returns the part of those guarantees that fits. */
    double kept(int arc) {
        return kept[arc];
    }
}
