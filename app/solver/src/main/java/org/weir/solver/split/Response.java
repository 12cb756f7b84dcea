package org.weir.solver.split;

import java.util.Arrays;

/**
 * How fast some arcs' loads fall as their prices rise, to first order: a sum of terms weight·row·rowᵀ. A flow on k
 * paths gives k − 1 rows for shifting between them, in which shared arcs cancel, and one for its total.
 */
final class Response {
    /** The matrix's diagonal. Like its rows, it goes by the chosen arcs' places. */
    double[] diagonal = {};

    private final Bounds bounds;
    private final FlowPaths paths;
    private final PathTree.Shortcuts shortcuts;
    /** By arc: its place among the chosen, or −1. */
    private final int[] placeOf;
    private int rows;
    private double[] weight = new double[64];
    private int[] rowStart = new int[65];
    private int[] places = new int[256];
    private double[] entries = new double[256];
    /** The row under way, by place, and the places that its flow has touched. */
    private final int[] crossings;
    private final int[] touched;
    private final boolean[] isTouched;
    private int touchedCount;

    Response(Bounds bounds) {
        this.bounds = bounds;
        paths = bounds.paths;
        shortcuts = bounds.tree.new Shortcuts();
        placeOf = new int[bounds.ceiling.length];
        crossings = new int[placeOf.length];
        touched = new int[placeOf.length];
        isTouched = new boolean[placeOf.length];
    }

    /** Sets the matrix between the chosen arcs, for the flows' present answers. */
    void linearise(Senders senders, int[] chosen) {
        rows = 0;
        diagonal = new double[chosen.length];
        Arrays.fill(placeOf, -1);
        for (int place = 0; place < chosen.length; place++) {
            placeOf[chosen[place]] = place;
        }
        shortcuts.choose(placeOf);
        for (int flow = 0; flow < bounds.fixed.length; flow++) {
            if (!bounds.fixed[flow]) {
                addFlow(flow, senders);
            }
        }
    }

    int entryCount() {
        return rowStart[rows];
    }

    /** Sets the fall in loads that this rise in prices causes. */
    void multiply(double[] rise, double[] fall) {
        Arrays.fill(fall, 0);
        for (int row = 0; row < rows; row++) {
            double sum = 0;
            for (int i = rowStart[row]; i < rowStart[row + 1]; i++) {
                sum += entries[i] * rise[places[i]];
            }
            sum *= weight[row];
            for (int i = rowStart[row]; i < rowStart[row + 1]; i++) {
                fall[places[i]] += entries[i] * sum;
            }
        }
    }

    /** Returns the whole matrix. */
    double[][] writeOut() {
        double[][] matrix = new double[diagonal.length][diagonal.length];
        for (int row = 0; row < rows; row++) {
            for (int i = rowStart[row] + 1; i < rowStart[row + 1]; i++) {
                double factor = weight[row] * entries[i];
                double[] target = matrix[places[i]];
                for (int j = rowStart[row]; j < i; j++) {
                    target[places[j]] += factor * entries[j];
                }
            }
        }
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < i; j++) {
                matrix[i][j] += matrix[j][i];
                matrix[j][i] = matrix[i][j];
            }
            matrix[i][i] = diagonal[i];
        }
        return matrix;
    }

    private void addFlow(int flow, Senders senders) {
        double sensitivity = senders.sensitivity(flow);
        int inUse = senders.pathsInUse[flow];
        if (inUse == 1 && sensitivity == 0) {
            return;
        }
        double stride = senders.stride[flow];
        int before = 0;
        for (int path = paths.firstPath[flow]; path < paths.firstPath[flow + 1]; path++) {
            if (senders.rate[path] > 0) {
                if (before > 0) {
                    // The shift between this path and the mean of those before it.
                    cross(path, -before);
                    addRow(stride / (before * (before + 1.0)));
                }
                cross(path, ++before);
            }
        }
        if (sensitivity > 0 && before > 0) {
            addRow(1 / (1 / (before * stride) + 1 / sensitivity) / (before * before));
        }
        for (; touchedCount > 0; touchedCount--) {
            crossings[touched[touchedCount - 1]] = 0;
            isTouched[touched[touchedCount - 1]] = false;
        }
    }

    private void cross(int path, int times) {
        for (int node = shortcuts.last(path); node != PathTree.ROOT; node = shortcuts.before(node)) {
            int place = placeOf[shortcuts.arcOf(node)];
            if (!isTouched[place]) {
                isTouched[place] = true;
                touched[touchedCount++] = place;
            }
            crossings[place] += times;
        }
    }

    private void addRow(double rowWeight) {
        int end = rowStart[rows];
        if (rows == weight.length) {
            weight = Arrays.copyOf(weight, 2 * rows);
            rowStart = Arrays.copyOf(rowStart, 2 * rows + 1);
        }
        if (end + touchedCount > places.length) {
            places = Arrays.copyOf(places, 2 * (end + touchedCount));
            entries = Arrays.copyOf(entries, places.length);
        }
        for (int i = 0; i < touchedCount; i++) {
            double entry = crossings[touched[i]];
            places[end] = touched[i];
            entries[end] = entry;
            diagonal[touched[i]] += rowWeight * entry * entry;
            end += crossings[touched[i]] != 0 ? 1 : 0;
        }
        if (end > rowStart[rows]) {
            weight[rows++] = rowWeight;
            rowStart[rows] = end;
        }
    }
}
