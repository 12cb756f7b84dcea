package org.weir.solver.split;

import java.util.Arrays;

/**
 * All paths, with each common beginning kept once. Short paths from one source mostly extend each other, so a pass
 * over this tree costs about one step for each path, where a pass over the paths costs one for each hop.
 */
final class PathTree {
    /** The node of the empty path. */
    static final int ROOT = 0;

    private static final long MIXER = 0x9E3779B97F4A7C15L;

    /** By path: the node at which it ends. */
    private final int[] end;
    /** By node: its parent, which has a lower number, and the arc that leads from there. */
    private int[] parent = new int[64];
    private int[] arc = new int[64];
    private int count = 1;
    private final double[] scratch;

    PathTree(FlowPaths paths) {
        end = new int[paths.pathCount()];
        // An open hash table of the nodes, by parent and arc. It is never more than half full.
        int[] slots = new int[2 * parent.length];
        for (int path = 0; path < end.length; path++) {
            int node = ROOT;
            for (int hop = paths.pathStart[path]; hop < paths.pathStart[path + 1]; hop++) {
                if (count == parent.length) {
                    slots = grow();
                }
                int slot = slotOf(node, paths.hops[hop], slots);
                if (slots[slot] == ROOT) {
                    parent[count] = node;
                    arc[count] = paths.hops[hop];
                    slots[slot] = count++;
                }
                node = slots[slot];
            }
            end[path] = node;
        }
        scratch = new double[count];
    }

    /** Sets, for every path, the sum of its arcs' entries. */
    void sums(double[] byArc, double[] byPath) {
        scratch[ROOT] = 0;
        for (int node = 1; node < count; node++) {
            scratch[node] = scratch[parent[node]] + byArc[arc[node]];
        }
        readEnds(byPath);
    }

    /** Returns, for every path, the least of its arcs' entries; infinity if it has none. */
    double[] leasts(double[] byArc) {
        scratch[ROOT] = Double.POSITIVE_INFINITY;
        for (int node = 1; node < count; node++) {
            scratch[node] = Math.min(scratch[parent[node]], byArc[arc[node]]);
        }
        double[] byPath = new double[end.length];
        readEnds(byPath);
        return byPath;
    }

    /** Sets the loads that these rates of all paths cause. */
    void load(double[] pathRates, double[] loads) {
        Arrays.fill(scratch, 0);
        Arrays.fill(loads, 0);
        for (int path = 0; path < end.length; path++) {
            scratch[end[path]] += pathRates[path];
        }
        for (int node = count - 1; node > ROOT; node--) {
            loads[arc[node]] += scratch[node];
            scratch[parent[node]] += scratch[node];
        }
    }

    private void readEnds(double[] byPath) {
        for (int path = 0; path < end.length; path++) {
            byPath[path] = scratch[end[path]];
        }
    }

    private int slotOf(int from, int over, int[] slots) {
        int last = slots.length - 1;
        long hash = (((long) from << Integer.SIZE) + over) * MIXER;
        int slot = (int) (hash >>> Long.numberOfLeadingZeros(last));
        while (slots[slot] != ROOT && (parent[slots[slot]] != from || arc[slots[slot]] != over)) {
            slot = (slot + 1) & last;
        }
        return slot;
    }

    private int[] grow() {
        parent = Arrays.copyOf(parent, Math.multiplyExact(2, count));
        arc = Arrays.copyOf(arc, parent.length);
        int[] slots = new int[Math.multiplyExact(2, parent.length)];
        for (int node = 1; node < count; node++) {
            slots[slotOf(parent[node], arc[node], slots)] = node;
        }
        return slots;
    }

    /** Walks a path backward over some chosen arcs alone, from {@link #last} by {@link #before} to the root. */
    final class Shortcuts {
        /** By node: the nearest node, itself included, that is reached by a chosen arc. */
        private final int[] nearest = new int[count];

        /** Chooses the arcs whose entries are 0 or more. */
        void choose(int[] byArc) {
            for (int node = 1; node < count; node++) {
                nearest[node] = byArc[arc[node]] >= 0 ? node : nearest[parent[node]];
            }
        }

        int last(int path) {
            return nearest[end[path]];
        }

        int before(int node) {
            return nearest[parent[node]];
        }

        int arcOf(int node) {
            return arc[node];
        }
    }
}
