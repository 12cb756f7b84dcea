package org.weir.api;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import org.immutables.value.Value;

/** What the network would gain if Weir could choose the path of every flow whose intent allows that. */
@Value.Immutable
@JsonSerialize(as = ImmutableRouteGain.class)
@JsonDeserialize(builder = RouteGain.Builder.class)
public interface RouteGain {

    /** The flows that would move. */
    int moves();

    /** The sum of the rates now. */
    double throughput();

    /** The sum of the rates after the moves. */
    double possibleThroughput();

    /** How much the geometric mean of the rates that are held back would rise; 1 means that it would double. */
    double meanRateGain();

    /** The arcs that flows would move to whose capacity is neither configured nor learnt, and may be far less. */
    int unsureArcs();

    /** False if the time ran out while there were moves left to try. */
    boolean complete();

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableRouteGain.Builder {
    }
}
