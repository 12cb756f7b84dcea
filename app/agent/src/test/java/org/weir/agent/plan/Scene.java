package org.weir.agent.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.onlab.packet.IpPrefix;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficSelector;
import org.weir.agent.allocate.Allocation;
import org.weir.agent.allocate.ArcUse;
import org.weir.agent.allocate.Share;
import org.weir.agent.estimate.Estimate;
import org.weir.agent.estimate.Estimator;
import org.weir.agent.estimate.StoredEstimate;
import org.weir.agent.index.NetworkIndex;
import org.weir.agent.model.Arc;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.Endpoint;
import org.weir.agent.model.Flow;
import org.weir.agent.model.MeterSample;
import org.weir.agent.model.MeterState;
import org.weir.agent.model.Observation;
import org.weir.agent.model.Sample;
import org.weir.agent.model.Settings;
import org.weir.agent.model.SkippedIntent;
import org.weir.agent.model.SwitchReport;
import org.weir.agent.model.Traffic;
import org.weir.agent.policy.Policy;
import org.weir.api.ArcInfo.CapacitySource;
import org.weir.solver.SolveOptions;
import org.weir.solver.Solver;

/** Switches in a row, on which cycles run with the real solver. Each flow has hosts of its own, on 1 Gbit/s links. */
public final class Scene {
    public final Map<ArcId, Arc> arcs = new LinkedHashMap<>();
    public final Map<String, Flow> flows = new LinkedHashMap<>();
    public final Map<String, Traffic> offered = new HashMap<>();
    public final Map<String, MeterState> meters = new HashMap<>();
    public final Map<DeviceId, SwitchReport> switches = new HashMap<>();
    public final List<SkippedIntent> skipped = new ArrayList<>();
    public Policy policy = Policy.none();
    public Settings settings = Settings.DEFAULTS;
    public Allocation allocation = Allocation.NONE;
    public Estimate estimate = Estimate.from(StoredEstimate.none());
    public final List<Sample> samples = new ArrayList<>();
    public long now = 1_000_000;

    private int hosts;

    /** Link i runs from switch i to switch i + 1. */
    public Scene(double... capacities) {
        for (int link = 0; link < capacities.length; link++) {
            addArc(link(link), capacities[link]);
        }
        for (int number = 0; number <= capacities.length; number++) {
            switches.put(device(number), new SwitchReport.Builder().meterRoom(1169).build());
        }
    }

    public static DeviceId device(int number) {
        return DeviceId.deviceId("of:" + number);
    }

    public static ArcId link(int number) {
        return ArcId.between(port(number, 1), port(number + 1, 2));
    }

    private static ConnectPoint port(int device, int port) {
        return new ConnectPoint(device(device), PortNumber.portNumber(port));
    }

    public static FlowRule rule(TrafficSelector selector) {
        return DefaultFlowRule.builder().forDevice(device(0)).withSelector(selector).withPriority(100)
                .withCookie(1).makePermanent().build();
    }

    /** Reads JSON written with single quotes. */
    public static Policy policy(String json) {
        return Policy.parse(json.replace('\'', '"'));
    }

    public Scene classes(String classes) {
        policy = policy("{'classes': [" + classes + "]}");
        return this;
    }

    public Scene firstLink(String risk) {
        policy = policy("{'links': {'" + link(0) + "': " + risk + "}}");
        return this;
    }

    public Scene set(UnaryOperator<Settings.Builder> change) {
        settings = change.apply(new Settings.Builder().from(settings)).build();
        return this;
    }

    public Scene fixedShares() {
        return set(builder -> builder.followDemand(false));
    }

    public void changeArc(ArcId id, UnaryOperator<Arc.Builder> change) {
        arcs.put(id, change.apply(new Arc.Builder().from(arcs.get(id))).build());
    }

    /** Adds flows over the first link. */
    public Scene flows(String... ids) {
        for (String id : ids) {
            flow(id, 0, 1);
        }
        return this;
    }

