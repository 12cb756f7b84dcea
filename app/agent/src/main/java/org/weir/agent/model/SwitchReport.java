package org.weir.agent.model;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.util.List;
import java.util.Map;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** What a switch's master knows of Weir's meters on it. */
@Value.Immutable
@JsonSerialize(as = ImmutableSwitchReport.class)
@JsonDeserialize(builder = SwitchReport.Builder.class)
public interface SwitchReport {

    /** How many meters Weir may hold there, after those of other applications. */
    int meterRoom();

    /** Why no flow can be metered there now. */
    @Nullable String fault();

    /** By flow id, each flow that has a meter, waits for one or is blocked. */
    Map<String, MeterState> meters();

    /** Writes that the switch or ONOS refused. */
    @Value.Default
    default long failures() {
        return 0;
    }

    /** What else is wrong there now, in plain words that name the switch. */
    List<String> warnings();

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableSwitchReport.Builder {
    }
}
