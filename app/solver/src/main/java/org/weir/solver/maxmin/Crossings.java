package org.weir.solver.maxmin;

import java.util.Arrays;
import org.weir.solver.kernel.FlatProblem;

/** Which flows cross which arcs, listed both ways. Arcs that have room for the max of all their flows are left out. */
final class Crossings {
    /** Arc a's flows are flows[firstFlow[a]] up to, but not including, flows[firstFlow[a + 1]]. */
    final int[] firstFlow;
    final int[] flows;
    /** The same for each flow's arcs. */
    final int[] firstArc;
    final int[] arcs;

    Crossings(FlatProblem problem) {
        double[] wanted = new double[problem.arcCount()];
        MaxMin.spread(problem, problem.max, wanted);
        firstFlow = new int[wanted.length + 1];
        firstArc = new int[problem.flowCount() + 1];
        arcs = new int[problem.hops.length];
        int count = 0;
        for (int flow = 0; flow < problem.flowCount(); flow++) {
            for (int hop = problem.pathStart[flow]; hop < problem.pathStart[flow + 1]; hop++) {
                int arc = problem.hops[hop];
                arcs[count] = arc;
                count += wanted[arc] > problem.capacity[arc] ? 1 : 0;
            }
            firstArc[flow + 1] = count;
        }
        for (int i = 0; i < count; i++) {
            firstFlow[arcs[i] + 1]++;
        }
        for (int arc = 0; arc < wanted.length; arc++) {
            firstFlow[arc + 1] += firstFlow[arc];
        }
        flows = new int[count];
        int[] next = Arrays.copyOf(firstFlow, wanted.length);
        for (int flow = 0; flow < problem.flowCount(); flow++) {
            for (int i = firstArc[flow]; i < firstArc[flow + 1]; i++) {
                flows[next[arcs[i]]++] = flow;
            }
        }
    }
}