    /** Adds a flow, whose id is also its intent's key. The nth comes from 10.0.0.n and goes to 10.0.8.n. */
    public Scene flow(String id, int from, int to) {
        List<ArcId> path = path(from, to);
        flows.put(id, new Flow.Builder().id(id).app("org.example").intentKey(id).ingress(path.get(0).dst())
                .rule(rule(DefaultTrafficSelector.emptySelector())).path(path)
                .source(host(0x0a000000 + hosts)).destination(host(0x0a000800 + hosts)).build());
        return this;
    }

    /** Returns a path between two new hosts. */
    public List<ArcId> path(int from, int to) {
        hosts++;
        List<ArcId> path = new ArrayList<>();
        path.add(addArc(ArcId.fromEdge(port(from, 10 + hosts)), 1000));
        for (int link = from; link < to; link++) {
            path.add(link(link));
        }
        path.add(addArc(ArcId.toEdge(port(to, 10 + hosts)), 1000));
        return path;
    }

    private static Endpoint host(int address) {
        return new Endpoint.Builder().addPrefixes(IpPrefix.valueOf(address, 32)).build();
    }

    private ArcId addArc(ArcId id, double capacity) {
        arcs.put(id, new Arc.Builder().id(id).capacity(capacity).capacitySource(CapacitySource.LINK_CONFIG).build());
        return id;
    }

    /** Makes a flow's counters show a rate. */
    public Scene sends(String id, double rate) {
        offered.put(id, Traffic.of(rate, now, 5000));
        return this;
    }

    /** Starts the estimate afresh, from a sample of each flow's meter in turn. Above 100, a flow wants any rate. */
    public Scene offers(double... rates) {
        estimate = Estimate.from(StoredEstimate.none());
        Iterator<Flow> each = flows.values().iterator();
        for (double rate : rates) {
            Flow flow = each.next();
            samples.add(new Sample.Builder().device(flow.device()).endMillis(now).spanMillis(200)
                    .putMeters(flow.id(), MeterSample.of(rate, Math.max(0, rate - 100), 100, 200)).build());
        }
        return this;
    }

    public Map<DeviceId, SwitchReport> reports() {
        Map<DeviceId, SwitchReport> reports = new HashMap<>();
        switches.forEach((id, report) ->
                reports.put(id, new SwitchReport.Builder().from(report).meters(meters).build()));
        return reports;
    }

    public Plan plan() {
        Observation.Builder observation = new Observation.Builder().timeMillis(now).arcs(arcs.values())
                .flows(flows.values()).skipped(skipped).switches(reports());
        flows.keySet().forEach(id -> observation.addOffered(offered.getOrDefault(id, Traffic.UNKNOWN)));
        NetworkIndex network = estimate.network().next(observation.build(), policy);
        return Plan.of(Estimator.estimate(estimate, network, samples, settings), allocation.asLastShares(), settings);
    }

    /** Runs a cycle that changes no meter. */
    public Allocation dryCycle() {
        Plan plan = plan();
        allocation = Allocation.of(plan, Solver.newton().solve(plan.problem, SolveOptions.defaults(),
                allocation.solution().warmStart()));
        estimate = plan.estimate;
        samples.clear();
        return allocation;
    }

    /** Takes in samples between cycles, and tells whether the limits still fit. */
    public boolean absorb(List<Sample> later) {
        estimate = Estimator.absorb(estimate, later);
        return allocation.fits(estimate);
    }

    /** Runs a cycle and sets the meters. */
    public Scene cycle() {
        dryCycle();
        meters.values().removeIf(meter -> meter.phase() != MeterState.Phase.BLOCKED);
        allocation.limits().values().forEach(limits -> limits.forEach(limit -> meters.put(limit.flowId(),
                new MeterState.Builder().phase(MeterState.Phase.METERED).limit(limit.rate()).build())));
        return this;
    }

    public Share share(String id) {
        return allocation.share(id).orElseThrow();
    }

    public double limit(String id) {
        return share(id).limit();
    }

    public ArcUse use(ArcId id) {
        return allocation.arcs().stream().filter(use -> use.id().equals(id)).findAny().orElseThrow();
    }
}
