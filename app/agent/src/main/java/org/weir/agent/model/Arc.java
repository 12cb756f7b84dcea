package org.weir.agent.model;

import org.immutables.value.Value;
import org.weir.api.ArcInfo.CapacitySource;

/** One direction of a link, as observed. The three counters only rise; their first values mean nothing. */
@Value.Immutable
public interface Arc {

    ArcId id();

    /** 0 if the source is unknown. */
    double capacity();

    CapacitySource capacitySource();

    /** What the sending port sent, or for an arc from the edge what the receiving port received. */
    @Value.Default
    default Traffic carried() {
        return Traffic.UNKNOWN;
    }

    /** Packets carried. */
    @Value.Default
    default long packets() {
        return 0;
    }

    /** Transmit errors at the sending port plus receive errors at the receiving one; never drops. */
    @Value.Default
    default long errors() {
        return 0;
    }

    /** Times that the link went down. */
    @Value.Default
    default long flaps() {
        return 0;
    }

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableArc.Builder {
    }
}
