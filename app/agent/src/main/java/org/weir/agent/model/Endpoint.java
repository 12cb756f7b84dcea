package org.weir.agent.model;

import java.util.List;
import org.immutables.value.Value;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.MacAddress;
import org.onosproject.net.HostId;

/** The senders or the receivers of a flow: what its rule matches, and the hosts that ONOS knows by that. */
@Value.Immutable
public interface Endpoint {

    /** An end that the intent does not name. */
    Endpoint ANY = new Builder().build();

    List<HostId> hosts();

    List<MacAddress> macs();

    /** Prefixes that the rule matches, or else the hosts' addresses at full length. */
    List<IpPrefix> prefixes();

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableEndpoint.Builder {
    }
}
