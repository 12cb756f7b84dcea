package org.weir.lab.openflow;

import static org.weir.lab.openflow.Matches.OF;

import java.nio.ByteBuffer;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.packet.DefaultInboundPacket;
import org.onosproject.net.packet.DefaultOutboundPacket;
import org.onosproject.net.packet.DefaultPacketContext;
import org.onosproject.net.packet.OutboundPacket;
import org.onosproject.net.packet.PacketProvider;
import org.onosproject.net.packet.PacketProviderRegistry;
import org.onosproject.net.packet.PacketProviderService;
import org.onosproject.net.provider.AbstractProvider;
import org.onosproject.net.provider.ProviderId;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowPacketContext;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.openflow.controller.PacketListener;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.projectfloodlight.openflow.types.OFBufferId;
import org.projectfloodlight.openflow.types.OFPort;

/** Carries packets between the switches and the core's packet processors. */
@Component(immediate = true, service = {})
public final class LabPacketProvider extends AbstractProvider implements PacketProvider, PacketListener {
    private static final int LISTENER_PRIORITY = 20;

    private final OpenFlowController controller;
    private final PacketProviderRegistry registry;
    private final PacketProviderService core;

    @Activate
    public LabPacketProvider(@Reference OpenFlowController controller, @Reference PacketProviderRegistry registry) {
        super(new ProviderId("of", "org.onosproject.provider.openflow"));
        this.controller = controller;
        this.registry = registry;
        core = registry.register(this);
        controller.addPacketListener(LISTENER_PRIORITY, this);
    }

    @Deactivate
    void deactivate() {
        controller.removePacketListener(this);
        registry.unregister(this);
    }

    @Override
    public void emit(OutboundPacket packet) {
        OpenFlowSwitch sw = controller.getSwitch(Dpid.dpid(packet.sendThrough().uri()));
        if (sw != null) {
            var data = new byte[packet.data().remaining()];
            packet.data().duplicate().get(data);
            sw.sendMsg(OF.buildPacketOut()
                    .setBufferId(OFBufferId.NO_BUFFER)
                    .setInPort(packet.inPort() == null ? OFPort.CONTROLLER : Matches.port(packet.inPort()))
                    .setActions(Actions.write(packet.treatment().allInstructions()))
                    .setData(data)
                    .build());
        }
    }

    @Override
    public void handlePacket(OpenFlowPacketContext packet) {
        DeviceId device = PollingProvider.deviceId(packet.dpid());
        PortNumber port = PortNumber.portNumber(packet.inPort());
        byte[] data = packet.unparsed();
        var inbound = new DefaultInboundPacket(new ConnectPoint(device, port), packet.parsed(), ByteBuffer.wrap(data),
                packet.cookie());
        var outbound = new DefaultOutboundPacket(device, null, ByteBuffer.wrap(data));
        core.processPacket(new DefaultPacketContext(System.currentTimeMillis(), inbound, outbound, false) {
            @Override
            public void send() {
                if (!block()) {
                    emit(new DefaultOutboundPacket(device, treatmentBuilder().build(), ByteBuffer.wrap(data), port));
                }
            }
        });
    }
}
