package org.weir.agent.model;

import java.util.List;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** How far a route has come on the switches. */
@Value.Immutable
public interface RouteProgress {

    long serial();

    /** Whether the switches have confirmed all its rules, so that the flow takes it. */
    boolean entered();

    /** Why it was given up. */
    @Nullable RouteFault fault();

    /** What each path of a split route carried between two polls; empty until all are measured. */
    List<Double> carried();

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableRouteProgress.Builder {
    }
}
