package org.weir.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;

/** Capacities and paths, before anything is said of what the flows want. */
final class Networks {
    final double[] capacity;
    final List<int[]> paths = new ArrayList<>();

    private Networks(int arcs, DoubleSupplier capacities) {
        capacity = new double[arcs];
        for (int arc = 0; arc < arcs; arc++) {
            capacity[arc] = capacities.getAsDouble();
        }
    }

    /** Paths of one to five arcs, drawn at random. */
    static Networks tangle(Random random, int arcs, int flows, DoubleSupplier capacities) {
        Networks network = new Networks(arcs, capacities);
        for (int flow = 0; flow < flows; flow++) {
            network.paths.add(random.ints(0, arcs).distinct().limit(1 + random.nextInt(Math.min(5, arcs))).toArray());
        }
        return network;
    }

    /** A k-ary fat tree with 1.5·k³ equal arcs, and flows between random hosts over random shortest paths. */
    static Networks fatTree(Random random, int k, int flows, double capacity) {
        int half = k / 2;
        int hosts = k * half * half;
        Networks network = new Networks(6 * hosts, () -> capacity);
        for (int flow = 0; flow < flows; flow++) {
            int from = random.nextInt(hosts);
            int to = (from + 1 + random.nextInt(hosts - 1)) % hosts;
            int middle = random.nextInt(half);
            int core = random.nextInt(half) + middle * half;
            int[] path = {from, hosts + to,
                2 * hosts + from / half * half + middle, 3 * hosts + to / half * half + middle,
                4 * hosts + from / (half * half) * half * half + core,
                5 * hosts + to / (half * half) * half * half + core};
            int length = from / half == to / half ? 2 : from / (half * half) == to / (half * half) ? 4 : 6;
            network.paths.add(Arrays.copyOf(path, length));
        }
        return network;
    }

    /** The same network with every arc doubled, so that no price is unique. */
    Networks twinned() {
        int arcs = capacity.length;
        Networks twin = new Networks(2 * arcs, () -> 0);
        for (int arc = 0; arc < 2 * arcs; arc++) {
            twin.capacity[arc] = capacity[arc % arcs];
        }
        for (int[] path : paths) {
            int[] both = Arrays.copyOf(path, 2 * path.length);
            for (int hop = 0; hop < path.length; hop++) {
                both[path.length + hop] = arcs + path[hop];
            }
            twin.paths.add(both);
        }
        return twin;
    }

    int[] flowsByArc() {
        int[] crossing = new int[capacity.length];
        paths.forEach(path -> Arrays.stream(path).forEach(arc -> crossing[arc]++));
        return crossing;
    }
}
