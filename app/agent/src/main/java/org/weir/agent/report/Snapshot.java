package org.weir.agent.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weir.agent.allocate.Allocation;
import org.weir.agent.allocate.Share;
import org.weir.agent.estimate.Estimate;
import org.weir.agent.estimate.FlowEstimate;
import org.weir.agent.index.NetworkIndex;
import org.weir.api.FlowReading;

/** Four rates of every flow at one moment, in 16 bits each. It keeps nothing else of its cycle alive. Immutable. */
final class Snapshot {

    // A packed rate is a float without its sign, with 5 bits of exponent and 11 of fraction: 0.5 kbit/s to 2 Tbit/s.
    private static final int LEAST_BITS = Float.floatToIntBits(0x1p-11f);
    private static final int DROPPED_BITS = 12;
    private static final char NONE = Character.MAX_VALUE;
    private static final MathContext SHOWN_DIGITS = new MathContext(4);

    final long millis;
    final List<String> ids;
    private final char[] demand;
    private final char[] offered;
    private final char[] limit;
    private final char[] measured;

    /** Shares {@code earlierIds} if the flows are still those. */
    Snapshot(long millis, Allocation allocation, Estimate estimate, boolean applied, List<String> earlierIds) {
        NetworkIndex network = estimate.network();
        List<Share> shares = allocation.shares();
        String[] present = new String[shares.size()];
        demand = new char[present.length];
        offered = new char[present.length];
        limit = new char[present.length];
        measured = new char[present.length];
        for (int flow = 0; flow < present.length; flow++) {
            Share share = shares.get(flow);
            FlowEstimate traffic = estimate.flow(flow);
            double planned = share.metered() ? share.limit() : 0;
            double inForce = applied ? planned : network.applied(flow);
            present[flow] = network.flow(flow).id;
            demand[flow] = share.metered() ? pack(share.demand()) : NONE;
            offered[flow] = traffic.measured() ? pack(traffic.offered()) : NONE;
            limit[flow] = inForce > 0 ? pack(inForce) : NONE;
            measured[flow] = traffic.measured() ? pack(traffic.passed()) : NONE;
        }
        this.millis = millis;
        this.ids = earlierIds.equals(Arrays.asList(present)) ? earlierIds : Arrays.asList(present);
    }

    /** Returns a flow's place, or -1. Flows seldom move, so the likely place is tried first. */
    int find(String id, int likely) {
        return likely >= 0 && likely < ids.size() && ids.get(likely).equals(id) ? likely : ids.indexOf(id);
    }

    FlowReading reading(int place) {
        return new FlowReading.Builder().timeMillis(millis).demand(unpack(demand[place]))
                .offered(unpack(offered[place])).limit(unpack(limit[place])).measured(unpack(measured[place])).build();
    }

    static char pack(double rate) {
        if (!Double.isFinite(rate)) {
            return NONE;
        }
        int rounded = Float.floatToIntBits((float) Math.max(0, rate)) - LEAST_BITS + (1 << (DROPPED_BITS - 1));
        return (char) Math.max(0, Math.min(NONE - 1, rounded >> DROPPED_BITS));
    }

    static @Nullable Double unpack(char packed) {
        if (packed == NONE) {
            return null;
        }
        double rate = packed == 0 ? 0 : Float.intBitsToFloat(LEAST_BITS + (packed << DROPPED_BITS));
        return BigDecimal.valueOf(rate).round(SHOWN_DIGITS).doubleValue();
    }
}
