package org.weir.agent.enforce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import com.google.common.collect.Maps;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.onosproject.cluster.NodeId;
import org.onosproject.core.GroupId;
import org.onosproject.mastership.MastershipServiceAdapter;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.instructions.Instructions.OutputInstruction;
import org.onosproject.net.group.DefaultGroup;
import org.onosproject.net.group.Group;
import org.onosproject.net.group.GroupDescription;
import org.onosproject.net.group.GroupService;
import org.onosproject.net.intent.FlowRuleIntent;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.Flow;
import org.weir.agent.model.FlowCatalog;
import org.weir.agent.model.Limit;
import org.weir.agent.model.LiveLinks;
import org.weir.agent.model.Route;
import org.weir.agent.model.RouteProgress;
import org.weir.agent.model.Settings;
import org.weir.agent.route.Mesh;

/** Two nodes' enforcers on fake switches with one flow. The first node masters the even switches. */
final class RouteRig implements FlowCatalog {

    final FakeOnos onos = new FakeOnos();
    final List<FakeSwitch> switches = new ArrayList<>();
    final Mesh mesh;
    final List<Group> groups = new ArrayList<>();
    Flow flow;
    /** While set, the nodes do not hear each other. */
    boolean messagesLost;

    private final Node[] nodes = new Node[2];
    private final Queue<Runnable> storeCalls = new ArrayDeque<>();
    private Map<String, Flow> flows;
    private Map<DeviceId, List<Limit>> limits = Map.of();
    private long now;
    private long serial;

    RouteRig(Mesh mesh, int size, Flow flow) {
        this.mesh = mesh;
        this.flow = flow;
        flows = Map.of(flow.id(), flow);
        for (int number = 1; number <= size; number++) {
            switches.add(onos.connect(Mesh.device(number)));
        }
        ((FlowRuleIntent) flow.installable()).flowRules().forEach(onos.rules::applyFlowRules);
        nodes[0] = new Node(0);
        nodes[1] = new Node(1);
        want(flow.path());
        run(1_000);
        onos.poll();
    }

    @Override
    public Map<String, Flow> enteringAt(DeviceId device) {
        return device.equals(flow.device()) ? flows : Map.of();
    }

    @Override
    public LiveLinks links() {
        return mesh.links();
    }

    FakeSwitch device(int number) {
        return switches.get(number - 1);
    }

    /** Does what the leader does when it chooses a path. */
    void want(List<ArcId> path) {
        wantRoute(path.equals(flow.path()) ? null : route().addPaths(path).build());
    }

    /** Does what the leader does when it splits the flow, and then what ONOS's poll of groups does. */
    void split(List<ArcId> one, List<ArcId> other) {
        wantRoute(route().paths(List.of(one, other)).addBuckets(0, 1).addShares(0.5, 0.5).build());
        run(100);
        tell(reconciler -> reconciler.at(flow.device(), target -> target.routes.groupsChanged(true)));
    }

    private Route.Builder route() {
        return new Route.Builder().serial(++serial).replaced(flow.path()).intentId(flow.intent().id().fingerprint())
                .gain(1).rateBefore(1).rateAfter(5);
    }

    private void wantRoute(Route route) {
        limits = Map.of(flow.device(), List.of(new Limit.Builder().flowId(flow.id()).rate(5).route(route).build()));
        tell(reconciler -> reconciler.want(limits, new CompletableFuture<>()));
    }

    /** Does what ONOS does when it puts the intent on other switches. */
    void reroute(Integer... over) {
        Collection<FlowRule> old = ((FlowRuleIntent) flow.installable()).flowRules();
        flow = mesh.reroute(flow, over);
        Collection<FlowRule> next = ((FlowRuleIntent) flow.installable()).flowRules();
        next.forEach(onos.rules::applyFlowRules);
        old.stream().filter(rule -> !next.contains(rule)).forEach(onos.rules::removeFlowRules);
        flows = Map.of(flow.id(), flow);
        tell(reconciler -> reconciler.routes.networkChanged());
    }

    boolean holdsRoutes() {
        return nodes[0].reconciler.holdsRoutes() || nodes[1].reconciler.holdsRoutes();
    }

    /** Returns a group service for one switch, which takes each group at once. */
    private GroupService groupService() {
        GroupService service = mock(GroupService.class);
        when(service.getGroups(any(), any())).then(call ->
                flow.device().equals(call.getArgument(0)) ? List.copyOf(groups) : List.of());
        doAnswer(call -> {
            DefaultGroup group = new DefaultGroup(GroupId.valueOf(1), call.<GroupDescription>getArgument(0));
            group.setState(Group.GroupState.ADDED);
            return groups.add(group);
        }).when(service).addGroup(any());
        doAnswer(call -> groups.removeIf(group -> true)).when(service).removeGroup(any(), any(), any());
        return service;
    }

