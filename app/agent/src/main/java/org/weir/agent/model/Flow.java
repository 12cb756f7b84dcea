package org.weir.agent.model;

import java.util.List;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.intent.Intent;

/** One direction of an installed intent from one ingress. The same instance is observed until something changes. */
@Value.Immutable
public interface Flow {

    /** Stays the same when the intent is rerouted: {@code app/key@device/port}. */
    String id();

    String app();

    String intentKey();

    ConnectPoint ingress();

    /** The intent's rule at the ingress; of a flow objective, the rule that the driver installed for it. */
    FlowRule rule();

    /** The arcs that it loads, each once, from the ingress on. */
    List<ArcId> path();

    @Value.Default
    default Endpoint source() {
        return Endpoint.ANY;
    }

    @Value.Default
    default Endpoint destination() {
        return Endpoint.ANY;
    }

    /** The intent's bandwidth constraint, or 0. */
    @Value.Default
    default double reserved() {
        return 0;
    }

    @Nullable Intent intent();

    /** The part of the compiled intent that has the flow's rules, if they are all in one. */
    @Value.Auxiliary
    @Nullable Intent installable();

    /** The route of Weir's that {@link #path} follows. A flow has none as it is observed. */
    @Nullable Route route();

    /** Returns the path that ONOS gave it. */
    default List<ArcId> intentPath() {
        Route route = route();
        return route == null ? path() : route.replaced();
    }

    default DeviceId device() {
        return ingress().deviceId();
    }

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableFlow.Builder {
    }
}
