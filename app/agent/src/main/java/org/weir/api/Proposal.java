package org.weir.api;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.util.Map;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** A change to try out. What it leaves out stays as it is. */
@Value.Immutable
@JsonSerialize(as = ImmutableProposal.class)
@JsonDeserialize(builder = Proposal.Builder.class)
public interface Proposal {

    /** A whole policy: the JSON object that network configuration holds under {@code weir}. */
    @Nullable String policy();

    /** Capacities by arc id, written as rates are in a policy. */
    Map<String, String> capacities();

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableProposal.Builder {
    }
}
