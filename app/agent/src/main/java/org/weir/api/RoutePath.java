package org.weir.api;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.util.List;
import org.immutables.value.Value;

/** One path of a route. */
@Value.Immutable
@JsonSerialize(as = ImmutableRoutePath.class)
@JsonDeserialize(builder = RoutePath.Builder.class)
public interface RoutePath {

    /** The ids of its arcs, from edge to edge. */
    List<String> arcs();

    /** The part of the flow's traffic that it carries. */
    double share();

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableRoutePath.Builder {
    }
}
