package org.weir.agent.check;

import static org.weir.api.Finding.Severity.PROBLEM;
import static org.weir.api.Finding.Severity.WARNING;

import com.google.common.collect.Streams;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.FilteredConnectPoint;
import org.onosproject.net.Host;
import org.onosproject.net.Port;
import org.onosproject.net.intent.ConnectivityIntent;
import org.onosproject.net.intent.HostToHostIntent;
import org.onosproject.net.intent.Intent;
import org.onosproject.net.intent.IntentState;
import org.onosproject.net.intent.PointToPointIntent;
import org.onosproject.net.intent.constraint.BandwidthConstraint;
import org.onosproject.net.intent.constraint.EncapsulationConstraint;
import org.weir.agent.allocate.Allocation;
import org.weir.agent.allocate.ArcUse;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.Observation;
import org.weir.agent.model.UninstalledIntent;
import org.weir.agent.policy.Rates;
import org.weir.api.Remedy;

/** Does the traffic belong to intents, and has ONOS installed them? */
final class IntentCheck {

    /** Less than this many Mbit/s may be no more than ARP, LLDP and pings. */
    private static final double CHATTER = 0.1;
    private static final String ONLY_INTENTS = "Weir meters only the traffic of intents";

    private final Platform onos;
    private final Findings findings;

    IntentCheck(Platform onos, Findings findings) {
        this.onos = onos;
        this.findings = findings;
    }

    void run(Allocation allocation) {
        Observation seen = allocation.plan().network.observation();
        List<UninstalledIntent> failed = seen.uninstalled().stream()
                .filter(intent -> intent.state() == IntentState.FAILED).collect(Collectors.toList());
        if (!failed.isEmpty()) {
            failed(failed);
        }
        Optional<ArcUse> in = busiestWithoutFlows(allocation, ArcId::src, null);
        Optional<ArcUse> out = in.flatMap(entry -> busiestWithoutFlows(allocation, ArcId::dst, entry.id().dst()));
        boolean none = seen.flows().isEmpty() && seen.skipped().isEmpty();
        // The paths of a skipped intent are unknown, so the traffic may be its.
        if (in.isPresent() && out.isPresent() && seen.skipped().isEmpty()) {
            outsideIntents(none, in.get(), out.get());
        } else if (none && failed.isEmpty()) {
            noIntents();
        }
    }

    private void noIntents() {
        List<Host> hosts = Streams.stream(onos.hosts().getHosts())
                .sorted(Comparator.comparing(host -> host.id().toString())).limit(2).collect(Collectors.toList());
        boolean pair = hosts.size() == 2;
        findings.add(PROBLEM, "no-intents", "No intent is installed, and " + ONLY_INTENTS,
                pair ? "Add one for each pair of hosts that may talk, such as these two"
                        : "Add one with add-host-intent, once ONOS knows the hosts. It learns of each when it sends",
                pair ? connect(hosts.get(0), hosts.get(1)) : List.of());
    }

    private void outsideIntents(boolean none, ArcUse in, ArcUse out) {
        Optional<Host> sender = onlyHost(Objects.requireNonNull(in.id().dst()));
        Optional<Host> receiver = onlyHost(Objects.requireNonNull(out.id().src()));
        findings.add(none ? PROBLEM : WARNING, none ? "no-intents" : "traffic-without-intent",
                Rates.format(carried(in)) + " enters at " + in.id().to() + " and " + Rates.format(carried(out))
                        + " leaves at " + out.id().from() + " without an intent, and " + ONLY_INTENTS,
                "Add an intent for that traffic, at a higher priority than the rules that forward it now",
                sender.isPresent() && receiver.isPresent() ? connect(sender.get(), receiver.get()) : List.of());
    }

    private static List<Remedy> connect(Host one, Host other) {
        return Remedies.console("add-host-intent", one.id(), other.id());
    }

    private Optional<Host> onlyHost(ConnectPoint port) {
        return Optional.of(onos.hosts().getConnectedHosts(port)).filter(hosts -> hosts.size() == 1)
                .map(hosts -> hosts.iterator().next());
    }

    /** Looks among the arcs that have hosts at the given end, and do not start at the given port. */
    private static Optional<ArcUse> busiestWithoutFlows(Allocation allocation,
            Function<ArcId, @Nullable ConnectPoint> hostEnd, @Nullable ConnectPoint except) {
        return allocation.arcs().stream()
                .filter(arc -> hostEnd.apply(arc.id()) == null && (except == null || !except.equals(arc.id().src())))
                .filter(arc -> arc.flows() == 0 && carried(arc) > CHATTER)
                .max(Comparator.comparingDouble(IntentCheck::carried));
    }

    private static double carried(ArcUse arc) {
        return Objects.requireNonNullElse(arc.estimate().carried(), 0.0);
    }

    private void failed(List<UninstalledIntent> failed) {
        UninstalledIntent first = failed.get(0);
        String cause = Streams.stream(onos.intents().getIntents())
                .filter(intent -> intent.key().toString().equals(first.intentKey())
                        && intent.appId().name().equals(first.app()))
                .findFirst().map(intent -> ": " + likelyCause(intent)).orElse("");
        findings.add(PROBLEM, "intents-failed", "ONOS failed to install " + Findings.count(failed.size(), "intent")
                        + Findings.example(failed.size(), first.app() + "/" + first.intentKey()) + cause,
                "ONOS tries again by itself once the cause is gone. If the intent is a mistake, remove it",
                Remedies.console("remove-intent --purge", first.app(), first.intentKey()));
    }

    /** ONOS keeps no record of why an intent failed. */
    private String likelyCause(Intent intent) {
        Stream<String> causes = Stream.empty();
        if (intent instanceof HostToHostIntent) {
            HostToHostIntent hosts = (HostToHostIntent) intent;
            causes = Stream.of(hosts.one(), hosts.two()).filter(host -> onos.hosts().getHost(host) == null)
                    .map(host -> "ONOS does not know host " + host + ", and learns of a host only when it sends");
        } else if (intent instanceof PointToPointIntent) {
            PointToPointIntent points = (PointToPointIntent) intent;
            causes = Stream.of(points.filteredIngressPoint(), points.filteredEgressPoint())
                    .map(FilteredConnectPoint::connectPoint).filter(point -> !isUp(point))
                    .map(point -> "port " + point + " is down or does not exist");
        }
        return causes.findFirst().orElse("there may be no path"
                + (has(intent, BandwidthConstraint.class) ? " with the bandwidth that it asks for" : "")
                + (has(intent, EncapsulationConstraint.class)
                        ? ", or no label, which Open vSwitch offers only with the driver ovs" : ""));
    }

    private boolean isUp(ConnectPoint point) {
        Port port = onos.devices().getPort(point);
        return port != null && port.isEnabled() && onos.devices().isAvailable(point.deviceId());
    }

    private static boolean has(Intent intent, Class<?> constraint) {
        return intent instanceof ConnectivityIntent
                && ((ConnectivityIntent) intent).constraints().stream().anyMatch(constraint::isInstance);
    }
}
