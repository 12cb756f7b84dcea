package org.weir.benchmarks.solver;

import java.util.Random;
import java.util.function.DoubleFunction;
import org.weir.solver.Problem;
import org.weir.solver.Utility;

/** A data centre's fat tree with greedy flows between random hosts, spread at random over the equal paths. */
final class FatTree {
    private static final double CAPACITY = 10_000;
    private static final int LAYERS = 3;

    private FatTree() {
    }

    /** Switches of {@code ports} ports give ports³/4 hosts, and as many links in each of the three layers. */
    static Problem problem(int ports, int flows, DoubleFunction<Utility> utilityOfWeight) {
        int half = ports / 2;
        int hosts = ports * half * half;
        Problem.Builder builder = Problem.builder(2 * LAYERS * hosts, flows);
        for (int arc = 0; arc < 2 * LAYERS * hosts; arc++) {
            builder.addArc("e" + arc, CAPACITY, 0, 0);
        }
        Random random = new Random(3);
        for (int flow = 0; flow < flows; flow++) {
            int source = random.nextInt(hosts);
            int target = (source + 1 + random.nextInt(hosts - 1)) % hosts;
            int aggregation = random.nextInt(half);
            int core = random.nextInt(half);
            int[] up = linksAbove(source, half, aggregation, core);
            int[] down = linksAbove(target, half, aggregation, core);
            int height = source / half == target / half ? 1 : source / (half * half) == target / (half * half) ? 2 : 3;
            int[] path = new int[2 * height];
            for (int layer = 0; layer < height; layer++) {
                path[layer] = 2 * (layer * hosts + up[layer]);
                path[path.length - 1 - layer] = 2 * (layer * hosts + down[layer]) + 1;
            }
            builder.addFlow(
                    "f" + flow, path, 0, Double.POSITIVE_INFINITY, utilityOfWeight.apply(1 << random.nextInt(3)));
        }
        return builder.build();
    }

    /** Returns the links, each numbered within its layer, from a host up to a core switch. */
    private static int[] linksAbove(int host, int half, int aggregation, int core) {
        int edge = host / half;
        int pod = edge / half;
        return new int[] {host, edge * half + aggregation, (pod * half + aggregation) * half + core};
    }
}
