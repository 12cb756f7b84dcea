package org.weir.agent.openflow;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.openflow.controller.OpenFlowSwitchListener;
import org.onosproject.openflow.controller.RoleState;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.projectfloodlight.openflow.protocol.OFPortDesc;
import org.projectfloodlight.openflow.protocol.OFPortState;
import org.projectfloodlight.openflow.protocol.OFPortStatus;
import org.weir.agent.observe.trace.DeadPorts;

/** Follows the ports' LIVE flags, which ONOS's device service drops. A switch tells every node, master or not. */
@Component(immediate = true, service = DeadPorts.class)
public final class PortStateWatch implements DeadPorts {

    @Reference
    OpenFlowController controller;

    private final OpenFlowSwitchListener listener = new PortNews();
    private volatile Set<ConnectPoint> dead = Set.of();

    @Activate
    void activate() {
        controller.addListener(listener);
        controller.getSwitches().forEach(connected -> reread(new Dpid(connected.getId())));
    }

    @Deactivate
    void deactivate() {
        controller.removeListener(listener);
    }

    @Override
    public Set<ConnectPoint> current() {
        return dead;
    }

    private synchronized void reread(Dpid dpid) {
        DeviceId device = DeviceId.deviceId(Dpid.uri(dpid));
        OpenFlowSwitch connected = controller.getSwitch(dpid);
        List<OFPortDesc> ports = connected == null ? List.of() : connected.getPorts();
        Set<ConnectPoint> now = new HashSet<>(dead);
        now.removeIf(port -> port.deviceId().equals(device));
        // Some switches never set the flag.
        if (ports.stream().anyMatch(PortStateWatch::isLive)) {
            ports.stream().filter(port -> !isLive(port) && !port.getState().contains(OFPortState.LINK_DOWN))
                    .map(port -> PortNumber.portNumber(port.getPortNo().getPortNumber()))
                    .forEach(number -> now.add(new ConnectPoint(device, number)));
        }
        dead = Set.copyOf(now);
    }

    private static boolean isLive(OFPortDesc port) {
        return port.getState().contains(OFPortState.LIVE);
    }

    private final class PortNews implements OpenFlowSwitchListener {
        @Override
        public void switchAdded(Dpid dpid) {
            reread(dpid);
        }

        @Override
        public void switchRemoved(Dpid dpid) {
            reread(dpid);
        }

        @Override
        public void switchChanged(Dpid dpid) {
            reread(dpid);
        }

        @Override
        public void portChanged(Dpid dpid, OFPortStatus status) {
            reread(dpid);
        }

        @Override
        public void receivedRoleReply(Dpid dpid, RoleState requested, RoleState response) {
            // Roles have no bearing on ports.
        }
    }
}
