package org.weir.agent.enforce;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onlab.packet.MacAddress;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.DefaultApplicationId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.meter.DefaultMeterRequest;
import org.onosproject.net.meter.Meter;
import org.weir.agent.enforce.meter.MeterSetting;
import org.weir.agent.enforce.rule.Rules;
import org.weir.agent.model.Flow;
import org.weir.agent.model.Limit;
import org.weir.agent.model.MeterState;
import org.weir.agent.model.Settings;
import org.weir.agent.model.SwitchReport;

/** The enforcer's parts on one fake switch, run on the test's thread by a clock that the test moves. */
public final class Rig {

    public static final ApplicationId CORE = new DefaultApplicationId(1, "org.onosproject.core");
    public static final ApplicationId WEIR = new DefaultApplicationId(7, "org.weir.app");
    public static final ApplicationId INTENTS = new DefaultApplicationId(8, "org.onosproject.net.intent");
    public static final ApplicationId OTHER = new DefaultApplicationId(9, "other");
    public static final DeviceId DEVICE = DeviceId.deviceId("of:0000000000000001");
    static final long AUDIT = 30_000;

    final FakeOnos onos = new FakeOnos();
    final FakeSwitch device = onos.connect(DEVICE);
    final EnforcerServices services = onos.services();
    volatile Map<String, Flow> flows = Map.of();
    Settings settings = Settings.DEFAULTS;
    /** While set, calls to the meter store do not return. */
    boolean storeStalled;
    int changes;

    private final Queue<Runnable> storeCalls = new ArrayDeque<>();
    private SwitchAccess access;
    private Inbox inbox;
    private Reconciler reconciler;
    private Subscriptions subscriptions;
    private long now;

    Rig() {
        device.logging = true;
        start();
    }

    /** Starts a new enforcer in place of the last, which leaves everything as it is. */
    void start() {
        stop();
        long origin = now;
        access = new SwitchAccess(services, WEIR);
        inbox = new Inbox(() -> now - origin, () -> { });
        reconciler = new Reconciler(access, inbox, id -> flows, () -> settings, storeCalls::add, () -> changes++);
        subscriptions = new Subscriptions(access, inbox, reconciler);
        subscriptions.open();
    }

    void stop() {
        if (subscriptions != null) {
            subscriptions.close();
        }
        storeCalls.clear();
    }

    /** Stops the enforcer, and removes all that it left. */
    void removeAll() {
        stop();
        access.provider = services.meterProvider().get();
        new Removal(access, reconciler.lastFlows(), reconciler.hopsToSpare()).run();
    }

    /** Runs the passes that fall due in so many milliseconds, without any poll by ONOS. */
    void run(long millis) {
        long end = now + millis;
        int passes = 0;
        while (true) {
            subscriptions.followServices();
            long next = reconciler.pass() + now - inbox.now();
            while (!storeStalled && !storeCalls.isEmpty()) {
                storeCalls.remove().run();
            }
            if (!inbox.isEmpty() || next <= now) {
                assertThat(++passes).as("passes without a pause").isLessThan(1_000);
            } else if (next <= end) {
                now = next;
                passes = 0;
            } else {
                now = end;
                return;
            }
        }
    }

    /** Runs with a poll of rules and meters every five seconds. */
    void runPolled(long millis) {
        for (long done = 0; done < millis; done += 5_000) {
            run(5_000);
            onos.poll();
        }
        run(500);
    }

    public static TrafficSelector.Builder to(int host) {
        return DefaultTrafficSelector.builder().matchInPort(PortNumber.portNumber(1))
                .matchEthDst(MacAddress.valueOf(host));
    }

    public static FlowRule rule(ApplicationId app, TrafficSelector.Builder selector, int priority, int output) {
        return DefaultFlowRule.builder().fromApp(app).forDevice(DEVICE).withPriority(priority).makePermanent()
                .withSelector(selector.build())
                .withTreatment(DefaultTrafficTreatment.builder().setOutput(PortNumber.portNumber(output)).build())
                .build();
    }

