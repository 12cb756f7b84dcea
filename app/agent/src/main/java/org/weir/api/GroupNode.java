package org.weir.api;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.util.List;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** A group or a class, with the sums over all flows below it. */
@Value.Immutable
@JsonSerialize(as = ImmutableGroupNode.class)
@JsonDeserialize(builder = GroupNode.Builder.class)
public interface GroupNode {

    Kind kind();

    /** Empty for the flows that match no class. */
    String name();

    /** The name of the group above it. */
    @Nullable String parent();

    /** The number of groups above it. */
    int depth();

    /** A class's tier; null for a group, and for an exempt class. */
    @Nullable Integer priority();

    /** Null if it has steps, or is exempt. */
    @Nullable Double weight();

    List<Step> steps();

    /** A group's cap, or a class's total cap. */
    @Nullable Double cap();

    int flows();

    /** What its metered flows are thought to want; null if one may want any rate. */
    @Nullable Double demand();

    /** What the solve allots to them. */
    double share();

    /** What its flows send past their meters; null until one is measured. */
    @Nullable Double use();

    /**
     * {@code cap} if its own cap binds. Otherwise the {@link Explanation#boundBy} of most of its flows that want more,
     * or of the rest if none does. Null if it has no flows.
     */
    @Nullable String boundBy();

    /** What a node stands for. */
    enum Kind {
        @JsonProperty("group") GROUP,
        @JsonProperty("class") CLASS
    }

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableGroupNode.Builder {
    }
}
