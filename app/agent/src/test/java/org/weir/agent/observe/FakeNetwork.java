package org.weir.agent.observe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;
import static org.onosproject.net.ConnectPoint.deviceConnectPoint;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Joiner;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ScheduledExecutorService;
import java.util.stream.Collectors;
import org.mockito.ArgumentCaptor;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.DefaultApplicationId;
import org.onosproject.event.Event;
import org.onosproject.event.EventListener;
import org.onosproject.event.ListenerService;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DefaultDevice;
import org.onosproject.net.DefaultLink;
import org.onosproject.net.DefaultPort;
import org.onosproject.net.Device;
import org.onosproject.net.DeviceId;
import org.onosproject.net.FilteredConnectPoint;
import org.onosproject.net.Link;
import org.onosproject.net.LinkKey;
import org.onosproject.net.NetworkResource;
import org.onosproject.net.Port;
import org.onosproject.net.PortNumber;
import org.onosproject.net.config.Config;
import org.onosproject.net.config.NetworkConfigEvent;
import org.onosproject.net.config.NetworkConfigListener;
import org.onosproject.net.config.NetworkConfigService;
import org.onosproject.net.config.basics.BandwidthCapacity;
import org.onosproject.net.config.basics.BasicLinkConfig;
import org.onosproject.net.device.DefaultPortStatistics;
import org.onosproject.net.device.DeviceEvent;
import org.onosproject.net.device.DeviceListener;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.flow.DefaultFlowEntry;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleEvent;
import org.onosproject.net.flow.FlowRuleListener;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.group.GroupService;
import org.onosproject.net.host.HostService;
import org.onosproject.net.intent.FlowRuleIntent;
import org.onosproject.net.intent.Intent;
import org.onosproject.net.intent.IntentEvent;
import org.onosproject.net.intent.IntentListener;
import org.onosproject.net.intent.IntentService;
import org.onosproject.net.intent.IntentState;
import org.onosproject.net.intent.Key;
import org.onosproject.net.intent.PathIntent;
import org.onosproject.net.intent.PointToPointIntent;
import org.onosproject.net.link.LinkEvent;
import org.onosproject.net.link.LinkListener;
import org.onosproject.net.link.LinkService;
import org.onosproject.net.provider.ProviderId;
import org.weir.agent.model.Arc;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.Observation;

/** ONOS's view of a network, as mocks that a test changes and that tell the observer of each change. */
final class FakeNetwork {

    static final ApplicationId APP = new DefaultApplicationId(1, "org.example");
    static final ApplicationId WEIR = new DefaultApplicationId(2, "org.weir.app");
    private static final ProviderId PROVIDER = new ProviderId("of", "test");

    final Set<ConnectPoint> deadPorts = new HashSet<>();
    final NetworkServices services = new NetworkServices.Builder().intents(mock(IntentService.class))
            .rules(mock(FlowRuleService.class)).groups(mock(GroupService.class)).devices(mock(DeviceService.class))
            .links(mock(LinkService.class)).hosts(mock(HostService.class)).config(mock(NetworkConfigService.class))
            .deadPorts(() -> Set.copyOf(deadPorts)).build();
    final List<Set<DeviceId>> changes = new ArrayList<>();
    final Clock clock = mock(Clock.class);
    /** It never runs anything, so events are taken in by the next observation. */
    final ScheduledExecutorService executor = mock(ScheduledExecutorService.class);
    final Observer observer = new Observer(services, WEIR, executor, clock);
    private final Set<Link> links = new LinkedHashSet<>();

    FakeNetwork() {
        when(services.links().getActiveLinks()).thenReturn(links);
        when(services.devices().isAvailable(any())).thenReturn(true);
        observer.start(changes::add);
    }

    static ConnectPoint port(String text) {
        return deviceConnectPoint("of:" + text);
    }

    static Link link(String src, String dst) {
        return DefaultLink.builder().providerId(PROVIDER).type(Link.Type.DIRECT).src(port(src)).dst(port(dst)).build();
    }

    static FlowRule rule(String inPort, long... outputs) {
        TrafficTreatment.Builder treatment = DefaultTrafficTreatment.builder();
        Arrays.stream(outputs).forEach(output -> treatment.setOutput(PortNumber.portNumber(output)));
        return rule(inPort, DefaultTrafficSelector.builder(), treatment.build());
    }

    static FlowRule rule(String inPort, TrafficSelector.Builder selector, TrafficTreatment treatment) {
        return DefaultFlowRule.builder().forDevice(port(inPort).deviceId()).fromApp(APP).withPriority(100)
                .withSelector(selector.matchInPort(port(inPort).port()).build()).withTreatment(treatment)
                .makePermanent().build();
    }

    static FlowRuleIntent compiled(List<NetworkResource> resources, FlowRule... rules) {
        return new FlowRuleIntent(APP, null, List.of(rules), resources, PathIntent.ProtectionType.PRIMARY, null);
    }

