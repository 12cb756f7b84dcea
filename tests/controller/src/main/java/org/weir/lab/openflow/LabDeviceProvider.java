package org.weir.lab.openflow;

import static java.util.stream.Collectors.toList;

import com.google.common.collect.ImmutableBiMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.onlab.packet.ChassisId;
import org.onosproject.cfg.ComponentConfigService;
import org.onosproject.net.AnnotationKeys;
import org.onosproject.net.DefaultAnnotations;
import org.onosproject.net.DeviceId;
import org.onosproject.net.MastershipRole;
import org.onosproject.net.Port;
import org.onosproject.net.PortNumber;
import org.onosproject.net.device.DefaultDeviceDescription;
import org.onosproject.net.device.DefaultPortDescription;
import org.onosproject.net.device.DefaultPortStatistics;
import org.onosproject.net.device.DeviceProvider;
import org.onosproject.net.device.DeviceProviderRegistry;
import org.onosproject.net.device.DeviceProviderService;
import org.onosproject.net.device.PortDescription;
import org.onosproject.net.device.PortStatistics;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.openflow.controller.RoleState;
import org.onosproject.provider.of.device.impl.OpenFlowDeviceProvider;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFPortConfig;
import org.projectfloodlight.openflow.protocol.OFPortDesc;
import org.projectfloodlight.openflow.protocol.OFPortReason;
import org.projectfloodlight.openflow.protocol.OFPortStatsEntry;
import org.projectfloodlight.openflow.protocol.OFPortStatsReply;
import org.projectfloodlight.openflow.protocol.OFPortStatus;
import org.projectfloodlight.openflow.types.OFPort;

/** Switches, their roles, their ports and the ports' counters. */
@Component(immediate = true, service = {},
        configurationPid = "org.onosproject.provider.of.device.impl.OpenFlowDeviceProvider")
public final class LabDeviceProvider extends PollingProvider implements DeviceProvider {
    private static final long KBIT_PER_MBIT = 1000;
    private static final ImmutableBiMap<MastershipRole, RoleState> ROLES = ImmutableBiMap.of(
            MastershipRole.MASTER, RoleState.MASTER,
            MastershipRole.STANDBY, RoleState.EQUAL,
            MastershipRole.NONE, RoleState.SLAVE);

    private final DeviceProviderRegistry registry;
    private final DeviceProviderService core;

    @Activate
    public LabDeviceProvider(@Reference OpenFlowController controller, @Reference ComponentConfigService config,
            @Reference DeviceProviderRegistry registry) {
        super("org.onosproject.provider.openflow", controller, config, OpenFlowDeviceProvider.class,
                "portStatsPollFrequency");
        this.registry = registry;
        core = registry.register(this);
        start();
    }

    @Modified
    void modified(Map<String, Object> settings) {
        configure(settings);
    }

    @Deactivate
    void deactivate() {
        stop();
        registry.unregister(this);
    }

    @Override
    void connected(OpenFlowSwitch sw) {
        DeviceId device = deviceId(sw.getDpid());
        core.deviceConnected(device, new DefaultDeviceDescription(device.uri(), sw.deviceType(),
                sw.manufacturerDescription(), sw.hardwareDescription(), sw.softwareDescription(), sw.serialNumber(),
                new ChassisId(sw.getId()), DefaultAnnotations.builder()
                        .set(AnnotationKeys.PROTOCOL, sw.factory().getVersion().toString())
                        .set(AnnotationKeys.CHANNEL_ID, sw.channelId())
                        .set(AnnotationKeys.DATAPATH_DESCRIPTION, sw.datapathDescription())
                        .build()));
        switchChanged(sw.getDpid());
    }

    @Override
    void disconnected(DeviceId device) {
        core.deviceDisconnected(device);
    }

    @Override
    public void switchChanged(Dpid dpid) {
        OpenFlowSwitch sw = controller.getSwitch(dpid);
        if (sw != null) {
            core.updatePorts(deviceId(dpid), sw.getPorts().stream().map(LabDeviceProvider::describe).collect(toList()));
        }
    }

