package org.weir.agent.enforce.meter;

import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** What one flow's meter should be set to, and the meters that it has. */
@Value.Immutable
public interface FlowMeters {

    String flowId();

    /** The place in the switch's list of limits, which has the most important first. */
    int rank();

    /** Null if it should have no meter. */
    @Nullable MeterSetting wanted();

    /** Whether its intent's rule is installed. Otherwise it keeps a meter, but gets none. */
    boolean forwarding();

    @Nullable HeldMeter meter();

    /** The meter that takes over once the switch has it. */
    @Nullable HeldMeter replacement();

    /** Tells whether its meter holds what is wanted. */
    default boolean met() {
        HeldMeter meter = meter();
        return meter == null ? wanted() == null : meter.usable() && meter.written().equals(wanted());
    }

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableFlowMeters.Builder {
    }
}
