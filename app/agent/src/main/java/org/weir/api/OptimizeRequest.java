package org.weir.api;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** How to run one cycle on command. */
@Value.Immutable
@JsonSerialize(as = ImmutableOptimizeRequest.class)
@JsonDeserialize(builder = OptimizeRequest.Builder.class)
public interface OptimizeRequest {

    /** The time budget, such as {@code 250ms} or {@code 2s}; null for the setting. */
    @Nullable String budget();

    /** Whether to ignore the last cycle's prices. */
    @Value.Default
    default boolean cold() {
        return false;
    }

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableOptimizeRequest.Builder {
    }
}
