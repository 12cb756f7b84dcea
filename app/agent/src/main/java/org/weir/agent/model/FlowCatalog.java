package org.weir.agent.model;

import java.util.Map;
import org.onosproject.net.DeviceId;

/** The flows of this moment, which may be newer than those of the running cycle. Safe to call from any thread. */
public interface FlowCatalog {

    /** Returns the flows that enter at a switch, by id. The same instance is returned until one of them changes. */
    Map<String, Flow> enteringAt(DeviceId device);

    /** Returns the links of this moment. The same instance is returned until one of them may have changed. */
    default LiveLinks links() {
        return LiveLinks.NONE;
    }
}
