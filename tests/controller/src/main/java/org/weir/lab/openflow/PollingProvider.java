package org.weir.lab.openflow;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.onlab.util.Tools.groupedThreads;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import org.jspecify.annotations.Nullable;
import org.onosproject.cfg.ComponentConfigService;
import org.onosproject.net.DeviceId;
import org.onosproject.net.provider.AbstractProvider;
import org.onosproject.net.provider.ProviderId;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowEventListener;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.openflow.controller.OpenFlowSwitchListener;
import org.onosproject.openflow.controller.RoleState;
import org.projectfloodlight.openflow.protocol.OFPortStatus;

/** A provider that listens to the switches, and polls those that this node masters at a configured interval. */
abstract class PollingProvider extends AbstractProvider implements OpenFlowSwitchListener, OpenFlowEventListener {
    private static final int FIRST_POLL_SECONDS = 1;

    final OpenFlowController controller;
    final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(groupedThreads("weir/lab", getClass().getSimpleName()));

    private final ComponentConfigService config;
    private final Class<?> settingsOwner;
    private final String intervalSetting;
    private final Map<Dpid, Future<?>> polls = new HashMap<>();
    private int intervalSeconds;

    PollingProvider(String name, OpenFlowController controller, ComponentConfigService config, Class<?> settingsOwner,
            String intervalSetting) {
        super(new ProviderId("of", name));
        this.controller = controller;
        this.config = config;
        this.settingsOwner = settingsOwner;
        this.intervalSetting = intervalSetting;
    }

    /** Sends the request for this provider's statistics. */
    abstract void poll(OpenFlowSwitch sw);

    /** Tells the core of a switch that has connected. */
    void connected(OpenFlowSwitch sw) {
    }

    /** Tells the core of a switch that has gone. */
    void disconnected(DeviceId device) {
    }

    final void start() {
        config.registerProperties(settingsOwner);
        setInterval(config.getProperty(settingsOwner.getName(), intervalSetting).asInteger());
        controller.addListener(this);
        controller.addEventListener(this);
        controller.getSwitches().forEach(sw -> switchAdded(sw.getDpid()));
    }

    final void stop() {
        controller.removeEventListener(this);
        controller.removeListener(this);
        config.unregisterProperties(settingsOwner, false);
        timer.shutdownNow();
    }

    /** Takes up a changed interval, and returns the one in force. */
    final synchronized int configure(Map<String, Object> settings) {
        Object seconds = settings.get(intervalSetting);
        if (seconds != null) {
            setInterval(Integer.parseInt(seconds.toString().trim()));
        }
        return intervalSeconds;
    }

    private synchronized void setInterval(int seconds) {
        if (seconds > 0 && seconds != intervalSeconds) {
            intervalSeconds = seconds;
            polls.replaceAll(this::reschedule);
        }
    }

    private Future<?> reschedule(Dpid dpid, @Nullable Future<?> old) {
        if (old != null) {
            old.cancel(false);
        }
        return timer.scheduleAtFixedRate(() -> {
            OpenFlowSwitch sw = controller.getSwitch(dpid);
            if (sw != null && sw.getRole() == RoleState.MASTER) {
                poll(sw);
            }
        }, FIRST_POLL_SECONDS, intervalSeconds, SECONDS);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The map keeps it.
    public final void switchAdded(Dpid dpid) {
        OpenFlowSwitch sw = controller.getSwitch(dpid);
        if (sw != null) {
            connected(sw);
            synchronized (this) {
                polls.compute(dpid, this::reschedule);
            }
        }
    }

    @Override
    public final void switchRemoved(Dpid dpid) {
        synchronized (this) {
            Future<?> poll = polls.remove(dpid);
            if (poll != null) {
                poll.cancel(false);
            }
        }
        disconnected(deviceId(dpid));
    }

    @Override
    public void switchChanged(Dpid dpid) {
    }

    @Override
    public void portChanged(Dpid dpid, OFPortStatus status) {
    }

    @Override
    public void receivedRoleReply(Dpid dpid, RoleState requested, RoleState response) {
    }

    final @Nullable OpenFlowSwitch switchOf(DeviceId device) {
        return controller.getSwitch(Dpid.dpid(device.uri()));
    }

    static DeviceId deviceId(Dpid dpid) {
        return DeviceId.deviceId(Dpid.uri(dpid));
    }
}
