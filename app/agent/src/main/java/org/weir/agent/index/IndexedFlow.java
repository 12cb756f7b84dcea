package org.weir.agent.index;

import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import com.google.common.primitives.Ints;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.DeviceId;
import org.weir.agent.model.Flow;
import org.weir.agent.model.Route;
import org.weir.agent.policy.TrafficClass;

/** A flow with its class and its path as numbers. Cycles share it until the flow, the policy or the arcs change. */
public final class IndexedFlow {

    /** Each cycle looks up every flow's switch, which is quick only if they share one instance of its id. */
    private static final Interner<DeviceId> DEVICES = Interners.newWeakInterner();

    private static final int[][] WHOLE = {};

    public final Flow flow;
    public final String id;
    public final DeviceId device;
    public final int classIndex;
    public final TrafficClass trafficClass;
    /** The guarantee of its class or of its intent, before any shrinking. A cap outranks it. */
    public final double promised;
    /** Its arcs in the {@link ArcIndex}, from the ingress on, and then the pools of its class and groups. */
    public final int[] arcs;
    /** Of a flow with a split route, the arcs and pools of each path; else empty. */
    public final int[][] paths;
    /** Of such a flow, the part of its traffic that each of its arcs carries; else null. */
    private final double @Nullable [] parts;

    IndexedFlow(Flow flow, int classIndex, TrafficClass trafficClass, ArcIndex index) {
        this.flow = flow;
        this.id = flow.id();
        this.device = DEVICES.intern(flow.device());
        this.classIndex = classIndex;
        this.trafficClass = trafficClass;
        this.promised = Math.min(trafficClass.cap(), Math.max(trafficClass.guarantee(), flow.reserved()));
        this.arcs = index.number(flow.path(), classIndex);
        Route route = flow.route();
        this.paths = route == null || !route.splits() ? WHOLE
                : route.paths().stream().map(path -> index.number(path, classIndex)).toArray(int[][]::new);
        this.parts = route == null || !route.splits() ? null : parts(route.shares());
    }

    /** Returns the part of a split flow's traffic on each of its arcs, if its paths have these shares. */
    public double[] parts(List<Double> shares) {
        double[] byHop = new double[arcs.length];
        for (int path = 0; path < paths.length; path++) {
            for (int arc : paths[path]) {
                byHop[Ints.indexOf(arcs, arc)] += shares.get(path);
            }
        }
        return byHop;
    }

    /** Returns the part of its traffic that one of its {@link #arcs} carries. */
    public double part(int hop) {
        return parts == null ? 1 : parts[hop];
    }

    /** An unchanged flow is observed as the same instance, which spares comparing its rule and path. */
    @SuppressWarnings("ReferenceEquality")
    boolean isOf(Flow observed) {
        return flow == observed;
    }

    /** Returns the least of a figure over its arcs, or {@code atMost} if that is less. */
    public double least(double[] byArc, double atMost) {
        double least = atMost;
        for (int arc : arcs) {
            least = byArc[arc] < least ? byArc[arc] : least;
        }
        return least;
    }

    /** Returns the most that it could send, given the room on each arc. */
    public double mostWithin(double[] room) {
        double most = Double.POSITIVE_INFINITY;
        for (int hop = 0; hop < arcs.length; hop++) {
            most = part(hop) > 0 ? Math.min(most, room[arcs[hop]] / part(hop)) : most;
        }
        return most;
    }

    /** Adds an amount, or the arc's part of it, to the figure of each of its arcs. */
    public void addTo(double[] byArc, double amount) {
        for (int hop = 0; hop < arcs.length; hop++) {
            byArc[arcs[hop]] += part(hop) * amount;
        }
    }
}
