package org.weir.agent.enforce.rule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficSelector;

/**
 * Decides whether a copy of a flow's rule, one priority higher, would leave every packet on its path. It is pure.
 *
 * <p>The copy would take packets from a rule of the same priority or the next. Such a rule gets a guard above the copy
 * if it is another flow's, or sends to the controller. Any other is an obstacle: a guard would freeze its counters and
 * lag behind its changes, which its owner does not expect.
 */
final class Placer {

    private static final Comparator<FlowRule> HIGHEST_FIRST =
            Comparator.comparingInt(FlowRule::priority).reversed().thenComparingLong(rule -> rule.id().value());

    private final ApplicationId app;
    private final Function<FlowRule, String> ownerOf;

    Placer(ApplicationId app, Function<FlowRule, String> ownerOf) {
        this.app = app;
        this.ownerOf = ownerOf;
    }

    /**
     * Places the copy of a rule.
     *
     * @param neighbours the other applications' rules that match some of the same packets
     * @param flowAbove  gives the placement of the flow that a rule of higher priority belongs to, if any
     */
    Placement place(FlowRule rule, List<FlowRule> neighbours, Function<FlowRule, @Nullable Placement> flowAbove) {
        List<FlowRule> rivals = new ArrayList<>(neighbours);
        rivals.removeIf(other -> other.priority() < rule.priority()
                || (other.priority() == rule.priority() && Rules.treatAlike(other, rule)));
        rivals.sort(HIGHEST_FIRST);
        String unfit = unfit(rule, rivals, neighbours);
        if (unfit != null) {
            return blocked(unfit);
        }
        Placement.Builder placement = new Placement.Builder();
        for (FlowRule rival : rivals) {
            Placement flow = rival.priority() > rule.priority() ? flowAbove.apply(rival) : null;
            if (rival.priority() <= rule.priority() + 1) {
                List<WantedRule> guards = flow == null ? puntGuard(rule, rival, rivals) : flowGuards(rival, flow);
                if (guards.isEmpty()) {
                    return blocked("a metered copy of its rule would "
                            + (rival.priority() > rule.priority() ? "tie with " : "outrank ") + describe(rival)
                            + ", which matches some of the same packets" + advice(rule, neighbours));
                }
                placement.addAllGuards(guards);
            } else if (flow == null && !Rules.isPunt(rival)) {
                placement.remark(describe(rival) + " takes some of its packets, which its meter does not see");
            }
        }
        return placement.build();
    }

    static Placement blocked(String obstacle) {
        return new Placement.Builder().obstacle(obstacle).build();
    }

    private @Nullable String unfit(FlowRule rule, List<FlowRule> rivals, List<FlowRule> neighbours) {
        for (FlowRule rival : rivals) {
            if (rival.priority() > rule.priority() && Selectors.covers(rival.selector(), rule.selector())) {
                return describe(rival) + " takes all of its packets";
            }
        }
        if (rule.priority() >= FlowRule.MAX_PRIORITY) {
            return "its rule has the top priority, which leaves no room for a metered copy above it"
                    + advice(rule, neighbours);
        }
        if (Rules.meterOf(rule) != Rules.NO_METER) {
            return "its rule already has meter " + Rules.meterOf(rule) + ", which a copy would bypass";
        }
        return rule.isPermanent() ? null : "its rule has a timeout, which a copy would defeat";
    }

    /** The guard stands in the place of the upper flow's own copy, which does its job once that flow is metered. */
    private List<WantedRule> flowGuards(FlowRule upper, Placement placement) {
        if (placement.obstacle() != null) {
            return List.of();
        }
        List<WantedRule> guards = new ArrayList<>(placement.guards());
        guards.add(new WantedRule(Rules.meteredCopy(upper, Rules.NO_METER, app), placement.guards(), true));
        return guards;
    }

    /** The guard matches only the flow's packets, so that it outranks no rule of another port. */
    private List<WantedRule> puntGuard(FlowRule rule, FlowRule punt, List<FlowRule> rivals) {
        int priority = rule.priority() + 2;
        TrafficSelector shared = Selectors.intersection(rule.selector(), punt.selector());
        if (!Rules.isPunt(punt) || !punt.isPermanent() || Rules.meterOf(punt) != Rules.NO_METER
                || priority > FlowRule.MAX_PRIORITY || shared == null || shared.equals(rule.selector())) {
            return List.of();
        }
        boolean contested = rivals.stream().anyMatch(other -> other.priority() <= priority
                && !Rules.treatAlike(other, punt) && Selectors.overlap(other.selector(), shared));
        return contested ? List.of()
                : List.of(new WantedRule(Rules.copy(punt, shared, priority, Rules.NO_METER, app), List.of(), true));
    }

    /** Prefers a lower priority, at which the rule in the way goes on winning. */
    private static String advice(FlowRule rule, List<FlowRule> neighbours) {
        return IntStream.concat(IntStream.iterate(rule.priority() - 1, next -> next > 0, next -> next - 1),
                        IntStream.range(rule.priority() + 1, FlowRule.MAX_PRIORITY))
                .filter(free -> neighbours.stream()
                        .noneMatch(other -> other.priority() == free || other.priority() == free + 1))
                .mapToObj(free -> "; the intent could be metered at priority " + free).findFirst().orElse("");
    }

    private String describe(FlowRule rule) {
        return Rules.describe(rule, ownerOf.apply(rule));
    }
}
