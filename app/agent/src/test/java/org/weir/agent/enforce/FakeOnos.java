package org.weir.agent.enforce;

import com.google.common.reflect.Reflection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onlab.util.ItemNotFoundException;
import org.onosproject.cluster.NodeId;
import org.onosproject.core.CoreService;
import org.onosproject.mastership.MastershipEvent;
import org.onosproject.mastership.MastershipInfo;
import org.onosproject.mastership.MastershipListener;
import org.onosproject.mastership.MastershipService;
import org.onosproject.net.DefaultDevice;
import org.onosproject.net.Device;
import org.onosproject.net.DeviceId;
import org.onosproject.net.device.DeviceEvent;
import org.onosproject.net.device.DeviceListener;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.driver.DriverService;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.flow.FlowRuleStore;
import org.onosproject.net.group.GroupStore;
import org.onosproject.net.meter.Meter;
import org.onosproject.net.meter.MeterOperations;
import org.onosproject.net.meter.MeterProvider;
import org.onosproject.net.meter.MeterStore;
import org.onosproject.net.provider.ProviderId;
import org.weir.agent.enforce.meter.MeterSetting;

/** One ONOS node and its switches, in memory, and no kinder than the real ones. It is its own lock. */
public final class FakeOnos {

    final FakeRules rules = new FakeRules(this);
    final FakeMeters meters = new FakeMeters(this);
    volatile boolean offersProvider = true;
    volatile boolean offersChannel = true;
    int readings;

    private final Map<DeviceId, FakeSwitch> switches = new LinkedHashMap<>();
    private final Set<DeviceListener> deviceListeners = new CopyOnWriteArraySet<>();
    private final Set<MastershipListener> mastershipListeners = new CopyOnWriteArraySet<>();
    private final Set<SwitchChannel.Listener> channelListeners = new CopyOnWriteArraySet<>();

    /** Returns the services for an enforcer. */
    public EnforcerServices services() {
        SwitchChannel channel = new Channel();
        MeterProvider provider = stub(MeterProvider.class, Map.of("performMeterOperation", action(arguments ->
                ((MeterOperations) arguments[1]).operations().forEach(op -> meters.send(op.meter(), op.type())))));
        return new EnforcerServices.Builder()
                .core(stub(CoreService.class, Map.of("getAppId", id -> Stream.of(Rig.CORE, Rig.INTENTS, Rig.OTHER)
                        .filter(app -> id[0].equals(app.id())).findAny().orElse(null))))
                .devices(stub(DeviceService.class, Map.of(
                        "getDevices", none -> switches.keySet().stream().map(FakeOnos::describe)
                                .collect(Collectors.toList()),
                        "getDevice", arguments -> describe((DeviceId) arguments[0]),
                        "isAvailable", arguments -> device((DeviceId) arguments[0]).online,
                        "addListener", arguments -> deviceListeners.add((DeviceListener) arguments[0]),
                        "removeListener", arguments -> deviceListeners.remove(arguments[0]))))
                .mastership(stub(MastershipService.class, Map.of(
                        "isLocalMaster", arguments -> device((DeviceId) arguments[0]).online
                                && device((DeviceId) arguments[0]).mastered,
                        "getMasterFor", arguments -> device((DeviceId) arguments[0]).online ? new NodeId("a") : null,
                        "addListener", arguments -> mastershipListeners.add((MastershipListener) arguments[0]),
                        "removeListener", arguments -> mastershipListeners.remove(arguments[0]))))
                .drivers(stub(DriverService.class, Map.of("getDriver", none -> {
                    throw new ItemNotFoundException("no driver");
                })))
                .rules(rules)
                .ruleStore(stub(FlowRuleStore.class, Map.of(
                        "removeFlowRule", action(arguments -> rules.evict((FlowRule) arguments[0])))))
                .meters(meters)
                .groupStore(stub(GroupStore.class, Map.of()))
                .meterStore(stub(MeterStore.class, Map.of(
                        "addOrUpdateMeter", arguments -> meters.put((Meter) arguments[0]),
                        "storeMeterFeatures", action(arguments -> meters.featureless = false),
                        "purgeMeter", action(arguments -> meters.purge((Meter) arguments[0])))))
                .meterProvider(() -> offersProvider ? provider : null)
                .channel(() -> offersChannel ? channel : null)
                .build();
    }