    @Override
    public void portChanged(Dpid dpid, OFPortStatus status) {
        if (status.getReason() == OFPortReason.DELETE) {
            core.deletePort(deviceId(dpid), describe(status.getDesc()));
        } else {
            core.portStatusChanged(deviceId(dpid), describe(status.getDesc()));
        }
    }

    @Override
    public void roleChanged(DeviceId device, MastershipRole role) {
        controller.setRole(Dpid.dpid(device.uri()), ROLES.get(role));
    }

    @Override
    public void receivedRoleReply(Dpid dpid, RoleState requested, RoleState response) {
        core.receivedRoleReply(deviceId(dpid), ROLES.inverse().get(requested), ROLES.inverse().get(response));
    }

    @Override
    public boolean isReachable(DeviceId device) {
        OpenFlowSwitch sw = switchOf(device);
        return sw != null && sw.isConnected();
    }

    @Override
    public void triggerProbe(DeviceId device) {
        OpenFlowSwitch sw = switchOf(device);
        if (sw == null || !sw.isConnected()) {
            core.deviceDisconnected(device);
        } else {
            sw.sendMsg(sw.factory().buildPortDescStatsRequest().setXid(0).build());
        }
    }

    @Override
    public void triggerDisconnect(DeviceId device) {
        OpenFlowSwitch sw = switchOf(device);
        if (sw != null) {
            sw.disconnectSwitch();
        }
    }

    @Override
    public void changePortState(DeviceId device, PortNumber number, boolean enable) {
        OpenFlowSwitch sw = switchOf(device);
        if (sw == null) {
            return;
        }
        for (OFPortDesc port : sw.getPorts()) {
            if (port.getPortNo().equals(Matches.port(number))) {
                sw.sendMsg(sw.factory().buildPortMod()
                        .setPortNo(port.getPortNo())
                        .setHwAddr(port.getHwAddr())
                        .setConfig(enable ? Set.of() : Set.of(OFPortConfig.PORT_DOWN))
                        .setMask(Set.of(OFPortConfig.PORT_DOWN))
                        .build());
            }
        }
    }

    @Override
    void poll(OpenFlowSwitch sw) {
        sw.sendMsg(sw.factory().buildPortStatsRequest().setPortNo(OFPort.ANY).build());
    }

    @Override
    public void handleMessage(Dpid dpid, OFMessage message) {
        if (message instanceof OFPortStatsReply) {
            DeviceId device = deviceId(dpid);
            List<PortStatistics> counters = ((OFPortStatsReply) message).getEntries().stream()
                    .filter(entry -> entry.getPortNo().getPortNumber() > 0)
                    .map(entry -> counters(device, entry))
                    .collect(toList());
            core.updatePortStatistics(device, counters);
        }
    }

    private static PortDescription describe(OFPortDesc port) {
        return DefaultPortDescription.builder()
                .withPortNumber(Matches.portNumber(port.getPortNo()))
                .isEnabled(port.isEnabled())
                .type(Port.Type.COPPER)
                .portSpeed(port.getCurrSpeed() / KBIT_PER_MBIT)
                .annotations(DefaultAnnotations.builder()
                        .set(AnnotationKeys.PORT_NAME, port.getName())
                        .set(AnnotationKeys.PORT_MAC, port.getHwAddr().toString())
                        .build())
                .build();
    }

    private static PortStatistics counters(DeviceId device, OFPortStatsEntry entry) {
        return DefaultPortStatistics.builder()
                .setDeviceId(device)
                .setPort(Matches.portNumber(entry.getPortNo()))
                .setDurationSec(entry.getDurationSec())
                .setDurationNano(entry.getDurationNsec())
                .setBytesReceived(entry.getRxBytes().getValue())
                .setBytesSent(entry.getTxBytes().getValue())
                .setPacketsReceived(entry.getRxPackets().getValue())
                .setPacketsSent(entry.getTxPackets().getValue())
                .setPacketsRxDropped(entry.getRxDropped().getValue())
                .setPacketsTxDropped(entry.getTxDropped().getValue())
                .setPacketsRxErrors(entry.getRxErrors().getValue())
                .setPacketsTxErrors(entry.getTxErrors().getValue())
                .build();
    }
}
