package org.weir.agent.model;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import org.immutables.value.Value;

/** One meter's mean rates in a {@link Sample}. */
@Value.Immutable
@JsonSerialize(as = ImmutableMeterSample.class)
@JsonDeserialize(builder = MeterSample.Builder.class)
public interface MeterSample {

    /** What reached the meter. */
    @Value.Parameter
    double offered();

    /** The part of that which it dropped. */
    @Value.Parameter
    double dropped();

    /** What the meter was set to all through the span. */
    @Value.Parameter
    double limit();

    /** Shorter than the sample's if the meter was rewritten meanwhile, which zeroes its counters. */
    @Value.Parameter
    long spanMillis();

    /** The part by which the span, and so both rates, may be off. It is 0 where the switch's own clock timed them. */
    @Value.Parameter
    double blur();

    static MeterSample of(double offered, double dropped, double limit, long spanMillis) {
        return of(offered, dropped, limit, spanMillis, 0);
    }

    static MeterSample of(double offered, double dropped, double limit, long spanMillis, double blur) {
        return ImmutableMeterSample.of(offered, dropped, limit, spanMillis, blur);
    }

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableMeterSample.Builder {
    }
}
