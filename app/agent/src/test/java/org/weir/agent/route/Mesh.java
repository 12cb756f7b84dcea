package org.weir.agent.route;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onlab.packet.MacAddress;
import org.onosproject.net.Annotations;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DefaultAnnotations;
import org.onosproject.net.DefaultLink;
import org.onosproject.net.DeviceId;
import org.onosproject.net.FilteredConnectPoint;
import org.onosproject.net.Link;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.intent.Constraint;
import org.onosproject.net.intent.FlowRuleIntent;
import org.onosproject.net.intent.MockIdGenerator;
import org.onosproject.net.intent.PathIntent;
import org.onosproject.net.intent.PointToPointIntent;
import org.onosproject.net.provider.ProviderId;
import org.weir.agent.enforce.Rig;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.Flow;
import org.weir.agent.model.LiveLinks;

/** Numbered switches with point-to-point intents. Port n leads to switch n; each flow has hosts of its own. */
public final class Mesh {

    private static final int HOST_PORTS = 100;

    public final Map<String, Flow> flows = new LinkedHashMap<>();
    final Map<ArcId, Double> capacities = new LinkedHashMap<>();
    private final Map<ArcId, Link> up = new LinkedHashMap<>();
    private LiveLinks links = LiveLinks.NONE;
    private int hosts = HOST_PORTS;

    public Mesh() {
        MockIdGenerator.cleanBind();
    }

    /** Returns a ring of switches with some links across it. */
    public static Mesh random(Random random, int switches) {
        Mesh mesh = new Mesh();
        for (int one = 1; one <= switches; one++) {
            for (int other = one + 1; other <= switches; other++) {
                if (other == one + 1 || other - one == switches - 1 || random.nextInt(5) < 2) {
                    mesh.link(one, other, 10 + 10 * random.nextInt(2));
                }
            }
        }
        return mesh;
    }

    public static DeviceId device(int number) {
        return DeviceId.deviceId("of:" + number);
    }

    public static ConnectPoint port(int device, int port) {
        return new ConnectPoint(device(device), PortNumber.portNumber(port));
    }

    public static ArcId arc(int from, int to) {
        return ArcId.between(port(from, to), port(to, from));
    }

    /** Returns the numbers of the switches on a path from edge to edge. */
    public static List<Integer> switchesOf(List<ArcId> path) {
        return path.stream().skip(1).map(arc -> Integer.valueOf(arc.src().deviceId().uri().getSchemeSpecificPart()))
                .collect(Collectors.toList());
    }

    public Mesh link(int one, int other, double capacity) {
        return link(one, other, capacity, Link.Type.DIRECT, DefaultAnnotations.EMPTY);
    }

    Mesh link(int one, int other, double capacity, Link.Type type, Annotations annotations) {
        for (ArcId arc : List.of(arc(one, other), arc(other, one))) {
            capacities.put(arc, capacity);
            up.put(arc, DefaultLink.builder().providerId(ProviderId.NONE).src(arc.src()).dst(arc.dst()).type(type)
                    .annotations(annotations).build());
        }
        links = new LiveLinks(up.values());
        return this;
    }

    public void cut(int one, int other) {
        up.keySet().removeAll(List.of(arc(one, other), arc(other, one)));
        links = new LiveLinks(up.values());
    }

    public LiveLinks links() {
        return links;
    }

    /** Adds a flow whose intent ONOS has put on these switches. */
    public Flow flow(String id, List<Integer> switches, Constraint... constraints) {
        return flow(id, ++hosts, switches, constraints);
    }

    /** Returns a flow as it is after ONOS has put its intent on other switches. */
    public Flow reroute(Flow flow, Integer... switches) {
        return flow(flow.id(), (int) flow.ingress().port().toLong(), List.of(switches));
    }

    private Flow flow(String id, int host, List<Integer> switches, Constraint... constraints) {
        List<ArcId> path = path(host, switches);
        List<FlowRule> rules = new ArrayList<>();
        for (int hop = 1; hop < path.size(); hop++) {
            ConnectPoint in = path.get(hop - 1).dst();
            rules.add(DefaultFlowRule.builder().fromApp(Rig.INTENTS).forDevice(in.deviceId()).withPriority(100)
                    .withSelector(DefaultTrafficSelector.builder().matchInPort(in.port())
                            .matchEthDst(MacAddress.valueOf(host)).build()).makePermanent()
                    .withTreatment(DefaultTrafficTreatment.builder().setOutput(path.get(hop).src().port()).build())
                    .build());
        }
        ConnectPoint ingress = path.get(0).dst();
        PointToPointIntent intent = PointToPointIntent.builder().appId(Rig.OTHER).constraints(List.of(constraints))
                .filteredIngressPoint(new FilteredConnectPoint(ingress))
                .filteredEgressPoint(new FilteredConnectPoint(path.get(path.size() - 1).src())).build();
        Flow flow = new Flow.Builder().id(id).app("org.example").intentKey(id).ingress(ingress).rule(rules.get(0))
                .path(path).intent(intent).installable(new FlowRuleIntent(Rig.OTHER, intent.key(), rules, List.of(),
                        PathIntent.ProtectionType.PRIMARY, null)).build();
        flows.put(id, flow);
        return flow;
    }

    /** Adds a flow on a shortest path between two different switches, which are drawn from the first so many. */
    public Flow flow(String id, Random random, int switches) {
        int from = 1 + random.nextInt(switches);
        int to = 1 + (from + random.nextInt(switches - 1)) % switches;
        List<ArcId> ends = List.of(ArcId.fromEdge(port(from, 0)), ArcId.toEdge(port(to, 0)));
        return flow(id, switchesOf(new PathSearch(ends, switches, evenCosts()).next()));
    }

    /** Returns a flow's path over other switches. */
    public static List<ArcId> over(Flow flow, Integer... switches) {
        return path((int) flow.ingress().port().toLong(), List.of(switches));
    }

    /** Returns the paths that Weir might give a flow, its intent's among them. */
    public List<List<ArcId>> candidates(Flow flow, int extraHops) {
        return Stream.generate(new PathSearch(flow.path(), extraHops, evenCosts())::next).takeWhile(Objects::nonNull)
                .filter(path -> Candidates.keepsOrder(path, List.of(flow.path()))).collect(Collectors.toList());
    }

    private Map<ArcId, Double> evenCosts() {
        Map<ArcId, Double> costs = new LinkedHashMap<>();
        up.keySet().forEach(arc -> costs.put(arc, 1.0));
        return costs;
    }

    private static List<ArcId> path(int host, List<Integer> switches) {
        List<ArcId> path = new ArrayList<>(List.of(ArcId.fromEdge(port(switches.get(0), host))));
        for (int hop = 1; hop < switches.size(); hop++) {
            path.add(arc(switches.get(hop - 1), switches.get(hop)));
        }
        path.add(ArcId.toEdge(port(switches.get(switches.size() - 1), host)));
        return path;
    }
}
