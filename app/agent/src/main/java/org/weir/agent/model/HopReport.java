package org.weir.agent.model;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.util.Map;
import java.util.Set;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** What one switch's master says of one flow's route there. */
@Value.Immutable
@JsonSerialize(as = ImmutableHopReport.class)
@JsonDeserialize(builder = HopReport.Builder.class)
public interface HopReport {

    /** The route that it has checked against the switch's other rules; 0 for none. */
    long serial();

    /** Why that route must not be used. */
    @Nullable RouteFault fault();

    /** The input ports from which confirmed rules lead all the way to the egress. */
    Set<Long> ready();

    /** The input ports at which it keeps a rule, of any route. */
    Set<Long> kept();

    /** Whether a rule there, of any route, may still take the flow off its intent's path. */
    boolean diverts();

    /** What arrives at the first hops of a split route, by input port. */
    Map<Long, Double> carried();

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableHopReport.Builder {
    }
}
