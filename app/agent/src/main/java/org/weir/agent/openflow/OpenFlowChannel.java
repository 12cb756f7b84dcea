package org.weir.agent.openflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.TimeUnit;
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
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFMeterFeatures;
import org.projectfloodlight.openflow.protocol.OFMeterMod;
import org.projectfloodlight.openflow.protocol.OFMeterModCommand;
import org.projectfloodlight.openflow.protocol.OFPortStatus;
import org.projectfloodlight.openflow.protocol.OFVersion;
import org.projectfloodlight.openflow.types.OFPort;
import org.weir.agent.enforce.SwitchChannel;
import org.weir.agent.enforce.meter.MeterSetting;
import org.weir.agent.observe.counters.CounterChannel;
import org.weir.agent.observe.counters.CounterReading;
import org.weir.agent.observe.counters.UnreadableException;

/** Talks over the switches' OpenFlow connections. It exists only while ONOS's OpenFlow controller does. */
@Component(immediate = true, service = {SwitchChannel.class, CounterChannel.class})
public final class OpenFlowChannel implements SwitchChannel, CounterChannel {

    private static final String OPENFLOW_SCHEME = "of";
    private static final long ALL_METERS = 0xFFFFFFFFL;
    private static final long METERS_KEEP_COUNTERS = 1 << 3;
    private static final long DRAIN_MILLIS = 500;

    @Reference
    OpenFlowController controller;

    private final Set<Listener> listeners = new CopyOnWriteArraySet<>();
    private final Set<ResetListener> resetListeners = new CopyOnWriteArraySet<>();
    private final Map<Dpid, SwitchSession> sessions = new ConcurrentHashMap<>();
    private final Messages messages = new Messages();
    private final Connections connections = new Connections();
    private boolean stopped;

    @Activate
    void activate() {
        controller.addMessageListener(messages);
        controller.addListener(connections);
    }

    /** Waits a moment for replies that are on their way, since ONOS would take them for its own. */
    @Deactivate
    void deactivate() {
        synchronized (this) {
            stopped = true;
        }
        CompletableFuture.allOf(sessions.values().stream().map(SwitchSession::drained)
                        .toArray(CompletableFuture<?>[]::new))
                .exceptionally(failure -> null).completeOnTimeout(null, DRAIN_MILLIS, TimeUnit.MILLISECONDS).join();
        controller.removeListener(connections);
        controller.removeMessageListener(messages);
        sessions.keySet().forEach(dpid -> close(dpid, "OpenFlow has stopped"));
    }

    @Override
    public boolean isMaster(DeviceId device) {
        OpenFlowSwitch connected = connected(device);
        return connected != null && connected.getRole() == RoleState.MASTER;
    }

    @Override
    public OptionalLong maxMeters(DeviceId device) {
        OpenFlowSwitch connected = connected(device);
        if (connected == null) {
            return OptionalLong.empty();
        }
        OFMeterFeatures features = meterFeatures(connected);
        return OptionalLong.of(features == null ? 0 : features.getMaxMeter());
    }

    @Override
    public CompletableFuture<Map<Long, MeterSetting>> readMeters(DeviceId device) {
        SwitchSession session = session(device);
        if (session == null || !hasMeters(session.connected())) {
            return unreadable("the switch is not connected by OpenFlow 1.3 or later");
        }
        return session.ask(List.of(session.connected().factory().buildMeterConfigStatsRequest().setMeterId(ALL_METERS)))
                .thenApply(MeterMessages::settingsOf);
    }

    @Override
    public CompletableFuture<CounterReading> readCounters(DeviceId device, boolean withMeters) {
        return count(device, withMeters ? ALL_METERS : null, true);
    }

    @Override
    public CompletableFuture<CounterReading> readCountersOfMeter(DeviceId device, long meterId) {
        return count(device, meterId, false);
    }

    @Override
    public void addListener(Listener listener) {
        listeners.add(listener);
    }

    @Override
    public void removeListener(Listener listener) {
        listeners.remove(listener);
    }

    @Override
    public void addResetListener(ResetListener listener) {
        resetListeners.add(listener);
    }

    @Override
    public void removeResetListener(ResetListener listener) {
        resetListeners.remove(listener);
    }

