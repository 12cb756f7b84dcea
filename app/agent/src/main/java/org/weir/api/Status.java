package org.weir.api;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.util.List;
import java.util.Map;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** What Weir is doing, and whatever is wrong. */
@Value.Immutable
@JsonSerialize(as = ImmutableStatus.class)
@JsonDeserialize(builder = Status.Builder.class)
public interface Status {

    /** The version of Weir that the leader runs. */
    @Value.Default
    default String version() {
        return "unknown";
    }

    /** The commit that it was built from, followed by {@code -dirty} if the checkout differed from it. */
    @Value.Default
    default String commit() {
        return "unknown";
    }

    Mode mode();

    /** The node that solves. */
    String leader();

    /** The last cycle that ended; null before the first. */
    @Nullable Cycle lastCycle();

    /** Flows, counting each intent that has none as one. */
    int flows();

    /** Flows whose meter and rule are on their switch. */
    int meteredFlows();

    /** Flows that wait for their meter or rule. */
    int pendingFlows();

    /** Flows that Weir leaves alone, each with a reason. */
    int unmeteredFlows();

    /** Intents that ONOS has not installed, which have no flows, counted by their state, such as {@code FAILED}. */
    @Value.Default
    default Map<String, Integer> uninstalledIntents() {
        return Map.of();
    }

    int arcs();

    /** Cycles since this node became the leader. */
    long cycles();

    /** Cycles that ended in an exception, in the same time. */
    long failedCycles();

    /** Solves that the budget stopped, in the same time. */
    long budgetStops();

    /** Limits set, changed or lifted, in the same time. */
    long meterChanges();

    /** Writes that switches or ONOS refused, as counted by the live nodes. */
    long meterFailures();

    /** The settings in force, by name. */
    Map<String, String> settings();

    /** What is wrong now, in plain words; empty when all is well. */
    List<String> warnings();

    /** Whether cycles change the switches. */
    enum Mode {
        @JsonProperty("enforcing") ENFORCING,
        @JsonProperty("paused") PAUSED,
        @JsonProperty("dry-run") DRY_RUN
    }

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableStatus.Builder {
    }
}
