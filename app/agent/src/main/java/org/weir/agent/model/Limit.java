package org.weir.agent.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import org.immutables.value.Value;

/** What one flow's meter should be set to. */
@Value.Immutable
@JsonSerialize(as = ImmutableLimit.class)
@JsonDeserialize(builder = Limit.Builder.class)
public interface Limit {

    @Value.Parameter
    String flowId();

    /** Positive and finite. */
    @Value.Parameter
    double rate();

    /** How much of the rate the bucket holds; 0 for as much as the setting {@code burst} says. */
    @Value.Default
    @JsonInclude(JsonInclude.Include.NON_DEFAULT)
    default long burstMillis() {
        return 0;
    }

    static Limit of(String flowId, double rate) {
        return ImmutableLimit.of(flowId, rate);
    }

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableLimit.Builder {
    }
}
