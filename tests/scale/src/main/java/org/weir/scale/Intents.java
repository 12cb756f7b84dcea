package org.weir.scale;

import static org.weir.scale.Stubs.stub;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.onlab.packet.MacAddress;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.DefaultApplicationId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DefaultPort;
import org.onosproject.net.FilteredConnectPoint;
import org.onosproject.net.Link;
import org.onosproject.net.Port;
import org.onosproject.net.config.NetworkConfigService;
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
import org.onosproject.net.link.LinkService;
import org.weir.agent.observe.NetworkServices;

/** Intents between random hosts of a fat tree, their rules and their traffic, behind ONOS's services. */
final class Intents {

    private static final ApplicationId APP = new DefaultApplicationId(1, "org.example.tenant");
    private static final long PORT_MBPS = 10_000;
    private static final double BYTES_PER_MBIT = 125_000;

    private final FatTree tree;
    private final FlowRuleService switches;
    private final double fairShare;
    private final Random random = new Random(1);
    private final List<Installed> installed = new ArrayList<>();
    private final Map<Key, Installed> byKey = new HashMap<>();
    private final Set<IntentListener> intentListeners = new HashSet<>();
    private final Set<FlowRuleListener> pollListeners = new HashSet<>();
    private long created;

    Intents(FatTree tree, FlowRuleService switches, int count) {
        this.tree = tree;
        this.switches = switches;
        this.fairShare = (double) PORT_MBPS * FatTree.HOSTS / count;
        for (int i = 0; i < count; i++) {
            installed.add(install());
        }
    }

    NetworkServices services() {
        return new NetworkServices.Builder()
                .intents(stub(IntentService.class, Map.of(
                        "getIntents", none -> Lists.transform(installed, one -> one.intent),
                        "getIntent", key -> find(key[0]).map(one -> (Object) one.intent).orElse(null),
                        "getIntentState", key -> IntentState.INSTALLED,
                        "getInstallableIntents", key -> List.of(find(key[0]).orElseThrow().compiled),
                        "addListener", listener -> intentListeners.add((IntentListener) listener[0]),
                        "removeListener", listener -> intentListeners.remove(listener[0]))))
                .rules(stub(FlowRuleService.class, Map.of(
                        "addListener", listener -> pollListeners.add((FlowRuleListener) listener[0]),
                        "removeListener", listener -> pollListeners.remove(listener[0]))))
                .devices(stub(DeviceService.class, Map.of("getPort", point -> new DefaultPort(null,
                        ((ConnectPoint) point[0]).port(), true, Port.Type.FIBER, PORT_MBPS))))
                .links(stub(LinkService.class, Map.of("getActiveLinks", none -> tree.links())))
                .hosts(stub(HostService.class, Map.of("getHosts", none -> Set.of(), "getHostsByMac", mac -> Set.of())))
                .groups(stub(GroupService.class, Map.of()))
                .config(stub(NetworkConfigService.class, Map.of("getSubjects", kinds -> Set.of())))
                .build();
    }

    /** Withdraws this many intents, and installs as many new ones. */
    void replace(int count) {
        for (int i = 0; i < count; i++) {
            Installed gone = installed.set(random.nextInt(installed.size()), install());
            byKey.remove(gone.intent.key());
            switches.removeFlowRules(gone.compiled.flowRules().toArray(new FlowRule[0]));
            post(new IntentEvent(IntentEvent.Type.WITHDRAWN, gone.intent));
        }
    }

    /** Reports what each ingress rule has counted after this many more seconds. Each rate wavers by up to 2%. */
    void poll(long seconds) {
        for (Installed one : installed) {
            one.seconds += seconds;
            one.bytes += Math.round(one.mbps * (0.98 + 0.04 * random.nextDouble()) * BYTES_PER_MBIT * (double) seconds);
            FlowRuleEvent event = new FlowRuleEvent(FlowRuleEvent.Type.RULE_UPDATED, new DefaultFlowEntry(
                    one.compiled.flowRules().iterator().next(), FlowEntry.FlowEntryState.ADDED, one.seconds, 0,
                    one.bytes));
            pollListeners.forEach(listener -> listener.event(event));
        }
    }

    private Optional<Installed> find(Object key) {
        return Optional.ofNullable(byKey.get(key));
    }

    private Installed install() {
        int source = random.nextInt(FatTree.HOSTS);
        int destination = (source + 1 + random.nextInt(FatTree.HOSTS - 1)) % FatTree.HOSTS;
        Key key = Key.of("intent-" + ++created, APP);
        TrafficSelector selector = DefaultTrafficSelector.builder().matchEthSrc(MacAddress.valueOf(created))
                .matchEthDst(MacAddress.valueOf(destination)).build();
        List<Link> route = tree.route(source, destination, random);
        List<FlowRule> rules = new ArrayList<>();
        ConnectPoint in = FatTree.hostPort(source);
        for (Link link : route) {
            rules.add(rule(selector, in, link.src()));
            in = link.dst();
        }
        rules.add(rule(selector, in, FatTree.hostPort(destination)));
        Intent intent = PointToPointIntent.builder().appId(APP).key(key).selector(selector)
                .filteredIngressPoint(new FilteredConnectPoint(FatTree.hostPort(source)))
                .filteredEgressPoint(new FilteredConnectPoint(FatTree.hostPort(destination))).build();
        // Half of the flows want less than an equal share of a host link, and half want more.
        Installed one = new Installed(intent, new FlowRuleIntent(APP, key, rules, List.copyOf(route),
                PathIntent.ProtectionType.PRIMARY, null), fairShare * Math.exp(random.nextGaussian()));
        byKey.put(key, one);
        switches.applyFlowRules(rules.toArray(new FlowRule[0]));
        post(new IntentEvent(IntentEvent.Type.INSTALLED, intent));
        return one;
    }

    private void post(IntentEvent event) {
        intentListeners.forEach(listener -> listener.event(event));
    }

    private static FlowRule rule(TrafficSelector selector, ConnectPoint in, ConnectPoint out) {
        return DefaultFlowRule.builder().forDevice(in.deviceId()).fromApp(APP).withPriority(100).makePermanent()
                .withSelector(DefaultTrafficSelector.builder(selector).matchInPort(in.port()).build())
                .withTreatment(DefaultTrafficTreatment.builder().setOutput(out.port()).build()).build();
    }

    private static final class Installed {

        private final Intent intent;
        private final FlowRuleIntent compiled;
        private final double mbps;
        private long seconds;
        private long bytes;

        Installed(Intent intent, FlowRuleIntent compiled, double mbps) {
            this.intent = intent;
            this.compiled = compiled;
            this.mbps = mbps;
        }
    }
}
