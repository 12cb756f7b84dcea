package org.weir.solver.maxmin;

import org.weir.solver.utility.BandwidthFunction;

/** A flow as a leaf of the tree. */
final class FlowMember extends Member {
    /** What stopped it, unless its own max did, and its parent's fair share at that moment. */
    int fullArc = Stops.NONE;
    int cappedGroup = Stops.NONE;
    double lastShare;

    private final int flow;
    private final ArcWatch arcs;

    FlowMember(Pool parent, BandwidthFunction function, double min, double max, int flow, ArcWatch arcs) {
        super(parent, function, min, max);
        this.flow = flow;
        this.arcs = arcs;
    }

    @Override
    void happen(double share) {
        double before = weight;
        if (!takeStep()) {
            stopFor(Stops.NONE, share);
        } else if (weight > before) {
            arcs.warn(flow, (weight - before) * parent.speedBound());
        }
    }

    @Override
    void warnArcs(double faster) {
        arcs.warn(flow, weight * faster);
    }

    @Override
    void stopFor(int group, double share) {
        stop(share, 0);
        cappedGroup = group;
        lastShare = share;
    }

    /** Stops the flow where it is, plus a rest, because an arc on its path is full. */
    void stopAt(int arc, double rest) {
        double before = weight;
        fullArc = arc;
        lastShare = parent.catchUp();
        stop(lastShare, rest);
        parent.noteUpward(this, before);
    }
}
