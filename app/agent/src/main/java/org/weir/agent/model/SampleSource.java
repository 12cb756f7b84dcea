package org.weir.agent.model;

import java.util.Set;
import java.util.function.Consumer;
import org.onosproject.net.DeviceId;

/** Where the leader gets every switch's samples, whichever node masters it. */
public interface SampleSource {

    /** Replaces the listener. It is called on one thread, and must return quickly. */
    void listen(Consumer<Sample> listener);

    /** Names the switches that are worth the most readings: those at full arcs, and those that feed them. */
    void focus(Set<DeviceId> switches);
}
