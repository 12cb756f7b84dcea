package org.weir.agent.index;

import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import org.onosproject.net.DeviceId;
import org.weir.agent.model.Flow;
import org.weir.agent.policy.TrafficClass;

/** A flow with its class and its path as numbers. Cycles share it until the flow, the policy or the arcs change. */
public final class IndexedFlow {

    /** Each cycle looks up every flow's switch, which is quick only if they share one instance of its id. */
    private static final Interner<DeviceId> DEVICES = Interners.newWeakInterner();

    public final Flow flow;
    public final String id;
    public final DeviceId device;
    public final int classIndex;
    public final TrafficClass trafficClass;
    /** The guarantee of its class or of its intent, before any shrinking. A cap outranks it. */
    public final double promised;
    /** Its arcs in the {@link ArcIndex}, from the ingress on, and then the pools of its class and groups. */
    public final int[] arcs;

    IndexedFlow(Flow flow, int classIndex, TrafficClass trafficClass, ArcIndex index) {
        this.flow = flow;
        this.id = flow.id();
        this.device = DEVICES.intern(flow.device());
        this.classIndex = classIndex;
        this.trafficClass = trafficClass;
        this.promised = Math.min(trafficClass.cap(), Math.max(trafficClass.guarantee(), flow.reserved()));
        this.arcs = index.number(flow.path(), classIndex);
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

    /** Adds an amount to the figure of each of its arcs. */
    public void addTo(double[] byArc, double amount) {
        for (int arc : arcs) {
            byArc[arc] += amount;
        }
    }
}
