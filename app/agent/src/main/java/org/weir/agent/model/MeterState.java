package org.weir.agent.model;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** How far one flow's limit has come on its switch. */
@Value.Immutable
@JsonSerialize(as = ImmutableMeterState.class)
@JsonDeserialize(builder = MeterState.Builder.class)
public interface MeterState {

    Phase phase();

    /** What the meter is set to, or is about to be; 0 if there is none. */
    @Value.Default
    default double limit() {
        return 0;
    }

    /** Why the flow is blocked, or the last fault of its meter. */
    @Nullable String reason();

    /** The steps from a wanted limit to a held one. */
    enum Phase {
        /** The meter or the rule is on its way. */
        PENDING,
        /** The switch has both. */
        METERED,
        /** The flow must not or cannot be metered now. Reported whether or not a limit is wanted for it. */
        BLOCKED
    }

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableMeterState.Builder {
    }
}
