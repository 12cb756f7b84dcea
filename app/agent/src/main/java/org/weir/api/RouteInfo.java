package org.weir.api;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.util.List;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** Where a flow goes whose class lets Weir choose. */
@Value.Immutable
@JsonSerialize(as = ImmutableRouteInfo.class)
@JsonDeserialize(builder = RouteInfo.Builder.class)
public interface RouteInfo {

    /** The class's {@code route}. */
    String mode();

    State state();

    /** Empty while the flow is on its intent's path. */
    List<RoutePath> paths();

    /** The ids of the arcs of the intent's path; empty while the flow is on it. */
    List<String> replaced();

    /** The utility that its last move added to the network's. */
    @Nullable Double gain();

    /** Its rate just before that move. */
    @Nullable Double rateBefore();

    /** The rate that the move gave it. */
    @Nullable Double rateAfter();

    /** Why it stays on its intent's path, or what last stood in the way of a better route. */
    @Nullable String reason();

    /** How far a route has come. */
    enum State {
        @JsonProperty("intent") INTENT,
        @JsonProperty("moving") MOVING,
        @JsonProperty("moved") MOVED
    }

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableRouteInfo.Builder {
    }
}
