package org.weir.agent.observe.trace;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.NetworkResource;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.group.GroupService;
import org.onosproject.net.host.HostService;
import org.onosproject.net.intent.ConnectivityIntent;
import org.onosproject.net.intent.FlowObjectiveIntent;
import org.onosproject.net.intent.FlowRuleIntent;
import org.onosproject.net.intent.Intent;
import org.onosproject.net.intent.OpticalCircuitIntent;
import org.onosproject.net.intent.OpticalConnectivityIntent;
import org.onosproject.net.intent.OpticalOduIntent;
import org.onosproject.net.intent.OpticalPathIntent;
import org.onosproject.net.intent.PathIntent;
import org.onosproject.net.intent.constraint.BandwidthConstraint;
import org.weir.agent.model.Flow;
import org.weir.agent.model.SkippedIntent;

/** Turns an installed intent of any type into flows, by following the rules that it was compiled to. */
public final class IntentTracer {

    private static final double BITS_PER_MBIT = 1e6;

    private final FlowRuleService rules;
    private final RuleOutputs outputs;
    private final EndpointFinder endpoints;

    public IntentTracer(FlowRuleService rules, GroupService groups, DeviceService devices, HostService hosts,
                        DeadPorts deadPorts) {
        this.rules = rules;
        this.outputs = new RuleOutputs(groups, devices, deadPorts);
        this.endpoints = new EndpointFinder(hosts);
    }

    /** Drops what earlier traces learnt of the hosts. Call it before each batch of intents. */
    public void forgetHosts() {
        endpoints.forgetHosts();
    }

    /** Returns an intent as one that is left alone. */
    public static TracedIntent skip(Intent intent, String reason) {
        return new TracedIntent(List.of(), List.of(skipped(intent, nameOf(intent), reason)), true);
    }

    public TracedIntent trace(Intent intent, List<Intent> installables, Wiring wiring) {
        if (intent instanceof OpticalConnectivityIntent || intent instanceof OpticalCircuitIntent
                || intent instanceof OpticalOduIntent || intent instanceof OpticalPathIntent) {
            return skip(intent, "it carries light, not packets");
        }
        Tracing tracing = new Tracing(intent, wiring);
        for (List<Intent> part : parts(installables)) {
            tracing.add(part);
        }
        return new TracedIntent(tracing.flows, tracing.skipped, tracing.usesGroups || !tracing.skipped.isEmpty());
    }

    /** Each installable forwards by itself, except that a protected path's failover rule feeds the others. */
    private static List<List<Intent>> parts(List<Intent> installables) {
        boolean protectedPath = Iterables.any(Iterables.filter(installables, FlowRuleIntent.class),
                installable -> installable.type() == PathIntent.ProtectionType.FAILOVER);
        return protectedPath ? List.of(installables) : Lists.partition(installables, 1);
    }

    private static String nameOf(Intent intent) {
        return intent.appId().name() + "/" + intent.key();
    }

    private static SkippedIntent skipped(Intent intent, String id, String reason) {
        return new SkippedIntent.Builder().id(id).app(intent.appId().name()).intentKey(intent.key().toString())
                .reason(reason).build();
    }

    private static double reserved(Intent intent) {
        if (!(intent instanceof ConnectivityIntent)) {
            return 0;
        }
        return Streams.stream(Iterables.filter(((ConnectivityIntent) intent).constraints(), BandwidthConstraint.class))
                .mapToDouble(constraint -> constraint.bandwidth().bps() / BITS_PER_MBIT).max().orElse(0);
    }

    /** The flows found so far in one intent. */
    private final class Tracing {

        private final Intent intent;
        private final Wiring wiring;
        private final List<Flow> flows = new ArrayList<>();
        private final List<SkippedIntent> skipped = new ArrayList<>();
        private final Multiset<String> ids = HashMultiset.create();
        private boolean usesGroups;

        Tracing(Intent intent, Wiring wiring) {
            this.intent = intent;
            this.wiring = wiring;
        }

        void add(List<Intent> part) {
            try {
                List<FlowRule> partRules = new ArrayList<>();
                List<NetworkResource> resources = new ArrayList<>();
                for (Intent installable : part) {
                    partRules.addAll(rulesOf(installable));
                    resources.addAll(installable.resources());
                }
                usesGroups |= partRules.stream().anyMatch(RuleOutputs::usesGroup);
                RuleGraph graph = new RuleGraph(partRules, resources, outputs, wiring);
                ListMultimap<ConnectPoint, FlowRule> ingresses = graph.ingressRules();
                if (ingresses.isEmpty()) {
                    throw new UntraceableException("none of its rules is an ingress");
                }
                ingresses.forEach((port, rule) -> addFlow(graph, port, rule, part));
            } catch (UntraceableException e) {
                skip(unique(nameOf(intent)), e);
            }
        }

        private Collection<FlowRule> rulesOf(Intent installable) throws UntraceableException {
            if (installable instanceof FlowRuleIntent) {
                return ((FlowRuleIntent) installable).flowRules();
            }
            if (installable instanceof FlowObjectiveIntent) {
                return ObjectiveRules.expected((FlowObjectiveIntent) installable);
            }
            throw new UntraceableException("it is installed as a " + installable.getClass().getSimpleName()
                    + ", which has no rules to follow");
        }

        private void addFlow(RuleGraph graph, ConnectPoint ingress, FlowRule rule, List<Intent> part) {
            boolean fromObjectives = part.stream().anyMatch(FlowObjectiveIntent.class::isInstance);
            String id = unique(nameOf(intent) + "@" + ingress);
            try {
                flows.add(new Flow.Builder()
                        .id(id)
                        .app(intent.appId().name())
                        .intentKey(intent.key().toString())
                        .ingress(ingress)
                        .path(graph.pathFrom(ingress, rule))
                        .rule(fromObjectives ? ObjectiveRules.installed(rule, rules) : rule)
                        .source(endpoints.source(rule.selector()))
                        .destination(endpoints.destination(rule.selector()))
                        .reserved(reserved(intent))
                        .intent(intent)
                        .installable(part.size() == 1 ? part.get(0) : null)
                        .build());
            } catch (UntraceableException e) {
                skip(id, e);
            }
        }

        private void skip(String id, UntraceableException cause) {
            skipped.add(skipped(intent, id, String.valueOf(cause.getMessage())));
        }

        private String unique(String id) {
            int earlier = ids.add(id, 1);
            return earlier == 0 ? id : id + "~" + (earlier + 1);
        }
    }
}
