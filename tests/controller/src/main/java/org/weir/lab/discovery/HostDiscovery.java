package org.weir.lab.discovery;

import java.util.Set;
import org.onlab.packet.ARP;
import org.onlab.packet.Ethernet;
import org.onlab.packet.IpAddress;
import org.onlab.packet.VlanId;
import org.onosproject.core.CoreService;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.Host;
import org.onosproject.net.HostId;
import org.onosproject.net.HostLocation;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.host.DefaultHostDescription;
import org.onosproject.net.host.HostProvider;
import org.onosproject.net.host.HostProviderRegistry;
import org.onosproject.net.host.HostProviderService;
import org.onosproject.net.host.HostService;
import org.onosproject.net.packet.PacketService;
import org.onosproject.net.topology.TopologyService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Learns hosts from ARP at edge ports. As in an ONOS release, such a host is lost with its port. */
@Component(immediate = true, service = {})
public final class HostDiscovery extends Discovery implements HostProvider {
    private final HostProviderRegistry registry;
    private final HostProviderService core;
    private final HostService hosts;
    private final TopologyService topology;

    @Activate
    public HostDiscovery(@Reference CoreService apps, @Reference DeviceService devices,
            @Reference PacketService packets, @Reference HostProviderRegistry registry, @Reference HostService hosts,
            @Reference TopologyService topology) {
        super("of", apps.registerApplication("org.onosproject.provider.host"), Ethernet.TYPE_ARP, devices, packets);
        this.registry = registry;
        this.hosts = hosts;
        this.topology = topology;
        core = registry.register(this);
        start();
    }

    @Deactivate
    void deactivate() {
        stop();
        registry.unregister(this);
    }

    @Override
    public void triggerProbe(Host host) {
        // Hosts are only listened to.
    }

    @Override
    void received(Ethernet frame, ConnectPoint at) {
        if (!(frame.getPayload() instanceof ARP) || at.port().isLogical()
                || topology.isInfrastructure(topology.currentTopology(), at)) {
            return;
        }
        IpAddress address = IpAddress.valueOf(IpAddress.Version.INET,
                ((ARP) frame.getPayload()).getSenderProtocolAddress());
        HostId id = HostId.hostId(frame.getSourceMAC(), VlanId.vlanId(frame.getVlanID()));
        var location = new HostLocation(at, System.currentTimeMillis());
        core.hostDetected(id, new DefaultHostDescription(id.mac(), id.vlanId(), location,
                address.isZero() ? Set.of() : Set.of(address)), false);
    }

    @Override
    void portDown(ConnectPoint port) {
        for (Host host : hosts.getConnectedHosts(port)) {
            core.removeLocationFromHost(host.id(), new HostLocation(port, 0));
        }
    }
}