    void cut(int one, int other) {
        mesh.cut(one, other);
        tell(reconciler -> reconciler.routes.networkChanged());
    }

    void withdraw() {
        ((FlowRuleIntent) flow.installable()).flowRules().forEach(onos.rules::removeFlowRules);
        flows = Map.of();
        tell(reconciler -> reconciler.routes.networkChanged());
    }

    /** Starts a new enforcer on a node, which finds the stored limits and the rules of the last. */
    void restart(int node) {
        nodes[node].subscriptions.close();
        nodes[node] = new Node(node);
        nodes[node].reconciler.want(limits, new CompletableFuture<>());
    }

    /** Has a switch's master start afresh there, as one does that has just been given it. */
    void takeOver(int device) {
        tell(reconciler -> reconciler.restart(Mesh.device(device)));
    }

    /** Does on one node what deactivating Weir does there, and has the other's rules stay. */
    void deactivate(int node) {
        Reconciler reconciler = nodes[node].reconciler;
        reconciler.routes.leave();
        run(700);
        new Removal(nodes[node].access, reconciler.lastFlows(), reconciler.hopsToSpare()).run();
    }

    void run(long millis) {
        long end = now + millis;
        for (int passes = 0; ; passes++) {
            assertThat(passes).as("passes").isLessThan(10_000);
            long next = Long.MAX_VALUE;
            for (Node node : nodes) {
                node.subscriptions.followServices();
                next = Math.min(next, node.reconciler.pass());
            }
            while (!storeCalls.isEmpty()) {
                storeCalls.remove().run();
            }
            if (nodes[0].inbox.isEmpty() && nodes[1].inbox.isEmpty() && next > now) {
                now = Math.min(next, end);
                if (next > end) {
                    return;
                }
            }
        }
    }

    RouteProgress progress() {
        return nodes[0].reconciler.routes.progress().get(flow.id());
    }

    /** Returns Weir's rules but for the metered copy. */
    List<FlowRule> hops() {
        return switches.stream().flatMap(device -> device.rules.values().stream())
                .filter(rule -> rule.appId() == Rig.WEIR.id() && rule.treatment().metered() == null)
                .collect(Collectors.toList());
    }

    /** Follows a packet of the flow through the switches' tables, and fails if it is lost or goes round. */
    List<ArcId> trace() {
        Map<ConnectPoint, ArcId> leaving = Maps.uniqueIndex(mesh.links().all().keySet(), ArcId::src);
        List<ArcId> path = new ArrayList<>(List.of(flow.path().get(0)));
        Set<ConnectPoint> seen = new HashSet<>();
        for (ConnectPoint in = flow.ingress(); in != null; in = path.get(path.size() - 1).dst()) {
            assertThat(seen.add(in)).as("no loop in %s", path).isTrue();
            TrafficSelector packet = DefaultTrafficSelector.builder(flow.rule().selector()).matchInPort(in.port())
                    .build();
            FlowRule rule = onos.device(in.deviceId()).rules.values().stream()
                    .filter(held -> packet.criteria().containsAll(held.selector().criteria()))
                    .max(Comparator.comparingInt(FlowRule::priority))
                    .orElseThrow(() -> new AssertionError("the packet is lost after " + path));
            ConnectPoint out = new ConnectPoint(in.deviceId(),
                    ((OutputInstruction) rule.treatment().allInstructions().get(0)).port());
            path.add(leaving.getOrDefault(out, ArcId.toEdge(out)));
        }
        assertThat(path).endsWith(flow.path().get(flow.path().size() - 1));
        return path;
    }

    private void tell(Consumer<Reconciler> news) {
        for (Node node : nodes) {
            node.inbox.execute(() -> news.accept(node.reconciler));
        }
    }

    private final class Node {
        private final Inbox inbox = new Inbox(() -> now, () -> { });
        private final SwitchAccess access;
        private final Reconciler reconciler;
        private final Subscriptions subscriptions;

        Node(int number) {
            access = new SwitchAccess(new EnforcerServices.Builder().from(onos.services()).groups(groupService())
                    .mastership(new MastershipServiceAdapter() {
                        @Override
                        public NodeId getMasterFor(DeviceId id) {
                            return NodeId.nodeId("some");
                        }

                        @Override
                        public boolean isLocalMaster(DeviceId id) {
                            return (switches.indexOf(onos.device(id)) + 1) % 2 == number;
                        }
                    }).otherNodes(news -> {
                        Node other = nodes[1 - number];
                        if (!messagesLost) {
                            other.inbox.execute(() -> other.reconciler.routes.hear(news, now));
                        }
                    }).build(), Rig.WEIR);
            reconciler = new Reconciler(access, inbox, RouteRig.this, () -> Settings.DEFAULTS, storeCalls::add,
                    () -> { });
            subscriptions = new Subscriptions(access, inbox, reconciler);
            subscriptions.open();
        }
    }
}
