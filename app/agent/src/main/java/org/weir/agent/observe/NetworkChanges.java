package org.weir.agent.observe;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.onosproject.net.Host;
import org.onosproject.net.intent.Key;

/** What ONOS has reported since the model was last brought up to date. Not thread-safe. */
final class NetworkChanges {

    final Set<Key> intents = new LinkedHashSet<>();
    final List<Host> hosts = new ArrayList<>();
    /** Links, ports or switches. */
    boolean topology;
    /** Configured capacities. */
    boolean config;
    /** Groups, which rules may send through. */
    boolean groups;

    void addAll(NetworkChanges other) {
        intents.addAll(other.intents);
        hosts.addAll(other.hosts);
        topology |= other.topology;
        config |= other.config;
        groups |= other.groups;
    }
}
