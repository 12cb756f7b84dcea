package org.weir.solver.maxmin;

import java.util.Arrays;

/** For each flow, the full arc or the capped group that stopped it, if any did, and at which fair share. */
public final class Stops {
    public static final int NONE = -1;

    private final int[] arcs;
    private final int[] groups;
    private final double[] shares;

    Stops(int flows) {
        arcs = new int[flows];
        groups = new int[flows];
        shares = new double[flows];
        Arrays.fill(arcs, NONE);
        Arrays.fill(groups, NONE);
    }

    public int arc(int flow) {
        return arcs[flow];
    }

    public int group(int flow) {
        return groups[flow];
    }

    public double fairShare(int flow) {
        return shares[flow];
    }

    void record(int flow, int arc, int group, double share) {
        arcs[flow] = arc;
        groups[flow] = group;
        shares[flow] = share;
    }
}
