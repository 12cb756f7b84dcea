package org.weir.agent.model;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import org.immutables.value.Value;

/** A mean rate between the last two polls of a counter. */
@Value.Immutable
@JsonSerialize(as = ImmutableTraffic.class)
@JsonDeserialize(builder = Traffic.Builder.class)
public interface Traffic {

    /** The traffic of a counter that has not been polled long enough. */
    Traffic UNKNOWN = of(Double.NaN, 0, 0);

    @Value.Parameter
    double rate();

    /** When the later poll arrived, in milliseconds since the epoch. */
    @Value.Parameter
    long endMillis();

    /** The time between the two polls. */
    @Value.Parameter
    long spanMillis();

    static Traffic of(double rate, long endMillis, long spanMillis) {
        return ImmutableTraffic.of(rate, endMillis, spanMillis);
    }

    default boolean known() {
        return spanMillis() > 0;
    }

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableTraffic.Builder {
    }
}
