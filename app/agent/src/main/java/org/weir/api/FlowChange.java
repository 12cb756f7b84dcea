package org.weir.api;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** What a proposal would do to one flow. A rate or limit is null where the flow is not metered. */
@Value.Immutable
@JsonSerialize(as = ImmutableFlowChange.class)
@JsonDeserialize(builder = FlowChange.Builder.class)
public interface FlowChange {

    String id();

    @Nullable String className();

    @Nullable String proposedClassName();

    @Nullable Double rate();

    @Nullable Double proposedRate();

    @Nullable Double limit();

    @Nullable Double proposedLimit();

    /** Null if its class leaves the path to ONOS. */
    @Value.Default
    default @Nullable RouteInfo route() {
        return null;
    }

    @Value.Default
    default @Nullable RouteInfo proposedRoute() {
        return null;
    }

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableFlowChange.Builder {
    }
}
