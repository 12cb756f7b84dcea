package org.weir.agent.allocate;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.onosproject.net.DeviceId;
import org.weir.agent.model.Limit;
import org.weir.agent.plan.Coverage;
import org.weir.agent.plan.Plan;

/** Lists the limits by switch, each with the size of its bucket. */
final class SwitchLimits {
    /** A rewrite refills the bucket, and a flood empties it into the link at once. */
    private static final long FLOOD_BURST_MILLIS = 50;
    /** A twentieth of the two seconds over which a total cap or a group's cap holds. */
    private static final long TOTAL_CAP_BURST_MILLIS = 100;
    /** Flows are ranked by the power of 2 of their importance, so that their order is stable and cheap to find. */
    private static final int RANKS = 64;
    private static final int TOP_EXPONENT = 54;

    private SwitchLimits() {
    }

    /** A counting sort by switch and rank. */
    static Map<DeviceId, List<Limit>> of(Plan plan, double[] limits) {
        List<Coverage.Ingress> switches = plan.coverage.switches();
        int[] bucket = new int[limits.length];
        int[] start = new int[switches.size() * RANKS + 1];
        for (int flow = 0; flow < limits.length; flow++) {
            int rank = Math.max(0, TOP_EXPONENT - Math.getExponent(plan.coverage.importance(flow)));
            bucket[flow] = plan.coverage.ingress(flow).number * RANKS + rank;
            start[bucket[flow]] += limits[flow] > 0 ? 1 : 0;
        }
        for (int index = 1; index < start.length; index++) {
            start[index] += start[index - 1];
        }
        Limit[] sorted = new Limit[start[start.length - 1]];
        long burstMillis = plan.settings.burst().toMillis();
        for (int flow = limits.length - 1; flow >= 0; flow--) {
            if (limits[flow] > 0) {
                sorted[--start[bucket[flow]]] = limit(plan, flow, limits[flow], burstMillis);
            }
        }
        List<Limit> all = Arrays.asList(sorted);
        Map<DeviceId, List<Limit>> grouped = new LinkedHashMap<>();
        for (Coverage.Ingress at : switches) {
            List<Limit> there = all.subList(start[at.number * RANKS], start[(at.number + 1) * RANKS]);
            if (!there.isEmpty()) {
                grouped.put(at.device, List.copyOf(there));
            }
        }
        return Collections.unmodifiableMap(grouped);
    }

    private static Limit limit(Plan plan, int flow, double rate, long usualMillis) {
        String id = plan.network.flow(flow).id;
        long millis = burstMillis(plan, flow, usualMillis);
        return millis == usualMillis ? Limit.of(id, rate)
                : new Limit.Builder().flowId(id).rate(rate).burstMillis(millis).build();
    }

    /** Returns the megabits in the flow's bucket at some limit. */
    static double bucket(Plan plan, int flow, double rate) {
        long millis = burstMillis(plan, flow, plan.settings.burst().toMillis());
        return Math.max(Limit.LEAST_BURST_KILOBITS, rate * (double) millis) / 1000;
    }

    private static long burstMillis(Plan plan, int flow, long usualMillis) {
        if (plan.settings.followDemand() && plan.estimate.flow(flow).flood()) {
            return Math.min(usualMillis, FLOOD_BURST_MILLIS);
        }
        return plan.network.flow(flow).trafficClass.pooled() ? Math.min(usualMillis, TOTAL_CAP_BURST_MILLIS)
                : usualMillis;
    }
}
