package org.weir.solver.split;

import java.util.Arrays;

/** All paths of all flows, numbered flow by flow. Nobody writes to the arrays. */
public final class FlowPaths {
    /** Flow i has the paths firstPath[i] up to, but not including, firstPath[i + 1]. */
    public final int[] firstPath;
    /** Path p crosses hops[pathStart[p]] up to, but not including, hops[pathStart[p + 1]]. */
    public final int[] pathStart;
    public final int[] hops;

    private FlowPaths(int[] firstPath, int[] pathStart, int[] hops) {
        this.firstPath = firstPath;
        this.pathStart = pathStart;
        this.hops = hops;
    }

    public int flowCount() {
        return firstPath.length - 1;
    }

    public int pathCount() {
        return pathStart.length - 1;
    }

    public int pathCount(int flow) {
        return firstPath[flow + 1] - firstPath[flow];
    }

    /** Tells whether any flow has more than one path. */
    public boolean isSplit() {
        return pathCount() > flowCount();
    }

    public int[] arcs(int path) {
        return Arrays.copyOfRange(hops, pathStart[path], pathStart[path + 1]);
    }

    /** Returns the paths of these flows alone. */
    public FlowPaths select(int[] flows) {
        return select(flows, Integer.MAX_VALUE);
    }

    /** Returns each flow's first path alone. */
    public FlowPaths firstOnly() {
        if (!isSplit()) {
            return this;
        }
        int[] all = new int[flowCount()];
        Arrays.setAll(all, flow -> flow);
        return select(all, 1);
    }

    /** Returns the sum of the entries of the path's arcs. */
    public double sum(int path, double[] byArc) {
        double sum = 0;
        for (int hop = pathStart[path]; hop < pathStart[path + 1]; hop++) {
            sum += byArc[hops[hop]];
        }
        return sum;
    }

    /** Returns the least of the entries of the path's arcs; infinity if it has none. */
    public double least(int path, double[] byArc) {
        double least = Double.POSITIVE_INFINITY;
        for (int hop = pathStart[path]; hop < pathStart[path + 1]; hop++) {
            least = byArc[hops[hop]] < least ? byArc[hops[hop]] : least;
        }
        return least;
    }

    /** Adds the amount to the entries of the path's arcs. */
    public void spread(int path, double amount, double[] byArc) {
        if (amount != 0) {
            for (int hop = pathStart[path]; hop < pathStart[path + 1]; hop++) {
                byArc[hops[hop]] += amount;
            }
        }
    }

    /** Sets the loads that these rates of all paths cause. */
    public void load(double[] pathRates, double[] loads) {
        Arrays.fill(loads, 0);
        for (int path = 0; path < pathRates.length; path++) {
            spread(path, pathRates[path], loads);
        }
    }

    /** Returns the sum of the entries of the flow's paths. */
    public double total(int flow, double[] byPath) {
        double total = 0;
        for (int path = firstPath[flow]; path < firstPath[flow + 1]; path++) {
            total += byPath[path];
        }
        return total;
    }

    private FlowPaths select(int[] flows, int mostPaths) {
        int[] first = new int[flows.length + 1];
        int length = 0;
        for (int i = 0; i < flows.length; i++) {
            int count = Math.min(mostPaths, pathCount(flows[i]));
            first[i + 1] = first[i] + count;
            length += pathStart[firstPath[flows[i]] + count] - pathStart[firstPath[flows[i]]];
        }
        FlowPaths chosen = new FlowPaths(first, new int[first[flows.length] + 1], new int[length]);
        for (int i = 0; i < flows.length; i++) {
            for (int to = first[i]; to < first[i + 1]; to++) {
                int from = firstPath[flows[i]] + to - first[i];
                int arcs = pathStart[from + 1] - pathStart[from];
                System.arraycopy(hops, pathStart[from], chosen.hops, chosen.pathStart[to], arcs);
                chosen.pathStart[to + 1] = chosen.pathStart[to] + arcs;
            }
        }
        return chosen;
    }

    /** Collects the paths of one flow after another. */
    public static final class Builder {
        private static final int USUAL_PATH_LENGTH = 5;

        private int flows;
        private int paths;
        private int[] firstPath;
        private int[] pathStart;
        private int[] hops;

        public Builder(int flowRoom) {
            firstPath = new int[flowRoom + 1];
            pathStart = new int[flowRoom + 1];
            hops = new int[Math.multiplyExact(flowRoom, USUAL_PATH_LENGTH)];
        }

        public void addPath(int[] arcs) {
            int end = Math.addExact(pathStart[paths], arcs.length);
            hops = withRoom(hops, end);
            System.arraycopy(arcs, 0, hops, pathStart[paths], arcs.length);
            pathStart = withRoom(pathStart, paths + 2);
            pathStart[++paths] = end;
        }

        /** Gives the paths added since the last call to the next flow. */
        public void endFlow() {
            firstPath = withRoom(firstPath, flows + 2);
            firstPath[++flows] = paths;
        }

        public int pathCount(int flow) {
            return firstPath[flow + 1] - firstPath[flow];
        }

        public FlowPaths build() {
            return new FlowPaths(Arrays.copyOf(firstPath, flows + 1), Arrays.copyOf(pathStart, paths + 1),
                    Arrays.copyOf(hops, pathStart[paths]));
        }

        private static int[] withRoom(int[] array, int length) {
            return length <= array.length ? array : Arrays.copyOf(array, Math.max(length, 2 * array.length));
        }
    }
}
