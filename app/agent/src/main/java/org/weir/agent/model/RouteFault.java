package org.weir.agent.model;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** Why a route was refused, or left. */
@Value.Immutable
@JsonSerialize(as = ImmutableRouteFault.class)
@JsonDeserialize(builder = RouteFault.Builder.class)
public interface RouteFault {

    String reason();

    /** The arc that the flow should keep off. One of the intent's own path means that the flow cannot move at all. */
    @Nullable ArcId arc();

    static RouteFault of(String reason, @Nullable ArcId arc) {
        return new Builder().reason(reason).arc(arc).build();
    }

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableRouteFault.Builder {
    }
}
