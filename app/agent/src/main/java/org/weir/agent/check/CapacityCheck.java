package org.weir.agent.check;

import static org.weir.api.Finding.Severity.PROBLEM;
import static org.weir.api.Finding.Severity.WARNING;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.LinkKey;
import org.onosproject.net.config.basics.BandwidthCapacity;
import org.onosproject.net.config.basics.BasicLinkConfig;
import org.weir.agent.allocate.Allocation;
import org.weir.agent.allocate.ArcUse;
import org.weir.agent.allocate.CapacityDoubt;
import org.weir.agent.model.CapacityMistake;
import org.weir.agent.policy.Rates;
import org.weir.api.ArcInfo.CapacitySource;
import org.weir.api.Remedy;

/** Turns what is known to be wrong with capacities into the network configuration that mends it. */
final class CapacityCheck {

    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;
    private static final String BLANK = "MBPS";
    private static final String FILL_IN = "what the link carries, in Mbit/s, in place of " + BLANK;
    private static final double BITS_PER_MBIT = 1e6;

    private final Platform onos;
    private final Findings findings;

    CapacityCheck(Platform onos, Findings findings) {
        this.onos = onos;
        this.findings = findings;
    }

    void run(Allocation allocation, List<CapacityMistake> mistakes) {
        mistakes.forEach(this::mend);
        CapacityDoubt.of(allocation).forEach(this::mend);
    }

    private void mend(CapacityMistake mistake) {
        List<ConnectPoint> ends = mistake.ends();
        if (mistake.exceededSpeed() == 0) {
            findings.add(WARNING, "capacity-without-effect", mistake.sentence(),
                    "Remove it, and set the capacity where it belongs",
                    ends.size() == 1 ? Remedies.console("netcfg --remove ports", ends.get(0),
                            BandwidthCapacity.CONFIG_KEY) : removeFromLink(ends));
            return;
        }
        double fromBits = mistake.capacity() / BITS_PER_MBIT;
        boolean inBits = fromBits >= 1 && fromBits <= (double) mistake.exceededSpeed();
        String mbps = inBits ? Rates.digits(fromBits) : BLANK;
        findings.add(PROBLEM, "capacity-above-speed", mistake.sentence(),
                inBits ? "It looks like bit/s. Write it in Mbit/s" : "Give " + FILL_IN,
                ends.size() == 1 ? setOnPorts(ends, mbps) : setOnLink(ends, mbps));
    }

    private void mend(CapacityDoubt doubt) {
        ArcUse arc = doubt.arc;
        if (doubt.kind == CapacityDoubt.Kind.UNKNOWN) {
            findings.add(PROBLEM, "capacity-unknown", doubt.sentence, "For each, give " + FILL_IN, set(arc, BLANK));
        } else if (doubt.kind == CapacityDoubt.Kind.PORT_SPEED) {
            findings.add(WARNING, "capacity-from-port-speed", doubt.sentence, "Where that is wrong, traffic is lost"
                    + " until Weir has learnt the capacity. To prevent that, give " + FILL_IN, set(arc, BLANK));
        } else if (arc.estimate().capacitySource() == CapacitySource.POLICY) {
            findings.add(PROBLEM, "capacity-contradicted", doubt.sentence,
                    "Correct its capacity in the policy's links" + caveat(arc), List.of());
        } else {
            findings.add(PROBLEM, "capacity-contradicted", doubt.sentence, "Correct its capacity" + caveat(arc),
                    set(arc, Rates.digits(arc.estimate().contradiction())));
        }
    }

    /** Weir never slows an arc below a configured capacity, so it cannot tell why one loses packets there. */
    private static String caveat(ArcUse arc) {
        return arc.estimate().contradiction() < arc.capacity()
                ? ", unless it loses packets at any load, as a faulty cable or a rule that drops would make it" : "";
    }

    /** A link's own capacity overrules its ports', and holds for one direction where the other has its own. */
    private List<Remedy> set(ArcUse arc, String mbps) {
        List<ConnectPoint> ends =
                Stream.of(arc.id().src(), arc.id().dst()).filter(Objects::nonNull).collect(Collectors.toList());
        return arc.estimate().capacitySource() == CapacitySource.LINK_CONFIG ? setOnLink(ends, mbps)
                : setOnPorts(ends, mbps);
    }

    private static List<Remedy> setOnPorts(List<ConnectPoint> ports, String mbps) {
        ObjectNode root = JSON.objectNode();
        ports.forEach(port -> root.with("ports").putObject(port.toString()).putObject(BandwidthCapacity.CONFIG_KEY)
                .putRawValue("capacityMbps", new RawValue(mbps)));
        return Remedies.post(root);
    }

    private List<Remedy> setOnLink(List<ConnectPoint> ends, String mbps) {
        return postLink(ends, basics(ends).putRawValue(BasicLinkConfig.BANDWIDTH, new RawValue(mbps)));
    }

    private List<Remedy> removeFromLink(List<ConnectPoint> ends) {
        ObjectNode rest = basics(ends).without(BasicLinkConfig.BANDWIDTH);
        return rest.isEmpty() ? Remedies.console("netcfg --remove links", key(ends), BasicLinkConfig.CONFIG_KEY)
                : postLink(ends, rest);
    }

    /** A post replaces all of a link's basic configuration, so it must repeat what else is there. */
    private ObjectNode basics(List<ConnectPoint> ends) {
        BasicLinkConfig config =
                onos.config().getConfig(LinkKey.linkKey(ends.get(0), ends.get(1)), BasicLinkConfig.class);
        return config == null ? JSON.objectNode() : config.node().deepCopy();
    }

    private static List<Remedy> postLink(List<ConnectPoint> ends, JsonNode basics) {
        ObjectNode root = JSON.objectNode();
        root.putObject("links").putObject(key(ends)).set(BasicLinkConfig.CONFIG_KEY, basics);
        return Remedies.post(root);
    }

    private static String key(List<ConnectPoint> ends) {
        return ends.get(0) + "-" + ends.get(1);
    }
}
