package org.weir.agent.allocate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.weir.agent.index.ArcIndex;
import org.weir.agent.plan.Plan;

/** Keeps the limits below a total cap or a group's cap from adding up to more, so that it holds when flows wake. */
final class TotalCaps {
    private static final int HALVINGS = 50;

    private TotalCaps() {
    }

    /** Lowers the highest limits in each pool to one level, but none below its flow's rate. Inner pools go first. */
    static void fit(Plan plan, Congestion congestion, double[] limits) {
        ArcIndex arcs = plan.network.arcs();
        Map<Integer, List<Integer>> members = new TreeMap<>();
        for (int flow = 0; flow < limits.length && arcs.size() > arcs.observed().size(); flow++) {
            for (int arc : plan.network.flow(flow).arcs) {
                if (arcs.isPool(arc) && limits[flow] > 0) {
                    members.computeIfAbsent(arc, pool -> new ArrayList<>()).add(flow);
                }
            }
        }
        members.forEach((pool, flows) -> {
            double[] most = flows.stream().mapToDouble(flow -> limits[flow]).toArray();
            double[] least = flows.stream()
                    .mapToDouble(flow -> Math.max(plan.bounds.assured(flow), congestion.rate(flow))).toArray();
            double level = level(least, most, plan.room.capacity(pool));
            for (int k = 0; k < most.length; k++) {
                limits[flows.get(k)] = clamp(level, least[k], most[k]);
            }
        });
    }

    private static double level(double[] least, double[] most, double total) {
        double low = 0;
        double high = 2 * total;
        for (int halving = 0; halving < HALVINGS; halving++) {
            double middle = (low + high) / 2;
            double sum = 0;
            for (int k = 0; k < most.length; k++) {
                sum += clamp(middle, least[k], most[k]);
            }
            if (sum > total) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return low;
    }

    private static double clamp(double value, double least, double most) {
        return Math.min(most, Math.max(least, value));
    }
}