    Observation observe() {
        return observer.observe(Map.of(), Map.of());
    }

    List<String> paths() {
        return observe().flows().stream().map(flow -> Joiner.on(' ').join(flow.path()).replace("of:", ""))
                .collect(Collectors.toList());
    }

    Arc arc(ArcId id) {
        return observe().arcs().stream().filter(arc -> arc.id().equals(id)).findFirst().orElseThrow();
    }

    Intent install(String key, Intent... installables) {
        return install(PointToPointIntent.builder().appId(APP).key(Key.of(key, APP))
                .filteredIngressPoint(new FilteredConnectPoint(port("0/1")))
                .filteredEgressPoint(new FilteredConnectPoint(port("0/2"))).build(), installables);
    }

    Intent install(Intent intent, Intent... installables) {
        when(services.intents().getIntent(intent.key())).thenReturn(intent);
        when(services.intents().getInstallableIntents(intent.key())).thenReturn(List.of(installables));
        setState(intent, IntentState.INSTALLED);
        return intent;
    }

    void setState(Intent intent, IntentState state) {
        when(services.intents().getIntentState(intent.key())).thenReturn(state);
        post(services.intents(), IntentListener.class, new IntentEvent(IntentEvent.Type.INSTALL_REQ, intent));
    }

    void setLink(Link link, boolean up) {
        links.remove(link);
        if (up) {
            links.add(link);
        }
        post(services.links(), LinkListener.class,
                new LinkEvent(up ? LinkEvent.Type.LINK_ADDED : LinkEvent.Type.LINK_REMOVED, link));
    }

    void setPort(String point, boolean up, long speed) {
        Port port = new DefaultPort(device(point), port(point).port(), up, Port.Type.COPPER, speed);
        when(services.devices().getDevice(port(point).deviceId())).thenReturn(device(point));
        when(services.devices().getPort(port(point))).thenReturn(port);
        when(services.devices().getPort(port(point).deviceId(), port(point).port())).thenReturn(port);
        post(services.devices(), DeviceListener.class,
                new DeviceEvent(DeviceEvent.Type.PORT_UPDATED, device(point), port));
    }

    void configurePort(String point, String json) {
        configure(port(point), ConnectPoint.class, new BandwidthCapacity(), BandwidthCapacity.class, json);
    }

    void configureLink(String src, String dst, String json) {
        configure(LinkKey.linkKey(port(src), port(dst)), LinkKey.class, new BasicLinkConfig(), BasicLinkConfig.class,
                json);
    }

    void pollPort(String point, long seconds, long bytesSent, long txErrors) {
        when(clock.millis()).thenReturn(seconds * 1000);
        when(services.devices().getPortStatistics(port(point).deviceId())).thenReturn(List.of(DefaultPortStatistics
                .builder().setDeviceId(port(point).deviceId()).setPort(port(point).port()).setDurationSec(seconds)
                .setBytesSent(bytesSent).setPacketsTxErrors(txErrors).setPacketsTxDropped(bytesSent).build()));
        post(services.devices(), DeviceListener.class,
                new DeviceEvent(DeviceEvent.Type.PORT_STATS_UPDATED, device(point)));
    }

    void pollRule(FlowRule rule, long seconds, long age, long bytes) {
        when(clock.millis()).thenReturn(seconds * 1000);
        post(services.rules(), FlowRuleListener.class, new FlowRuleEvent(FlowRuleEvent.Type.RULE_UPDATED,
                new DefaultFlowEntry(rule, FlowEntry.FlowEntryState.ADDED, age, 0, bytes)));
    }

    <E extends Event<?, ?>, L extends EventListener<E>> void post(ListenerService<E, L> service, Class<L> type,
                                                                  E event) {
        ArgumentCaptor<L> listener = ArgumentCaptor.forClass(type);
        verify(service).addListener(listener.capture());
        listener.getValue().event(event);
    }

    private <S, C extends Config<S>> void configure(S subject, Class<S> kind, C config, Class<C> type, String json) {
        ObjectMapper mapper = new ObjectMapper();
        config.init(subject, "key", assertDoesNotThrow(() -> mapper.readTree(json.replace('\'', '"'))), mapper, null);
        assertThat(config.isValid()).as("ONOS takes " + json).isTrue();
        Set<S> subjects = new HashSet<>(services.config().getSubjects(kind, type));
        subjects.add(subject);
        when(services.config().getSubjects(kind, type)).thenReturn(subjects);
        when(services.config().getConfig(subject, type)).thenReturn(config);
        post(services.config(), NetworkConfigListener.class,
                new NetworkConfigEvent(NetworkConfigEvent.Type.CONFIG_ADDED, subject, type));
    }

    private static Device device(String point) {
        return new DefaultDevice(PROVIDER, port(point).deviceId(), Device.Type.SWITCH, "", "", "", "", null);
    }
}