    private CompletableFuture<CounterReading> count(DeviceId device, @Nullable Long meterId, boolean withPorts) {
        SwitchSession session = session(device);
        if (session == null || !session.isMaster()) {
            return unreadable("this node is not the master by OpenFlow");
        }
        if (!session.isQuiet()) {
            return unreadable("this ONOS or its driver offers no way to keep the replies out of its stores");
        }
        OFFactory factory = session.connected().factory();
        List<OFMessage.Builder> questions = new ArrayList<>();
        if (meterId != null) {
            OFMeterFeatures features = meterFeatures(session.connected());
            if (features == null || (features.getCapabilities() & METERS_KEEP_COUNTERS) == 0) {
                return unreadable("the meters keep no counters");
            }
            questions.add(factory.buildMeterStatsRequest().setMeterId(meterId));
        }
        if (withPorts) {
            questions.add(factory.buildPortStatsRequest().setPortNo(OFPort.ANY));
        }
        long asked = System.nanoTime();
        return session.ask(questions).thenApply(parts -> {
            CounterReading reading = CounterMessages.readingOf(parts, asked, System.nanoTime());
            parts.forEach(part -> tell(device, part));
            return reading;
        });
    }

    private void tell(DeviceId device, OFMessage message) {
        listeners.forEach(listener -> MeterMessages.tell(listener, device, message));
    }

    /** Returns the session of the switch's present connection, which starts with the first request on it. */
    @SuppressWarnings("ReferenceEquality") // Each connection has a switch object of its own.
    private synchronized @Nullable SwitchSession session(DeviceId device) {
        OpenFlowSwitch connected = stopped ? null : connected(device);
        if (connected == null) {
            return null;
        }
        Dpid dpid = Dpid.dpid(device.uri());
        SwitchSession known = sessions.get(dpid);
        if (known != null && known.connected() != connected) {
            close(dpid, "the switch has reconnected");
        }
        return sessions.computeIfAbsent(dpid, key -> SwitchSession.open(connected));
    }

    private void close(Dpid dpid, String why) {
        SwitchSession session = sessions.remove(dpid);
        if (session != null) {
            session.close(why);
        }
    }

    private @Nullable OpenFlowSwitch connected(DeviceId device) {
        return OPENFLOW_SCHEME.equals(device.uri().getScheme()) ? controller.getSwitch(Dpid.dpid(device.uri())) : null;
    }

    private static @Nullable OFMeterFeatures meterFeatures(OpenFlowSwitch connected) {
        return hasMeters(connected) ? connected.getMeterFeatures() : null;
    }

    private static boolean hasMeters(OpenFlowSwitch connected) {
        return connected.factory().getVersion().getWireVersion() >= OFVersion.OF_13.getWireVersion();
    }

    private static DeviceId deviceOf(Dpid dpid) {
        return DeviceId.deviceId(Dpid.uri(dpid));
    }

    private static <T> CompletableFuture<T> unreadable(String why) {
        return CompletableFuture.failedFuture(new UnreadableException(why, false));
    }

    private final class Messages implements OpenFlowMessageListener {
        /** Replies to Weir come this way only if the session has no tap. */
        @Override
        public void handleIncomingMessage(Dpid dpid, OFMessage message) {
            SwitchSession session = sessions.get(dpid);
            if ((session == null || !session.take(message)) && MeterMessages.isAboutMeters(message)) {
                tell(deviceOf(dpid), message);
            }
        }

        @Override
        public void handleOutgoingMessage(Dpid dpid, List<OFMessage> sent) {
            for (OFMessage message : sent) {
                if (message instanceof OFMeterMod) {
                    OFMeterMod write = (OFMeterMod) message;
                    resetListeners.forEach(listener -> listener.meterWritten(deviceOf(dpid), write.getMeterId(),
                            MeterMessages.limitOf(write), write.getCommand() == OFMeterModCommand.MODIFY));
                }
            }
        }
    }

    private final class Connections implements OpenFlowSwitchListener {
        @Override
        public void switchAdded(Dpid dpid) {
            resetListeners.forEach(listener -> listener.switchTaken(deviceOf(dpid)));
            listeners.forEach(listener -> listener.connected(deviceOf(dpid)));
        }

        @Override
        public void roleChangedToMaster(Dpid dpid) {
            resetListeners.forEach(listener -> listener.switchTaken(deviceOf(dpid)));
            SwitchSession session = sessions.get(dpid);
            if (session != null) {
                session.becameMaster();
            }
        }

        @Override
        public void switchRemoved(Dpid dpid) {
            close(dpid, "the switch has disconnected");
        }

        @Override
        public void switchChanged(Dpid dpid) {
            // Meter features are read only in the handshake.
        }

        @Override
        public void portChanged(Dpid dpid, OFPortStatus status) {
            // Each reading lists the ports anew.
        }

        @Override
        public void receivedRoleReply(Dpid dpid, RoleState requested, RoleState response) {
            // ONOS's mastership events tell of this.
        }
    }
}