    /** Returns one of ONOS's own rules, which send a kind of packet to the controller. */
    public static FlowRule punt(short ethType) {
        return DefaultFlowRule.builder().fromApp(CORE).forDevice(DEVICE).withPriority(40_000).makePermanent()
                .withSelector(DefaultTrafficSelector.builder().matchEthType(ethType).build())
                .withTreatment(DefaultTrafficTreatment.builder().punt().wipeDeferred().build()).build();
    }

    /** Installs an intent whose flow is named by a number, that of the host that it leads to. */
    void install(int flow) {
        install(flow, rule(INTENTS, to(flow), 100, 2));
    }

    void install(int flow, FlowRule rule) {
        onos.rules.applyFlowRules(rule);
        catalog(flow, rule);
    }

    void withdraw(int flow) {
        onos.rules.removeFlowRules(ruleOf(flow));
        catalog(flow, null);
    }

    void catalog(int flow, FlowRule rule) {
        Map<String, Flow> next = new HashMap<>(flows);
        next.compute("f" + flow, (id, old) -> rule == null ? null : new Flow.Builder().id(id).app("test").intentKey(id)
                .ingress(new ConnectPoint(DEVICE, PortNumber.portNumber(1))).rule(rule).build());
        flows = next;
        inbox.execute(() -> reconciler.check(DEVICE));
    }

    FlowRule ruleOf(int flow) {
        return flows.get("f" + flow).rule();
    }

    /** Wants the first rate for flow 1, the second for flow 2, and so on; 0 for none. */
    CompletableFuture<Void> want(double... rates) {
        List<Limit> limits = new ArrayList<>();
        for (int i = 0; i < rates.length; i++) {
            if (rates[i] > 0) {
                limits.add(Limit.of("f" + (i + 1), rates[i]));
            }
        }
        return want(limits);
    }

    CompletableFuture<Void> want(List<Limit> limits) {
        CompletableFuture<Void> issued = new CompletableFuture<>();
        inbox.execute(() -> reconciler.want(Map.of(DEVICE, limits), issued));
        return issued;
    }

    /** Installs a flow for each rate, and runs until ONOS has polled their meters. */
    void limit(double... rates) {
        for (int flow = 1; flow <= rates.length; flow++) {
            install(flow);
        }
        want(rates);
        runPolled(15_000);
        device.log.clear();
    }

    void configure(Settings next) {
        settings = next;
        inbox.execute(reconciler::settingsChanged);
    }

    Meter addForeignMeter() {
        return addForeignMeter(1);
    }

    Meter addForeignMeter(int bands) {
        return onos.meters.submit(DefaultMeterRequest.builder().forDevice(DEVICE).fromApp(OTHER)
                .withBands(IntStream.range(0, bands).mapToObj(band -> new MeterSetting(1 + band, 1).bands().get(0))
                        .collect(Collectors.toList())).add());
    }

    /** Returns Weir's rule for a flow, as the switch has it. */
    FlowRule copyOf(int flow) {
        FlowRule original = ruleOf(flow);
        return device.rules.values().stream()
                .filter(rule -> rule.appId() == WEIR.id() && Rules.isJustAbove(rule, original))
                .findAny().orElse(null);
    }

    long meterOf(int flow) {
        return copyOf(flow) == null ? Rules.NO_METER : Rules.meterOf(copyOf(flow));
    }

    /** Returns the rate to which the switch holds a flow, or 0. */
    double held(int flow) {
        return device.meters.getOrDefault(meterOf(flow), MeterSetting.OTHER).limit();
    }

    long ownRules() {
        return device.rules.values().stream().filter(rule -> rule.appId() == WEIR.id()).count();
    }

    Map<DeviceId, SwitchReport> reports() {
        return reconciler.reports();
    }

    Map<Long, String> flowsByMeter() {
        return reconciler.flowsByMeter(DEVICE);
    }

    /** Returns the rates that ONOS shows. */
    List<Double> storedLimits() {
        return onos.meters.getAllMeters().stream().map(meter -> MeterSetting.of(meter).limit())
                .collect(Collectors.toList());
    }

    List<String> warnings() {
        return reconciler.warnings();
    }

    SwitchReport report() {
        return reports().get(DEVICE);
    }

    MeterState state(int flow) {
        return report().meters().get("f" + flow);
    }

    long sent(String what) {
        return device.log.stream().filter(line -> line.startsWith(what)).count();
    }
}
