package org.weir.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Turns a problem into one that must be split, and has the same best rates: its first arcs become parallel pairs. */
final class ParallelArcs {
    private static final int PAIRS = 2;
    private static final double NARROW_SHARE = 0.25;

    private ParallelArcs() {
    }

    static Problem of(Problem plain) {
        int pairs = Math.min(PAIRS, plain.arcCount());
        Problem.Builder builder = Problem.builder();
        for (int number = 0; number < plain.arcCount() + pairs; number++) {
            int arc = number % plain.arcCount();
            double share = number != arc ? 1 - NARROW_SHARE : arc < pairs ? NARROW_SHARE : 1;
            builder.addArc("arc" + number, share * plain.capacity(arc), plain.linearNonReliability(arc),
                    plain.quadraticNonReliability(arc) / share);
        }
        for (int flow = 0; flow < plain.flowCount(); flow++) {
            List<int[]> paths = new ArrayList<>(List.of(plain.path(flow)));
            Arrays.stream(plain.path(flow)).filter(arc -> arc < pairs).forEach(paired -> {
                for (int[] path : List.copyOf(paths)) {
                    paths.add(Arrays.stream(path).map(arc -> arc == paired ? arc + plain.arcCount() : arc).toArray());
                }
            });
            builder.addSplitFlow(plain.flowId(flow), paths.toArray(new int[0][]), plain.min(flow), plain.max(flow),
                    plain.utility(flow));
            builder.setPriority(flow, plain.priority(flow));
        }
        plain.maxNonReliability().ifPresent(builder::maxNonReliability);
        return builder.build();
    }
}
