package org.weir.lab.discovery;

import static org.onlab.util.Tools.groupedThreads;

import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.onlab.packet.Ethernet;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Port;
import org.onosproject.net.device.DeviceEvent;
import org.onosproject.net.device.DeviceListener;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.packet.PacketContext;
import org.onosproject.net.packet.PacketPriority;
import org.onosproject.net.packet.PacketProcessor;
import org.onosproject.net.packet.PacketService;
import org.onosproject.net.provider.AbstractProvider;
import org.onosproject.net.provider.ProviderId;

/** A provider that has the switches pass up one type of frame, and follows their ports, all on its own thread. */
abstract class Discovery extends AbstractProvider {
    final DeviceService devices;
    final PacketService packets;
    final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(groupedThreads("weir/lab", getClass().getSimpleName()));

    private final ApplicationId app;
    private final TrafficSelector wanted;
    private final PacketProcessor processor = this::process;
    private final DeviceListener listener = this::deviceChanged;

    Discovery(String scheme, ApplicationId app, short ethType, DeviceService devices, PacketService packets) {
        super(new ProviderId(scheme, app.name()));
        this.app = app;
        this.devices = devices;
        this.packets = packets;
        wanted = DefaultTrafficSelector.builder().matchEthType(ethType).build();
    }

    abstract void received(Ethernet frame, ConnectPoint at);

    abstract void portDown(ConnectPoint port);

    void portUp(ConnectPoint port) {
    }

    final void start() {
        devices.addListener(listener);
        packets.addProcessor(processor, PacketProcessor.advisor(0));
        packets.requestPackets(wanted, PacketPriority.CONTROL, app);
    }

    final void stop() {
        packets.cancelPackets(wanted, PacketPriority.CONTROL, app);
        packets.removeProcessor(processor);
        devices.removeListener(listener);
        thread.shutdownNow();
    }

    private void process(PacketContext context) {
        Ethernet frame = context.inPacket().parsed();
        if (frame != null) {
            thread.execute(() -> received(frame, context.inPacket().receivedFrom()));
        }
    }

    private void deviceChanged(DeviceEvent event) {
        DeviceId device = event.subject().id();
        switch (event.type()) {
            case PORT_ADDED:
            case PORT_UPDATED:
                thread.execute(() -> portChanged(event.port(), event.port().isEnabled()));
                break;
            case PORT_REMOVED:
                thread.execute(() -> portChanged(event.port(), false));
                break;
            case DEVICE_AVAILABILITY_CHANGED:
                boolean available = devices.isAvailable(device);
                thread.execute(() -> devices.getPorts(device)
                        .forEach(port -> portChanged(port, available && port.isEnabled())));
                break;
            default:
                break;
        }
    }

    private void portChanged(Port port, boolean up) {
        var point = new ConnectPoint(port.element().id(), port.number());
        if (up) {
            portUp(point);
        } else {
            portDown(point);
        }
    }
}
