package org.weir.agent.route;

import java.util.Map;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.Route;
import org.weir.agent.model.RouteFault;

/** What is remembered of one flow's routes. Times are those of observations. */
@Value.Immutable
public interface FlowRouting {

    FlowRouting NONE = new Builder().build();

    /** What the switches are asked to hold. */
    @Nullable Route wanted();

    /** What the flow is on. While the wanted route is not entered yet, that is the one before. */
    @Nullable Route inUse();

    /** Since when the wanted route has waited for the switches; null once it is entered. */
    @Nullable Long pendingSince();

    /** Why the switches gave the wanted route up. */
    @Nullable RouteFault fault();

    /** Whether the shares of the route in use are measured. */
    @Value.Default
    default boolean measured() {
        return false;
    }

    /** How often in a row its split has been corrected. */
    @Value.Default
    default int corrections() {
        return 0;
    }

    /** The part of its limit that a split flow may have while its connections are spread unevenly. */
    @Value.Default
    default double allowedPart() {
        return 1;
    }

    /** It makes no move before this. */
    @Value.Default
    default long restsUntil() {
        return 0;
    }

    /** It is not split before this. */
    @Value.Default
    default long wholeUntil() {
        return 0;
    }

    /** The arcs that the switches have refused to it, and until when it keeps off them. */
    Map<ArcId, Long> barred();

    /** What last stood in its way, in plain words. */
    @Nullable String hindrance();

    @Value.Default
    default long hinderedUntil() {
        return 0;
    }

    /** The last search that found no move. */
    @Nullable Verdict verdict();

    default Builder but() {
        return new Builder().from(this);
    }

    /** The circumstances in which a flow had no move. It is not searched again while they last. */
    @Value.Immutable(builder = false)
    interface Verdict {

        @Value.Parameter
        long timeMillis();

        @Value.Parameter
        long epoch();

        @Value.Parameter
        double rate();

        @Value.Parameter
        double burden();

        @Value.Parameter
        boolean held();
    }

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableFlowRouting.Builder {
    }
}
