package org.weir.agent.model;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import org.immutables.value.Value;

/** One port's mean rates in a {@link Sample}. */
@Value.Immutable
@JsonSerialize(as = ImmutablePortSample.class)
@JsonDeserialize(builder = PortSample.Builder.class)
public interface PortSample {

    @Value.Parameter
    double sent();

    @Value.Parameter
    double received();

    static PortSample of(double sent, double received) {
        return ImmutablePortSample.of(sent, received);
    }

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutablePortSample.Builder {
    }
}
