package org.weir.agent.model;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.util.List;
import org.immutables.value.Value;
import org.onosproject.net.intent.Intent;

/** The paths on which Weir sends a flow in place of its intent's. Each runs from edge to edge. */
@Value.Immutable
@JsonSerialize(as = ImmutableRoute.class)
@JsonDeserialize(builder = Route.Builder.class)
public interface Route {

    /** Differs from that of every earlier route of the flow. One that has failed is never entered again. */
    long serial();

    /** The id of the intent that it was chosen for. A resubmitted intent has another. */
    long intentId();

    /** The intent's own path. */
    List<ArcId> replaced();

    /** Several leave the ingress switch by different links, and stay together once they meet. */
    List<List<ArcId>> paths();

    /** The number of the path that each bucket of the select group leads to; empty if there is one path. */
    List<Integer> buckets();

    /** For each of several paths, the part of the traffic that it was last seen, or else is meant, to carry. */
    List<Double> shares();

    /** The utility that the move added. */
    double gain();

    double rateBefore();

    double rateAfter();

    default boolean splits() {
        return paths().size() > 1;
    }

    /** Tells whether the intent is still the one, and on the path, that the route was chosen for. */
    default boolean suits(Flow flow) {
        Intent intent = flow.intent();
        return intent != null && intent.id().fingerprint() == intentId() && flow.intentPath().equals(replaced());
    }

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableRoute.Builder {
    }
}
