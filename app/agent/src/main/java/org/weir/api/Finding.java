package org.weir.api;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.util.List;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** One thing that is wrong with the set-up, and how to mend it. */
@Value.Immutable
@JsonSerialize(as = ImmutableFinding.class)
@JsonDeserialize(builder = Finding.Builder.class)
public interface Finding {

    /** The kind of a warning of the {@link Status} about which no more is known. */
    String OTHER = "other";

    /** A name for programs to go by, such as {@code no-intents}. A later release may add more. */
    String kind();

    Severity severity();

    /** What is wrong, in plain words. */
    String message();

    /** What to do about it; null if the message says all. */
    @Nullable String advice();

    /** What carries out the advice, in order. Weir never runs them. */
    List<Remedy> commands();

    /** How much a finding matters. */
    enum Severity {
        /** Some traffic does not get its limit. */
        @JsonProperty("problem") PROBLEM,
        /** Limits may be wrong or late, or something has no effect. */
        @JsonProperty("warning") WARNING
    }

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableFinding.Builder {
    }
}
