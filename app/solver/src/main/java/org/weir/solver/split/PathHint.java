package org.weir.solver.split;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.weir.solver.kernel.FlatProblem;

/**
 * The rates that a former solve gave to each flow's paths, which prices leave open. A path is known by a hash of its
 * arcs' ids, so paths may come, go and change places; a collision would only cost time. Immutable.
 */
public final class PathHint {
    public static final PathHint NONE =
            new PathHint(Map.of(), new int[1], new long[0], new double[0]);

    private static final long MIXER = 0x9E3779B97F4A7C15L;

    private final Map<String, Integer> flowById;
    private final int[] firstPath;
    private final long[] hashes;
    private final double[] rates;

    private PathHint(Map<String, Integer> flowById, int[] firstPath, long[] hashes, double[] rates) {
        this.flowById = flowById;
        this.firstPath = firstPath;
        this.hashes = hashes;
        this.rates = rates;
    }

    public static PathHint from(FlatProblem problem, FlowPaths paths, double[] pathRates) {
        Map<String, Integer> flowById = new HashMap<>(2 * problem.flowCount());
        for (int flow = 0; flow < problem.flowCount(); flow++) {
            flowById.put(problem.flowIds[flow], flow);
        }
        return new PathHint(flowById, paths.firstPath, hashes(problem, paths), pathRates);
    }

    /** Returns the former rate of each of these paths; 0 if it is new. */
    double[] ratesOf(FlatProblem problem, FlowPaths paths) {
        double[] matched = new double[paths.pathCount()];
        long[] wanted = flowById.isEmpty() ? hashes : hashes(problem, paths);
        for (int flow = 0; flow < problem.flowCount() && !flowById.isEmpty(); flow++) {
            Integer former = flowById.get(problem.flowIds[flow]);
            for (int old = former == null ? 0 : firstPath[former]; former != null && old < firstPath[former + 1];
                    old++) {
                int path = paths.firstPath[flow];
                while (path < paths.firstPath[flow + 1] && wanted[path] != hashes[old]) {
                    path++;
                }
                if (path < paths.firstPath[flow + 1] && Double.isFinite(rates[old])) {
                    matched[path] += rates[old];
                }
            }
        }
        return matched;
    }

    private static long[] hashes(FlatProblem problem, FlowPaths paths) {
        int[] ofArc = Arrays.stream(problem.arcIds).mapToInt(String::hashCode).toArray();
        long[] hashes = new long[paths.pathCount()];
        for (int path = 0; path < hashes.length; path++) {
            for (int hop = paths.pathStart[path]; hop < paths.pathStart[path + 1]; hop++) {
                hashes[path] = (hashes[path] + ofArc[paths.hops[hop]]) * MIXER;
            }
        }
        return hashes;
    }
}
