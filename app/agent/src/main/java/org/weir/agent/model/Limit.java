package org.weir.agent.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** What one flow's meter should be set to. */
@Value.Immutable
@JsonSerialize(as = ImmutableLimit.class)
@JsonDeserialize(builder = Limit.Builder.class)
public interface Limit {

    /** A smaller bucket never passes an offloaded TCP packet of 64 KiB. */
    long LEAST_BURST_KILOBITS = 530;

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

    /** Where the flow goes once it has passed its meter; null for its intent's path. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    @Nullable Route route();

    static Limit of(String flowId, double rate) {
        return ImmutableLimit.of(flowId, rate);
    }

    /** Returns the routes among some limits, by flow id. */
    static Map<String, Route> routesOf(List<Limit> limits) {
        Map<String, Route> routes = new HashMap<>();
        for (Limit limit : limits) {
            if (limit.route() != null) {
                routes.put(limit.flowId(), limit.route());
            }
        }
        return routes;
    }

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableLimit.Builder {
    }
}
