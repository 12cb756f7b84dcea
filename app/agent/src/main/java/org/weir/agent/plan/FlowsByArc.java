package org.weir.agent.plan;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.weir.agent.index.NetworkIndex;

/** Those of some flows that cross each of a few arcs. */
public final class FlowsByArc {
    /** The flows on arc l are flows[start[l]] up to, but not including, flows[start[l + 1]]. */
    private final int[] start;
    private final int[] flows;

    public FlowsByArc(NetworkIndex network, IntPredicate counted, IntPredicate wanted) {
        int arcCount = network.arcs().size();
        start = new int[arcCount + 1];
        int flowCount = IntStream.range(0, arcCount).anyMatch(wanted) ? network.flowCount() : 0;
        for (int flow = 0; flow < flowCount; flow++) {
            for (int arc : network.flow(flow).arcs) {
                start[arc] += wanted.test(arc) && counted.test(flow) ? 1 : 0;
            }
        }
        for (int arc = 1; arc < start.length; arc++) {
            start[arc] += start[arc - 1];
        }
        flows = new int[start[arcCount]];
        for (int flow = 0; flow < flowCount; flow++) {
            for (int arc : network.flow(flow).arcs) {
                if (wanted.test(arc) && counted.test(flow)) {
                    flows[--start[arc]] = flow;
                }
            }
        }
    }

    public int[] on(int arc) {
        return Arrays.copyOfRange(flows, start[arc], start[arc + 1]);
    }
}
