package org.weir.api;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** One direction of a link, host links included. */
@Value.Immutable
@JsonSerialize(as = ImmutableArcInfo.class)
@JsonDeserialize(builder = ArcInfo.Builder.class)
public interface ArcInfo {

    String id();

    /** A port as {@code device/port}, or {@code edge} for the hosts behind the other end. */
    String src();

    /** Likewise. */
    String dst();

    double capacity();

    CapacitySource capacitySource();

    /** Traffic that Weir does not meter, which is taken off the capacity. */
    double unmetered();

    /** The sum of the rates of its flows. */
    double load();

    /** What it carries, by its port's counters. */
    @Nullable Double measured();

    int flows();

    /** The flows that are held back, and have this arc as their bottleneck. */
    @Value.Default
    default int heldFlows() {
        return 0;
    }

    /** Scarcity plus risk. */
    double price();

    /** The part of the price that is marginal non-reliability. */
    double riskPrice();

    /** Its non-reliability at this load. */
    double nonReliability();

    /** The fraction of the capacity that it is kept near; null if it may be filled. */
    @Nullable Double targetLoad();

    /** Why it counts as unreliable, in plain words; null if it is healthy. */
    @Nullable String risk();

    /** Where a capacity came from. */
    enum CapacitySource {
        @JsonProperty("link-config") LINK_CONFIG,
        @JsonProperty("port-config") PORT_CONFIG,
        @JsonProperty("port-speed") PORT_SPEED,
        /** Nothing gives one; the capacity reads 0. */
        @JsonProperty("unknown") UNKNOWN,
        /** The policy's {@code links}. */
        @JsonProperty("policy") POLICY,
        /** What the arc was seen to carry under load. */
        @JsonProperty("learnt") LEARNT
    }

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableArcInfo.Builder {
    }
}
