package org.weir.agent.model;

import java.util.Map;
import org.immutables.value.Value;
import org.onosproject.net.DeviceId;

/** What one switch's meters and ports counted between two readings. Each reading takes both in the same instant. */
@Value.Immutable
public interface Sample {

    DeviceId device();

    /** When the later reading was taken, in milliseconds since the epoch on the leader's clock. */
    long endMillis();

    /** The time between the two readings. */
    long spanMillis();

    /** By flow id. Lacks a meter that is too new, or was rewritten too lately, to judge. */
    Map<String, MeterSample> meters();

    /** By port number. */
    Map<Long, PortSample> ports();

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableSample.Builder {
    }
}
