package org.weir.api;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** A flow's figures at one moment, to within 0.1%. */
@Value.Immutable
@JsonSerialize(as = ImmutableFlowReading.class)
@JsonDeserialize(builder = FlowReading.Builder.class)
public interface FlowReading {

    /** In milliseconds since the epoch. */
    long timeMillis();

    /** What it was thought to want; null if it might want any rate, or was not metered. */
    @Nullable Double demand();

    /** What reached its meter; null until it was measured. */
    @Nullable Double offered();

    /** The limit in force; null if it had none. */
    @Nullable Double limit();

    /** What got past its meter; null until it was measured. */
    @Nullable Double measured();

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableFlowReading.Builder {
    }
}
