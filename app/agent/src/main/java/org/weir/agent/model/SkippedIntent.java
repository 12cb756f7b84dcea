package org.weir.agent.model;

import org.immutables.value.Value;

/** An installed intent, or one ingress of it, that Weir cannot safely treat as a flow. */
@Value.Immutable
public interface SkippedIntent {

    /** Differs from the id of every flow. */
    String id();

    String app();

    String intentKey();

    String reason();

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableSkippedIntent.Builder {
    }
}
