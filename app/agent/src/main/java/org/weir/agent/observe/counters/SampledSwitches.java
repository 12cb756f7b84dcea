package org.weir.agent.observe.counters;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.DeviceId;

/** What the {@link Sampler} asks of the rest of this node, five times a second. */
public interface SampledSwitches {

    /** Returns the connected switches that this node masters. */
    Set<DeviceId> mastered();

    /** Tells whether a link joins the switch to another. */
    boolean isLinked(DeviceId device);

    /** Returns the flow id of each of Weir's meters there that has its rule. The map never changes afterwards. */
    Map<Long, String> flowsByMeter(DeviceId device);

    /** Returns the limit of a flow that has a meter there. It is asked only if no write for that meter was seen. */
    double limit(DeviceId device, String flowId);

    /** Returns null while ONOS's OpenFlow application is not active. */
    @Nullable CounterChannel channel();
}