    /** Returns the service through which intents install and remove their rules. */
    public FlowRuleService ruleService() {
        return rules;
    }

    /** Connects a new switch, which this node masters. */
    public synchronized FakeSwitch connect(DeviceId id) {
        FakeSwitch device = new FakeSwitch(this, id);
        switches.put(id, device);
        setOnline(device, true);
        return device;
    }

    /** Polls the rules of each switch and then its meters, the order in which a lost rule is refused. */
    public synchronized void poll() {
        pollRules();
        switches.values().forEach(device -> device.receive(() -> meters.poll(device)));
    }

    synchronized void pollRules() {
        switches.values().forEach(device -> device.receive(() -> rules.poll(device)));
    }

    synchronized FakeSwitch device(DeviceId id) {
        return switches.get(id);
    }

    synchronized void setOnline(FakeSwitch device, boolean online) {
        device.online = online;
        if (online) {
            tell(listener -> listener.connected(device.id));
        }
        deviceListeners.forEach(listener ->
                listener.event(new DeviceEvent(DeviceEvent.Type.DEVICE_AVAILABILITY_CHANGED, describe(device.id))));
    }

    synchronized void setMastered(FakeSwitch device, boolean mastered) {
        device.mastered = mastered;
        mastershipListeners.forEach(listener -> listener.event(
                new MastershipEvent(MastershipEvent.Type.MASTER_CHANGED, device.id, new MastershipInfo())));
    }

    int listeners() {
        return deviceListeners.size() + mastershipListeners.size() + channelListeners.size() + rules.listeners.size()
                + meters.listeners.size();
    }

    void tell(Consumer<SwitchChannel.Listener> news) {
        channelListeners.forEach(news);
    }

    private static Device describe(DeviceId id) {
        return new DefaultDevice(ProviderId.NONE, id, Device.Type.SWITCH, "", "", "", "", null);
    }

    private static Function<Object[], Object> action(Consumer<Object[]> action) {
        return arguments -> {
            action.accept(arguments);
            return null;
        };
    }

    /** Implements the named methods of a wide interface. Unlike a mock, it keeps no record of calls. */
    private <T> T stub(Class<T> type, Map<String, Function<Object[], Object>> methods) {
        return Reflection.newProxy(type, (proxy, method, arguments) -> {
            if (!methods.containsKey(method.getName())) {
                throw new UnsupportedOperationException(method.toString());
            }
            synchronized (this) {
                return methods.get(method.getName()).apply(arguments);
            }
        });
    }

    private final class Channel implements SwitchChannel {
        @Override
        public boolean isMaster(DeviceId id) {
            return device(id).online && device(id).mastered && device(id).takesWrites;
        }

        @Override
        public OptionalLong maxMeters(DeviceId id) {
            return device(id).online ? OptionalLong.of(device(id).maxMeters) : OptionalLong.empty();
        }

        @Override
        public CompletableFuture<Map<Long, MeterSetting>> readMeters(DeviceId id) {
            synchronized (FakeOnos.this) {
                readings++;
                CompletableFuture<Map<Long, MeterSetting>> answer = new CompletableFuture<>();
                device(id).receive(() -> answer.complete(new HashMap<>(device(id).meters)));
                return answer;
            }
        }

        @Override
        public void addListener(Listener listener) {
            channelListeners.add(listener);
        }

        @Override
        public void removeListener(Listener listener) {
            channelListeners.remove(listener);
        }
    }
}
