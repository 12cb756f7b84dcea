package org.weir.agent.enforce.rule;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.CoreService;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.instructions.Instruction;
import org.onosproject.net.flow.instructions.Instructions.OutputInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction;

/**
 * Decides whether the other applications' rules on one switch let a flow leave its path there, or come by. A route's
 * rules match the flow's headers and an input port, so they are safe only where no other rule cares about those
 * packets, and no other rule sends such packets. Where it cannot tell, it refuses. Immutable.
 */
public final class Clearance {

    private static final Set<Instruction.Type> REWRITES = EnumSet.of(Instruction.Type.L2MODIFICATION,
            Instruction.Type.L3MODIFICATION, Instruction.Type.L4MODIFICATION, Instruction.Type.EXTENSION);

    private final List<RuleKey> rules = new ArrayList<>();
    private final List<FlowRule> rewriting = new ArrayList<>();
    private final Function<FlowRule, String> ownerOf;

    public Clearance(Iterable<FlowEntry> stored, ApplicationId app, Function<FlowRule, String> ownerOf) {
        this.ownerOf = ownerOf;
        for (FlowEntry entry : stored) {
            if (entry.appId() != app.id() && Rules.isLive(entry)) {
                rules.add(new RuleKey(entry));
                if (entry.treatment().allInstructions().stream().anyMatch(step -> REWRITES.contains(step.type()))) {
                    rewriting.add(entry);
                }
            }
        }
    }

    /** Tells whether two flows' rules could match the same packet, if it came by the same port. */
    public static boolean headersOverlap(FlowRule one, FlowRule other) {
        return Selectors.overlap(headers(one), headers(other));
    }

    /** Tells whether another application has a rule in the very place of one of Weir's. */
    public boolean hasTwin(FlowRule own) {
        return rules.stream().anyMatch(key -> key.rule().equals(own));
    }

    /**
     * Looks at the switch for one flow.
     *
     * @param intents the intent's own rule there, if its path crosses the switch
     */
    public View seenBy(FlowRule ingressRule, @Nullable FlowRule intents) {
        return new View(ingressRule, intents);
    }

    private static TrafficSelector headers(FlowRule rule) {
        return only(rule, type -> type != Criterion.Type.IN_PORT);
    }

    private static TrafficSelector only(FlowRule rule, Predicate<Criterion.Type> kept) {
        TrafficSelector.Builder selector = DefaultTrafficSelector.builder();
        rule.selector().criteria().stream().filter(criterion -> kept.test(criterion.type())).forEach(selector::add);
        return selector.build();
    }

    /** Returns what is sure of the packets that leave a rule which rewrites: at most their MAC addresses. */
    private static TrafficSelector afterRewriting(FlowRule rule) {
        boolean keepsMacs = rule.treatment().allInstructions().stream().noneMatch(step ->
                step instanceof L2ModificationInstruction.ModEtherInstruction
                        || step.type() == Instruction.Type.EXTENSION);
        return only(rule, type -> keepsMacs && (type == Criterion.Type.ETH_SRC || type == Criterion.Type.ETH_DST));
    }

    private static boolean maySendTo(FlowRule rule, PortNumber port) {
        return rule.treatment().tableTransition() != null
                || rule.treatment().allInstructions().stream().anyMatch(step -> maySendTo(rule, step, port));
    }

    private static boolean maySendTo(FlowRule rule, Instruction step, PortNumber port) {
        if (!(step instanceof OutputInstruction)) {
            return step.type() == Instruction.Type.GROUP || step.type() == Instruction.Type.EXTENSION;
        }
        PortNumber output = ((OutputInstruction) step).port();
        if (output.equals(PortNumber.IN_PORT)) {
            return takesFrom(rule, port);
        }
        return output.equals(port)
                || (output.isLogical() && !output.equals(PortNumber.CONTROLLER) && !output.equals(PortNumber.LOCAL));
    }

    private static boolean takesFrom(FlowRule rule, PortNumber port) {
        long matched = RuleKey.inPortOf(rule);
        return matched == RuleKey.ANY_PORT || matched == port.toLong();
    }

    private static boolean dropsAll(FlowRule rule) {
        return rule.selector().criteria().isEmpty() && rule.treatment().tableTransition() == null
                && rule.treatment().allInstructions().stream()
                        .allMatch(step -> step.type() == Instruction.Type.NOACTION);
    }

    /** The rules that concern one flow's packets, but for its intent's own. */
    public final class View {

        private final int priority;
        private final TrafficSelector headers;
        private final @Nullable FlowRule intents;
        private final List<FlowRule> near = new ArrayList<>();

        private View(FlowRule flow, @Nullable FlowRule intents) {
            this.priority = flow.priority();
            this.headers = headers(flow);
            this.intents = intents;
            RuleKey anyPort = new RuleKey(DefaultFlowRule.builder().forDevice(flow.deviceId()).forTable(flow.table())
                    .withSelector(headers).withPriority(priority).withCookie(0).makePermanent().build());
            rules.stream().filter(anyPort::overlaps).map(RuleKey::rule).filter(rule -> !isIntents(rule))
                    .forEach(near::add);
        }

        /** Returns the rule, if any, that treats some of the flow's packets from a port otherwise, or would. */
        public @Nullable String rivalAt(PortNumber in) {
            return near.stream().filter(rule -> takesFrom(rule, in) && !isHarmless(rule, in)).findFirst()
                    .map(rule -> describe(rule) + " matches some of the same packets").orElse(null);
        }

        /** Returns the rule, if any, that sends packets like the flow's to a port, where the route would take them. */
        public @Nullable String feederOf(PortNumber out) {
            // What the intent's rule outranks at its port never gets the flow's packets.
            return Stream.concat(
                    near.stream().filter(rule -> rule.priority() >= priority || !isIntentPort(RuleKey.inPortOf(rule))),
                    rewriting.stream().filter(rule -> !isIntents(rule)
                            && Selectors.overlap(afterRewriting(rule), headers)))
                    .filter(rule -> maySendTo(rule, out)).findFirst()
                    .map(rule -> describe(rule) + " may send the same packets over its route").orElse(null);
        }

        /** ONOS's own requests for packets are on every switch, so the ingress has taken those already. */
        private boolean isHarmless(FlowRule rule, PortNumber in) {
            if (rule.priority() < priority) {
                return isIntentPort(in.toLong()) || Rules.isPunt(rule) || dropsAll(rule);
            }
            return rule.priority() > priority + 1 && Rules.isPunt(rule)
                    && ownerOf.apply(rule).equals(CoreService.CORE_APP_NAME);
        }

        private boolean isIntentPort(long port) {
            return intents != null && RuleKey.inPortOf(intents) == port;
        }

        /** Another application's rule in the very same place replaces the intent's on the switch. */
        private boolean isIntents(FlowRule rule) {
            return intents != null && rule.equals(intents) && Rules.treatAlike(rule, intents);
        }

        private String describe(FlowRule rule) {
            return "on " + rule.deviceId() + ", " + Rules.describe(rule, ownerOf.apply(rule));
        }
    }
}
