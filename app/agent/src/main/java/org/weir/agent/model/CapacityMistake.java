package org.weir.agent.model;

import java.util.List;
import org.immutables.value.Value;
import org.onosproject.net.ConnectPoint;

/** A capacity in network configuration that has no effect, or that is more than its ports' speed. */
@Value.Immutable
public interface CapacityMistake {

    /** The port that it is set on, or the two ends of the link. */
    List<ConnectPoint> ends();

    /** As it is written. */
    double capacity();

    /** The speed that it exceeds, or 0 if it has no effect. */
    long exceededSpeed();

    String sentence();

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableCapacityMistake.Builder {
    }
}
