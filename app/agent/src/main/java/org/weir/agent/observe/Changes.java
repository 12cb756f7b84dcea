package org.weir.agent.observe;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.onosproject.net.Host;
import org.onosproject.net.intent.Key;

/** What ONOS has reported since the model was last brought up to date. Not thread-safe. */
final class Changes {

    final Set<Key> intents = new LinkedHashSet<>();
    final List<Host> hosts = new ArrayList<>();
    /** Links, ports, switches or their configuration. */
    boolean topology;
    boolean groups;

    void addAll(Changes other) {
        intents.addAll(other.intents);
        hosts.addAll(other.hosts);
        topology |= other.topology;
        groups |= other.groups;
    }
}
