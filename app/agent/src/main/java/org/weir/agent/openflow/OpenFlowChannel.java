package org.weir.agent.openflow;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.DeviceId;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowMessageListener;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.openflow.controller.OpenFlowSwitchListener;
import org.onosproject.openflow.controller.RoleState;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.projectfloodlight.openflow.protocol.OFErrorMsg;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFMeterConfigStatsReply;
import org.projectfloodlight.openflow.protocol.OFMeterFeatures;
import org.projectfloodlight.openflow.protocol.OFPortStatus;
import org.projectfloodlight.openflow.protocol.OFStatsReplyFlags;
import org.projectfloodlight.openflow.protocol.OFVersion;
import org.projectfloodlight.openflow.protocol.errormsg.OFMeterModFailedErrorMsg;
import org.weir.agent.enforce.MeterSetting;
import org.weir.agent.enforce.SwitchChannel;

/** Listens to the switches' OpenFlow connections. It exists only while ONOS's OpenFlow controller does. */
@Component(immediate = true, service = SwitchChannel.class)
public final class OpenFlowChannel implements SwitchChannel {

    private static final long ALL_METERS = 0xFFFFFFFFL;
    /** ONOS matches errors to its own requests by transaction id, and counts those up from 0. */
    private static final long FIRST_XID = 0x7E000000L;
    private static final int XID_MASK = 0xFFFFFF;

    @Reference
    OpenFlowController controller;

    private final Set<Listener> listeners = new CopyOnWriteArraySet<>();
    private final Map<Dpid, Reading> readings = new ConcurrentHashMap<>();
    private final AtomicInteger requests = new AtomicInteger();
    private final Messages messages = new Messages();
    private final Connections connections = new Connections();

    @Activate
    void activate() {
        controller.addMessageListener(messages);
        controller.addListener(connections);
    }

    @Deactivate
    void deactivate() {
        controller.removeListener(connections);
        controller.removeMessageListener(messages);
        readings.keySet().forEach(dpid -> fail(readings.remove(dpid), "OpenFlow has stopped"));
    }

    @Override
    public OptionalLong maxMeters(DeviceId device) {
        OpenFlowSwitch connected = controller.getSwitch(Dpid.dpid(device.uri()));
        if (connected == null) {
            return OptionalLong.empty();
        }
        OFMeterFeatures features = hasMeters(connected) ? connected.getMeterFeatures() : null;
        return OptionalLong.of(features == null ? 0 : features.getMaxMeter());
    }

    @Override
    public CompletableFuture<Map<Long, MeterSetting>> readMeters(DeviceId device) {
        Dpid dpid = Dpid.dpid(device.uri());
        OpenFlowSwitch connected = controller.getSwitch(dpid);
        Reading reading = new Reading(FIRST_XID + (requests.incrementAndGet() & XID_MASK));
        if (connected == null || !hasMeters(connected)) {
            fail(reading, "the switch is not connected by OpenFlow 1.3 or later");
        } else {
            fail(readings.put(dpid, reading), "the switch was asked again");
            ask(connected, reading);
        }
        return reading.result;
    }

    @Override
    public void addListener(Listener listener) {
        listeners.add(listener);
    }

    @Override
    public void removeListener(Listener listener) {
        listeners.remove(listener);
    }

    private static void ask(OpenFlowSwitch connected, Reading reading) {
        connected.sendMsg(connected.factory().buildMeterConfigStatsRequest()
                .setXid(reading.xid).setMeterId(ALL_METERS).build());
    }

    private static boolean hasMeters(OpenFlowSwitch connected) {
        return connected.factory().getVersion().getWireVersion() >= OFVersion.OF_13.getWireVersion();
    }

    private static DeviceId deviceOf(Dpid dpid) {
        return DeviceId.deviceId(Dpid.uri(dpid));
    }

    private static void fail(@Nullable Reading reading, String why) {
        if (reading != null) {
            reading.result.completeExceptionally(new IllegalStateException(why));
        }
    }

    /** One request for a switch's meters. The answer may come in parts, all on the connection's thread. */
    private static final class Reading {
        private final long xid;
        private final Map<Long, MeterSetting> meters = new HashMap<>();
        private final CompletableFuture<Map<Long, MeterSetting>> result = new CompletableFuture<>();

        Reading(long xid) {
            this.xid = xid;
        }
    }

    private final class Messages implements OpenFlowMessageListener {
        @Override
        public void handleIncomingMessage(Dpid dpid, OFMessage message) {
            Reading reading = readings.get(dpid);
            if (reading != null && reading.xid == message.getXid()) {
                answer(dpid, reading, message);
            } else if (message instanceof OFMeterModFailedErrorMsg) {
                listeners.forEach(listener ->
                        MeterMessages.tell(listener, deviceOf(dpid), (OFMeterModFailedErrorMsg) message));
            }
        }

        @Override
        public void handleOutgoingMessage(Dpid dpid, List<OFMessage> sent) {
            // Only answers matter.
        }

        private void answer(Dpid dpid, Reading reading, OFMessage message) {
            if (message instanceof OFErrorMsg) {
                readings.remove(dpid, reading);
                fail(reading, "the switch does not list its meters");
            } else if (message instanceof OFMeterConfigStatsReply) {
                OFMeterConfigStatsReply reply = (OFMeterConfigStatsReply) message;
                reply.getEntries().forEach(meter ->
                        reading.meters.put(meter.getMeterId(), MeterMessages.settingOf(meter)));
                if (!reply.getFlags().contains(OFStatsReplyFlags.REPLY_MORE)) {
                    readings.remove(dpid, reading);
                    reading.result.complete(reading.meters);
                }
            }
        }
    }

    private final class Connections implements OpenFlowSwitchListener {
        @Override
        public void switchAdded(Dpid dpid) {
            listeners.forEach(listener -> listener.connected(deviceOf(dpid)));
        }

        /** Until now ONOS may have dropped what was sent to the switch, or received from it. */
        @Override
        public void roleChangedToMaster(Dpid dpid) {
            Reading reading = readings.get(dpid);
            OpenFlowSwitch connected = controller.getSwitch(dpid);
            if (reading != null && connected != null) {
                ask(connected, reading);
            }
        }

        @Override
        public void switchRemoved(Dpid dpid) {
            fail(readings.remove(dpid), "the switch has disconnected");
        }

        @Override
        public void switchChanged(Dpid dpid) {
            // Meter features are read only in the handshake.
        }

        @Override
        public void portChanged(Dpid dpid, OFPortStatus status) {
            // Ports have no bearing on meters.
        }

        @Override
        public void receivedRoleReply(Dpid dpid, RoleState requested, RoleState response) {
            // ONOS's mastership events tell of this.
        }
    }
}
