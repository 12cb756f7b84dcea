package org.weir.solver.maxmin;

import java.util.Arrays;
import org.weir.solver.kernel.FlatProblem;

/**
 * Finds the next arc to fill. When a flow stops, all others in its group speed up, and to tell their arcs each time
 * would cost more than the rest of the solve. So an arc knows only a bound on how fast its load rises, and is measured
 * when by that bound it could be full. Times are the root's fair shares.
 */
final class ArcWatch {
    private final FlatProblem problem;
    private final Pool root;
    private final FlowMember[] flows;
    private final Crossings watched;
    /** Arc a's flows are crossing[first[a]] up to crossing[end[a]]. Measuring weeds out those that have stopped. */
    private final int[] crossing;
    private final int[] first;
    private final int[] end;
    private final double[] stoppedLoad;

    /** Each arc had at least this room at this time, and has lost it no faster than its bound since. */
    private final double[] room;
    private final double[] roomTime;
    private final double[] bound;
    /** What the present event adds to the bounds, and the arcs for which that is not 0. */
    private final double[] rise;
    private final int[] warned;
    private int warnedCount;
    private final Agenda due;
    private final int[] measured;
    /** Counts up whenever the tree may have changed. */
    private int moment;
    private int filling = Stops.NONE;

    /** Watches over the flows that the array will hold. */
    ArcWatch(FlatProblem problem, Pool root, FlowMember[] flows) {
        this.problem = problem;
        this.root = root;
        this.flows = flows;
        int arcs = problem.capacity.length;
        watched = new Crossings(problem);
        crossing = watched.flows;
        first = watched.firstFlow;
        end = Arrays.copyOfRange(first, 1, arcs + 1);
        rise = new double[arcs];
        warned = new int[arcs];
        stoppedLoad = new double[arcs];
        room = new double[arcs];
        roomTime = new double[arcs];
        bound = new double[arcs];
        measured = new int[arcs];
        due = new Agenda(new double[arcs]);
    }

    /** Takes note that the flow's rate may from now on rise so much faster. */
    void warn(int flow, double faster) {
        for (int i = watched.firstArc[flow]; faster > 0 && i < watched.firstArc[flow + 1]; i++) {
            int arc = watched.arcs[i];
            if (rise[arc] == 0) {
                warned[warnedCount++] = arc;
            }
            rise[arc] += faster;
        }
    }

    /** Returns the time at which the first arc fills, if that is before the tree's next event; else the event's. */
    double firstFill(double nextEvent) {
        double now = root.share();
        moment++;
        heedWarnings(now);
        double earliest = nextEvent;
        int count = 0;
        while (earliest > now && due.firstTime() < earliest) {
            int arc = due.first();
            due.set(arc, Double.POSITIVE_INFINITY);
            measured[count++] = arc;
            double full = now + timeToFill(arc, measure(arc, now));
            if (full < earliest) {
                earliest = full;
                filling = arc;
            }
        }
        for (int i = 0; i < count; i++) {
            schedule(measured[i]);
        }
        return earliest;
    }

    /**
     * Stops the flows on the arc that {@link #firstFill} found, whose time has come. That time is rounded, which a
     * heavy flow would feel, so the flows also share out what is then left of the arc, or missing.
     */
    void fill() {
        moment++;
        double speed = measure(filling, root.share());
        double late = speed > 0 ? room[filling] / speed : 0;
        double[] rest = new double[end[filling] - first[filling]];
        for (int i = 0; i < rest.length; i++) {
            FlowMember flow = flows[crossing[first[filling] + i]];
            rest[i] = late * flow.weight * flow.parent.read(moment).speed;
        }
        for (int i = 0; i < rest.length; i++) {
            FlowMember flow = flows[crossing[first[filling] + i]];
            if (!flow.stopped) {
                flow.stopAt(filling, rest[i]);
            }
        }
        end[filling] = first[filling];
        schedule(filling);
    }

    private void heedWarnings(double now) {
        for (; warnedCount > 0; warnedCount--) {
            int arc = warned[warnedCount - 1];
            room[arc] -= bound[arc] * (now - roomTime[arc]);
            roomTime[arc] = now;
            bound[arc] += rise[arc];
            rise[arc] = 0;
            schedule(arc);
        }
    }

    private void schedule(int arc) {
        due.set(arc, roomTime[arc] + timeToFill(arc, bound[arc]));
    }

    /** Returns how fast the arc's load rises, and renews its room and its bound. */
    private double measure(int arc, double now) {
        double load = 0;
        double speed = 0;
        double speedBound = 0;
        int kept = first[arc];
        for (int i = kept; i < end[arc]; i++) {
            FlowMember flow = flows[crossing[i]];
            if (flow.stopped) {
                stoppedLoad[arc] += flow.rateAt(now);
            } else {
                crossing[kept++] = crossing[i];
                Pool.Reading parent = flow.parent.read(moment);
                load += flow.rateAt(parent.share);
                speed += flow.weight * parent.speed;
                speedBound += flow.weight * parent.speedBound;
            }
        }
        end[arc] = kept;
        room[arc] = problem.capacity[arc] - stoppedLoad[arc] - load;
        roomTime[arc] = now;
        bound[arc] = speedBound;
        return speed;
    }

    private double timeToFill(int arc, double speed) {
        if (end[arc] == first[arc]) {
            return Double.POSITIVE_INFINITY;
        }
        return room[arc] > 0 ? room[arc] / speed : 0;
    }
}
