package org.weir.agent.observe.trace;

import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.Link;
import org.onosproject.net.NetworkResource;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.criteria.Criterion;
import org.weir.agent.model.ArcId;

/** Rules that forward together, joined by links, in which a packet can be followed from its ingress. */
final class RuleGraph {

    private final ListMultimap<ConnectPoint, FlowRule> rulesByInPort =
            MultimapBuilder.linkedHashKeys().arrayListValues(1).build();
    private final Map<ConnectPoint, ConnectPoint> ownLinks = new HashMap<>();
    private final RuleOutputs outputs;
    private final Wiring wiring;

    /** The intent's own links come before the wiring, since ONOS forgets a failed link before it reroutes. */
    RuleGraph(Collection<FlowRule> rules, Collection<NetworkResource> resources, RuleOutputs outputs, Wiring wiring)
            throws UntraceableException {
        this.outputs = outputs;
        this.wiring = wiring;
        for (FlowRule rule : rules) {
            ConnectPoint inPort = RuleOutputs.inPort(rule);
            if (inPort == null) {
                throw new UntraceableException("its rule on " + rule.deviceId() + " names no input port");
            }
            rulesByInPort.put(inPort, rule);
        }
        for (Link link : Iterables.filter(resources, Link.class)) {
            if (link.type() != Link.Type.EDGE) {
                ownLinks.put(link.src(), link.dst());
            }
        }
    }

    /** Returns the rules that no link of the intent, and none of its other rules, feeds. */
    ListMultimap<ConnectPoint, FlowRule> ingressRules() throws UntraceableException {
        Set<ConnectPoint> fed = new HashSet<>(ownLinks.values());
        for (Map.Entry<ConnectPoint, FlowRule> entry : rulesByInPort.entries()) {
            for (ConnectPoint port : outputs.of(entry.getValue(), entry.getKey())) {
                fed.add(farEnd(port));
            }
        }
        return Multimaps.filterKeys(rulesByInPort, port -> !fed.contains(port));
    }

    /** Returns the arcs that the packets of an ingress rule cross, each once even where a tree branches. */
    List<ArcId> pathFrom(ConnectPoint ingress, FlowRule rule) throws UntraceableException {
        Set<ArcId> path = new LinkedHashSet<>();
        follow(ingress, rule, path);
        if (path.isEmpty()) {
            throw new UntraceableException("its rule on " + rule.deviceId() + " sends to no port");
        }
        List<ArcId> arcs = new ArrayList<>(path);
        // What arrives from another switch is some other flow's load on that link.
        if (!wiring.isLinked(ingress)) {
            arcs.add(0, ArcId.fromEdge(ingress));
        }
        return arcs;
    }

    private void follow(ConnectPoint inPort, FlowRule rule, Set<ArcId> path) throws UntraceableException {
        for (ConnectPoint port : outputs.of(rule, inPort)) {
            ConnectPoint next = farEnd(port);
            if (next == null) {
                path.add(ArcId.toEdge(port));
            } else if (!path.add(ArcId.between(port, next))) {
                throw new UntraceableException("its rules send it over " + ArcId.between(port, next) + " twice");
            } else if (rulesByInPort.containsKey(next)) {
                follow(next, successor(rule, next), path);
            }
        }
    }

    private FlowRule successor(FlowRule previous, ConnectPoint inPort) throws UntraceableException {
        List<FlowRule> rules = rulesByInPort.get(inPort);
        if (rules.size() == 1) {
            return rules.get(0);
        }
        Set<Criterion> headers = headers(previous);
        return rules.stream().filter(rule -> headers(rule).equals(headers))
                .max(Comparator.comparingInt(FlowRule::priority))
                .orElseThrow(() -> new UntraceableException("several of its rules could take it on from " + inPort));
    }

    private static Set<Criterion> headers(FlowRule rule) {
        return Sets.filter(rule.selector().criteria(), criterion -> criterion.type() != Criterion.Type.IN_PORT);
    }

    private @Nullable ConnectPoint farEnd(ConnectPoint port) {
        ConnectPoint own = ownLinks.get(port);
        return own != null ? own : wiring.farEnd(port);
    }
}
