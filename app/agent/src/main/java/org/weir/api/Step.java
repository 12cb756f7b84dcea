package org.weir.api;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** A stretch of rates over which a flow or a group has one weight. */
@Value.Immutable
@JsonSerialize(as = ImmutableStep.class)
@JsonDeserialize(builder = Step.Builder.class)
public interface Step {

    /** The rate at which it ends; null for the last. */
    @Nullable Double upTo();

    double weight();

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableStep.Builder {
    }
}
