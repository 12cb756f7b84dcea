package org.weir.agent.route;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onlab.graph.ScalarWeight;
import org.onosproject.net.DefaultLink;
import org.onosproject.net.DefaultPath;
import org.onosproject.net.Link;
import org.onosproject.net.Path;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.intent.ConnectivityIntent;
import org.onosproject.net.intent.Constraint;
import org.onosproject.net.intent.HostToHostIntent;
import org.onosproject.net.intent.Intent;
import org.onosproject.net.intent.MultiPointToSinglePointIntent;
import org.onosproject.net.intent.PointToPointIntent;
import org.onosproject.net.intent.ResourceContext;
import org.onosproject.net.intent.SinglePointToMultiPointIntent;
import org.onosproject.net.intent.TwoWayP2PIntent;
import org.onosproject.net.intent.constraint.BandwidthConstraint;
import org.onosproject.net.intent.constraint.BooleanConstraint;
import org.onosproject.net.intent.constraint.DomainConstraint;
import org.onosproject.net.intent.constraint.EncapsulationConstraint;
import org.onosproject.net.intent.constraint.ProtectionConstraint;
import org.onosproject.net.intent.constraint.WaypointConstraint;
import org.onosproject.net.provider.ProviderId;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.Flow;
import org.weir.agent.model.IntentRules;
import org.weir.agent.model.LiveLinks;

/** What a flow's intent allows: whether the flow may move at all, and over which paths. Immutable. */
public final class Leeway {

    /** Only the bandwidth constraint asks for resources, and a flow that has one stays. */
    private static final ResourceContext NO_RESOURCES = resource -> false;
    private static final String ONOS_CONSTRAINTS = WaypointConstraint.class.getPackageName();

    private final @Nullable String reason;
    private final List<Constraint> constraints;
    private final LiveLinks links;
    /** ONOS finds one path for both directions of an intent, and its waypoints are in the order of the first. */
    private final boolean backward;

    private Leeway(@Nullable String reason, List<Constraint> constraints, LiveLinks links, boolean backward) {
        this.reason = reason;
        this.constraints = constraints;
        this.links = links;
        this.backward = backward;
    }

    public static Leeway of(Flow flow, LiveLinks links) {
        String reason = whyFixed(flow);
        if (reason != null || !(flow.intent() instanceof ConnectivityIntent)) {
            return new Leeway(reason, List.of(), links, false);
        }
        List<Constraint> constraints = ((ConnectivityIntent) flow.intent()).constraints();
        return Stream.of(false, true).map(backward -> new Leeway(null, constraints, links, backward))
                .filter(leeway -> leeway.allows(flow.intentPath())).findFirst().orElseGet(() -> new Leeway(
                        "its intent's own path is down, or does not meet its constraints", List.of(), links, false));
    }

    /** Returns why the flow must stay on its intent's path, or null if it may move. */
    public @Nullable String reason() {
        return reason;
    }

    /** Tells whether a link may be part of a path. Legacy switches within an indirect one may filter. */
    boolean allows(Link link) {
        return link.type() == Link.Type.DIRECT && constraints.stream().allMatch(constraint ->
                !(constraint instanceof BooleanConstraint) || constraint.cost(link, NO_RESOURCES) >= 0);
    }

    /** Tells whether a path from edge to edge is up, and meets every constraint. */
    boolean allows(List<ArcId> path) {
        List<Link> along = links.along(path);
        if (reason != null || along == null) {
            return false;
        }
        Path whole = new DefaultPath(ProviderId.NONE,
                backward ? Lists.transform(Lists.reverse(along), Leeway::reverse) : along, ScalarWeight.toWeight(1));
        return constraints.stream().allMatch(constraint -> constraint.validate(whole, NO_RESOURCES));
    }

    private static Link reverse(Link link) {
        return DefaultLink.builder().providerId(link.providerId()).src(link.dst()).dst(link.src()).type(link.type())
                .annotations(link.annotations()).build();
    }

    private static @Nullable String whyFixed(Flow flow) {
        Intent intent = flow.intent();
        if (intent instanceof SinglePointToMultiPointIntent || intent instanceof MultiPointToSinglePointIntent) {
            return "its intent is a tree";
        }
        if (!leavesPathToOnos(intent)) {
            return "its intent names its path";
        }
        for (Constraint constraint : ((ConnectivityIntent) Objects.requireNonNull(intent)).constraints()) {
            String reason = whyFixed(constraint);
            if (reason != null) {
                return reason;
            }
        }
        List<ArcId> path = flow.intentPath();
        if (path.get(0).src() != null || Iterables.getLast(path).dst() != null) {
            return "it begins or ends on a link between switches";
        }
        if (path.size() < 3) {
            return "it crosses no link between switches";
        }
        if (flow.rule().priority() >= FlowRule.MAX_PRIORITY || IntentRules.of(flow) == null) {
            return "its intent's rules do more on the way than pass its packets on";
        }
        return null;
    }

    private static boolean leavesPathToOnos(@Nullable Intent intent) {
        if (intent instanceof PointToPointIntent) {
            List<Link> suggested = ((PointToPointIntent) intent).suggestedPath();
            return suggested == null || suggested.isEmpty();
        }
        return intent instanceof HostToHostIntent || intent instanceof TwoWayP2PIntent;
    }

    private static @Nullable String whyFixed(Constraint constraint) {
        if (constraint instanceof ProtectionConstraint) {
            return "its intent is protected, and has its own backup path";
        }
        if (constraint instanceof BandwidthConstraint) {
            return "ONOS has booked its bandwidth on its intent's path";
        }
        if (constraint instanceof EncapsulationConstraint) {
            return "its intent is encapsulated, with labels for the links of its own path";
        }
        Class<?> kind = constraint.getClass();
        return constraint instanceof DomainConstraint || !kind.getPackageName().equals(ONOS_CONSTRAINTS)
                ? "Weir cannot check its intent's " + kind.getSimpleName() : null;
    }
}
