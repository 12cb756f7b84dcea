package org.weir.api;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.util.List;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** One direction of an intent from one ingress, or an intent in which Weir found no such flow. */
@Value.Immutable
@JsonSerialize(as = ImmutableFlowInfo.class)
@JsonDeserialize(builder = FlowInfo.Builder.class)
public interface FlowInfo {

    String id();

    /** The name of the application that owns the intent. */
    String app();

    String intentKey();

    /** The port at which the flow enters, as {@code device/port}. */
    @Nullable String ingress();

    /** The sender, as far as the intent names it. */
    @Nullable String source();

    /** The receiver, as far as the intent names it. */
    @Nullable String destination();

    /** The ids of the arcs that it loads, from the ingress on. */
    List<String> path();

    /** The policy class that it matches. */
    @Nullable String className();

    /** Its class's tier; null if the class is exempt. */
    @Value.Default
    default @Nullable Integer priority() {
        return null;
    }

    /** Its class's group. */
    @Value.Default
    default @Nullable String group() {
        return null;
    }

    State state();

    /** Why it is not metered, or the last fault of its meter. */
    @Nullable String reason();

    @Nullable Double weight();

    /** The guarantee in force, after any shrinking. */
    @Nullable Double guarantee();

    @Nullable Double cap();

    /** What it is thought to want; null if it may want any rate. */
    @Nullable Double demand();

    /** What the solve allots to it. */
    @Nullable Double rate();

    /** What the last cycle wants its meter set to; above the rate where the flow has room to grow. */
    @Nullable Double limit();

    /** What its meter is set to or, while the flow is pending, is about to be. */
    @Nullable Double appliedLimit();

    /** What reaches its meter. */
    @Value.Default
    default @Nullable Double offered() {
        return null;
    }

    /** What keeps it below the rate that it wants, as in {@link Explanation#boundBy}; null if nothing does. */
    @Value.Default
    default @Nullable String heldBy() {
        return null;
    }

    /** What it sends past its meter, by its rules' counters. */
    @Nullable Double measured();

    /** The id of the arc that holds it back most. */
    @Nullable String bottleneck();

    /** Where Weir sends it; null if its class leaves that to ONOS. */
    @Value.Default
    default @Nullable RouteInfo route() {
        return null;
    }

    /** Whether a meter holds the flow. */
    enum State {
        @JsonProperty("metered") METERED,
        @JsonProperty("pending") PENDING,
        @JsonProperty("unmetered") UNMETERED
    }

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableFlowInfo.Builder {
    }
}
