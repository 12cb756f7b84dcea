package org.weir.agent.observe.trace;

import java.util.Set;
import org.onosproject.net.ConnectPoint;

/** Knows the ports that have carrier, and so count as enabled in ONOS, but that BFD, CFM or LACP has declared dead. */
public interface DeadPorts {

    /** Returns them as they are now, in a set that never changes. It is quick. */
    Set<ConnectPoint> current();
}
