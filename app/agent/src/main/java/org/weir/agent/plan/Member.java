package org.weir.agent.plan;

import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import org.onosproject.net.DeviceId;
import org.weir.agent.model.Flow;

/** A flow with its class and its path as numbers. Cycles share it until the flow, the policy or the arcs change. */
final class Member {

    /** Each cycle looks up every flow's switch, which is quick only if they share one instance of its id. */
    private static final Interner<DeviceId> DEVICES = Interners.newWeakInterner();
    final Flow flow;
    final String id;
    final DeviceId device;
    final double reserved;
    final int classIndex;
    /** Its arcs in the {@link ArcTable}, from the ingress on, and then its class's total cap if there is one. */
    final int[] arcs;
    /** Those of them that have a capacity, as the problem numbers them. */
    final int[] constraints;

    Member(Flow flow, int classIndex, ArcTable table) {
        this.flow = flow;
        this.id = flow.id();
        this.device = DEVICES.intern(flow.device());
        this.reserved = flow.reserved();
        this.classIndex = classIndex;
        this.arcs = table.number(flow.path(), classIndex);
        this.constraints = table.inProblem(arcs);
    }

    /** An unchanged flow is observed as the same instance, which spares comparing its rule and path. */
    @SuppressWarnings("ReferenceEquality")
    boolean isOf(Flow observed) {
        return flow == observed;
    }

    boolean samePath(Member other) {
        return this == other || flow.path().equals(other.flow.path());
    }
}
