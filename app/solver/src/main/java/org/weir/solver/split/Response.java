package org.weir.solver.split;

import java.util.Arrays;

/**
 * How fast the loads fall as prices rise, to first order, as a sum of terms weight·row·rowᵀ over the arcs. A flow on k
 * paths gives k − 1 rows for shifting between them, in which shared arcs cancel, and one for its total.
 */
final class Response {
    /** The matrix's diagonal. */
    final double[] diagonal;

    private final FlowPaths paths;
    private int rows;
    private double[] weight = new double[64];
    private int[] rowStart = new int[65];
    private int[] arcs = new int[256];
    private double[] entries = new double[256];
    /** How often the flow's paths so far cross each arc, and the arcs that they do cross. */
    private final int[] crossings;
    private final int[] crossed;
    private final boolean[] listed;
    private int crossedCount;

    Response(FlowPaths paths, int arcCount) {
        this.paths = paths;
        diagonal = new double[arcCount];
        crossings = new int[arcCount];
        crossed = new int[arcCount];
        listed = new boolean[arcCount];
    }

    /** Sets the matrix for the flows' present answers. */
    void linearise(Senders senders, boolean[] fixed) {
        rows = 0;
        Arrays.fill(diagonal, 0);
        for (int flow = 0; flow < fixed.length; flow++) {
            if (!fixed[flow]) {
                addFlow(flow, senders);
            }
        }
    }

    /** Adds the fall in loads that this rise in prices causes. */
    void multiply(double[] rise, double[] fall) {
        for (int row = 0; row < rows; row++) {
            double sum = 0;
            for (int i = rowStart[row]; i < rowStart[row + 1]; i++) {
                sum += entries[i] * rise[arcs[i]];
            }
            sum *= weight[row];
            for (int i = rowStart[row]; i < rowStart[row + 1]; i++) {
                fall[arcs[i]] += entries[i] * sum;
            }
        }
    }

    private void addFlow(int flow, Senders senders) {
        double sensitivity = senders.sensitivity(flow);
        int inUse = 0;
        for (int path = paths.firstPath[flow]; path < paths.firstPath[flow + 1]; path++) {
            inUse += senders.rate[path] > 0 ? 1 : 0;
        }
        if (inUse == 0 || (inUse == 1 && sensitivity == 0)) {
            return;
        }
        double stride = senders.stride[flow];
        int before = 0;
        for (int path = paths.firstPath[flow]; path < paths.firstPath[flow + 1]; path++) {
            if (senders.rate[path] > 0) {
                list(path);
                if (before > 0) {
                    // The shift between this path and the mean of those before it.
                    count(path, -before);
                    addRow(stride / (before * (before + 1.0)));
                }
                count(path, ++before);
            }
        }
        if (sensitivity > 0) {
            addRow(1 / (1 / (inUse * stride) + 1 / sensitivity) / (inUse * inUse));
        }
        for (; crossedCount > 0; crossedCount--) {
            crossings[crossed[crossedCount - 1]] = 0;
            listed[crossed[crossedCount - 1]] = false;
        }
    }

    private void list(int path) {
        for (int hop = paths.pathStart[path]; hop < paths.pathStart[path + 1]; hop++) {
            if (!listed[paths.hops[hop]]) {
                listed[paths.hops[hop]] = true;
                crossed[crossedCount++] = paths.hops[hop];
            }
        }
    }

    private void count(int path, int times) {
        for (int hop = paths.pathStart[path]; hop < paths.pathStart[path + 1]; hop++) {
            crossings[paths.hops[hop]] += times;
        }
    }

    private void addRow(double rowWeight) {
        int end = rowStart[rows];
        if (rows == weight.length) {
            weight = Arrays.copyOf(weight, 2 * rows);
            rowStart = Arrays.copyOf(rowStart, 2 * rows + 1);
        }
        if (end + crossedCount > arcs.length) {
            arcs = Arrays.copyOf(arcs, 2 * (end + crossedCount));
            entries = Arrays.copyOf(entries, arcs.length);
        }
        for (int i = 0; i < crossedCount; i++) {
            int arc = crossed[i];
            double entry = crossings[arc];
            arcs[end] = arc;
            entries[end] = entry;
            diagonal[arc] += rowWeight * entry * entry;
            end += entry != 0 ? 1 : 0;
        }
        weight[rows++] = rowWeight;
        rowStart[rows] = end;
    }
}
