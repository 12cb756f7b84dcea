package org.weir.benchmarks.solver;

import java.util.Random;
import java.util.stream.IntStream;
import org.weir.solver.Fairness;
import org.weir.solver.Problem;
import org.weir.solver.Utility;

/** Poses a problem of log flows again, under max-min fairness. */
public enum Tenants {
    /** Leaves the problem as it is. */
    NONE,
    FLAT,
    /** 10 groups at the top, 9 in each of those, and 10 in each of these: 1,000, with the flows dealt at random. */
    TREE;

    private static final int[] BRANCHING = {10, 9, 10};

    static boolean takes(Problem problem) {
        return Method.UZAWA.takes(problem) && IntStream.range(0, problem.flowCount())
                .allMatch(flow -> problem.utility(flow).type() == Utility.Type.LOG);
    }

    Problem share(Problem plain) {
        if (this == NONE) {
            return plain;
        }
        Random random = new Random(4);
        Problem.Builder builder = Problem.builder(plain.arcCount(), plain.flowCount()).fairness(Fairness.MAX_MIN);
        int[] lowest = {Problem.NO_GROUP};
        for (int members : this == TREE ? BRANCHING : new int[0]) {
            int[] parents = lowest;
            lowest = IntStream.range(0, members * parents.length).map(number -> builder.addGroup(
                    parents.length + "." + number, parents[number / members], Utility.log(1 << random.nextInt(3)),
                    Double.POSITIVE_INFINITY)).toArray();
        }
        for (int arc = 0; arc < plain.arcCount(); arc++) {
            builder.addArc(plain.arcId(arc), plain.capacity(arc), 0, 0);
        }
        for (int flow = 0; flow < plain.flowCount(); flow++) {
            builder.addFlow(plain.flowId(flow), plain.path(flow), plain.min(flow), plain.max(flow),
                    plain.utility(flow));
            if (this == TREE) {
                builder.setGroup(flow, lowest[random.nextInt(lowest.length)]);
            }
        }
        return builder.build();
    }
}
