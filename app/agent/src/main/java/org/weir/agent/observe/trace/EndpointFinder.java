package org.weir.agent.observe.trace;

import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.onlab.packet.IpAddress;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.MacAddress;
import org.onosproject.net.Host;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.EthCriterion;
import org.onosproject.net.flow.criteria.IPCriterion;
import org.onosproject.net.host.HostService;
import org.weir.agent.model.Endpoint;

/** Names the two ends of a flow, from what its rule matches and what ONOS knows of the hosts. */
public final class EndpointFinder {

    private final HostService hosts;
    /** Many flows have the same ends. */
    private final Interner<Endpoint> shared = Interners.newWeakInterner();
    /** ONOS answers each lookup by reading all hosts from its distributed store. */
    private final Map<MacAddress, Set<Host>> byMac = new HashMap<>();
    private final Map<IpAddress, Set<Host>> byIp = new HashMap<>();

    EndpointFinder(HostService hosts) {
        this.hosts = hosts;
    }

    /** Tells whether a change to these hosts may change an endpoint. */
    public static Predicate<Endpoint> concerning(Collection<Host> changed) {
        Set<MacAddress> macs = new HashSet<>();
        Set<IpPrefix> addresses = new HashSet<>();
        for (Host host : changed) {
            macs.add(host.mac());
            host.ipAddresses().forEach(address -> addresses.add(address.toIpPrefix()));
        }
        return end -> end.macs().stream().anyMatch(macs::contains)
                || end.prefixes().stream().anyMatch(addresses::contains);
    }

    void forgetHosts() {
        byMac.clear();
        byIp.clear();
    }

    Endpoint source(TrafficSelector selector) {
        return resolve(selector, Criterion.Type.ETH_SRC, Criterion.Type.IPV4_SRC, Criterion.Type.IPV6_SRC);
    }

    Endpoint destination(TrafficSelector selector) {
        return resolve(selector, Criterion.Type.ETH_DST, Criterion.Type.IPV4_DST, Criterion.Type.IPV6_DST);
    }

    private Endpoint resolve(TrafficSelector selector, Criterion.Type eth, Criterion.Type ipv4, Criterion.Type ipv6) {
        EthCriterion mac = (EthCriterion) selector.getCriterion(eth);
        IPCriterion ip = (IPCriterion) selector.getCriterion(selector.getCriterion(ipv4) != null ? ipv4 : ipv6);
        Set<MacAddress> macs = new LinkedHashSet<>();
        Set<IpPrefix> prefixes = new LinkedHashSet<>();
        List<Host> known = new ArrayList<>();
        if (mac != null) {
            macs.add(mac.mac());
            known.addAll(byMac.computeIfAbsent(mac.mac(), hosts::getHostsByMac));
        } else if (ip != null && ip.ip().equals(ip.ip().address().toIpPrefix())) {
            known.addAll(byIp.computeIfAbsent(ip.ip().address(), hosts::getHostsByIp));
        }
        known.sort(Comparator.comparing(host -> host.id().toString()));
        Endpoint.Builder end = new Endpoint.Builder();
        for (Host host : known) {
            end.addHosts(host.id());
            macs.add(host.mac());
            host.ipAddresses().stream().sorted().forEach(address -> prefixes.add(address.toIpPrefix()));
        }
        return shared.intern(end.macs(macs).prefixes(ip != null ? Set.of(ip.ip()) : prefixes).build());
    }
}
