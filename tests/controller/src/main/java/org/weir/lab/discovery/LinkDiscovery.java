package org.weir.lab.discovery;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.onlab.util.SafeRecurringTask.wrap;

import java.nio.ByteBuffer;
import org.onlab.packet.Ethernet;
import org.onlab.packet.MacAddress;
import org.onlab.packet.ONOSLLDP;
import org.onosproject.core.CoreService;
import org.onosproject.mastership.MastershipService;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.Device;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Link;
import org.onosproject.net.Port;
import org.onosproject.net.PortNumber;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.link.DefaultLinkDescription;
import org.onosproject.net.link.LinkProvider;
import org.onosproject.net.link.LinkProviderRegistry;
import org.onosproject.net.link.LinkProviderService;
import org.onosproject.net.link.LinkService;
import org.onosproject.net.packet.DefaultOutboundPacket;
import org.onosproject.net.packet.PacketService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Probes with LLDP each live port that has no link yet. A link then lasts until one of its ports goes down. */
@Component(immediate = true, service = {})
public final class LinkDiscovery extends Discovery implements LinkProvider {
    private static final int PROBE_SECONDS = 3;
    private static final MacAddress PROBE_SOURCE = MacAddress.valueOf("02:eb:00:00:00:01");

    private final LinkProviderRegistry registry;
    private final LinkProviderService core;
    private final LinkService links;
    private final MastershipService mastership;

    @Activate
    @SuppressWarnings("FutureReturnValueIgnored") // The task ends with the thread.
    public LinkDiscovery(@Reference CoreService apps, @Reference DeviceService devices,
            @Reference PacketService packets, @Reference LinkProviderRegistry registry, @Reference LinkService links,
            @Reference MastershipService mastership) {
        super("lldp", apps.registerApplication("org.onosproject.provider.lldp"), Ethernet.TYPE_LLDP, devices, packets);
        this.registry = registry;
        this.links = links;
        this.mastership = mastership;
        core = registry.register(this);
        start();
        thread.scheduleWithFixedDelay(wrap(this::probeAll), 0, PROBE_SECONDS, SECONDS);
    }

    @Deactivate
    void deactivate() {
        stop();
        registry.unregister(this);
    }

    @Override
    void received(Ethernet frame, ConnectPoint at) {
        ONOSLLDP probe = ONOSLLDP.parseONOSLLDP(frame);
        if (probe == null) {
            return;
        }
        var from = new ConnectPoint(DeviceId.deviceId(probe.getDeviceString()), PortNumber.portNumber(probe.getPort()));
        // A probe can outlive its port, and nothing would remove the link that it brought back.
        if (isUp(from) && isUp(at)) {
            core.linkDetected(new DefaultLinkDescription(from, at, Link.Type.DIRECT));
        }
    }

    @Override
    void portDown(ConnectPoint port) {
        core.linksVanished(port);
    }

    @Override
    void portUp(ConnectPoint port) {
        if (!port.port().isLogical() && mastership.isLocalMaster(port.deviceId())) {
            probe(port);
        }
    }

    private void probeAll() {
        for (Device device : devices.getAvailableDevices()) {
            devices.getPorts(device.id()).stream()
                    .map(port -> new ConnectPoint(device.id(), port.number()))
                    .filter(port -> isUp(port) && links.getEgressLinks(port).stream().noneMatch(this::isKnown))
                    .forEach(this::portUp);
        }
    }

    private boolean isKnown(Link link) {
        return link.state() == Link.State.ACTIVE && link.providerId().equals(id());
    }

    private boolean isUp(ConnectPoint point) {
        Port port = devices.getPort(point);
        return port != null && port.isEnabled() && devices.isAvailable(point.deviceId());
    }

    private void probe(ConnectPoint port) {
        DeviceId device = port.deviceId();
        var frame = new Ethernet();
        frame.setSourceMACAddress(PROBE_SOURCE)
                .setDestinationMACAddress(MacAddress.ONOS_LLDP)
                .setEtherType(Ethernet.TYPE_LLDP)
                .setPad(true)
                .setPayload(ONOSLLDP.onosSecureLLDP(device.toString(), devices.getDevice(device).chassisId(),
                        (int) port.port().toLong(), null));
        packets.emit(new DefaultOutboundPacket(device, DefaultTrafficTreatment.builder().setOutput(port.port()).build(),
                ByteBuffer.wrap(frame.serialize())));
    }
}
