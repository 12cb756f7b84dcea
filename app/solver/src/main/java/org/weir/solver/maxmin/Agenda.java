package org.weir.solver.maxmin;

/** A fixed number of entries, each due at some time, and which of them is due first. It is a tournament tree. */
final class Agenda {
    private final int entries;
    /** Node i holds the earlier of nodes 2i and 2i + 1. The entries themselves are the last nodes. */
    private final double[] time;
    private final int[] entry;

    Agenda(double[] times) {
        entries = times.length;
        time = new double[Math.max(2, 2 * entries)];
        entry = new int[time.length];
        time[1] = Double.POSITIVE_INFINITY;
        for (int i = 0; i < entries; i++) {
            time[entries + i] = times[i];
            entry[entries + i] = i;
        }
        for (int node = entries - 1; node > 0; node--) {
            int earlier = earlierChild(node);
            time[node] = time[earlier];
            entry[node] = entry[earlier];
        }
    }

    int first() {
        return entry[1];
    }

    double firstTime() {
        return time[1];
    }

    void set(int which, double due) {
        time[entries + which] = due;
        for (int node = (entries + which) / 2; node > 0; node /= 2) {
            int earlier = earlierChild(node);
            if (entry[earlier] != which && entry[node] != which) {
                return;
            }
            time[node] = time[earlier];
            entry[node] = entry[earlier];
        }
    }

    private int earlierChild(int node) {
        return 2 * node + (time[2 * node + 1] < time[2 * node] ? 1 : 0);
    }
}
