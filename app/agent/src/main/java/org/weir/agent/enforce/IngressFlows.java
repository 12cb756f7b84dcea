package org.weir.agent.enforce;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;
import org.weir.agent.model.Flow;

/** The flows that enter at one switch, set against the other applications' rules there: which may be copied? */
final class IngressFlows {

    private final Map<String, FlowState> byId = new HashMap<>();
    private final MatchIndex<FlowState> flows = new MatchIndex<>(state -> state.match);
    private final MatchIndex<Match> foreign = new MatchIndex<>(match -> match);
    private final Set<FlowState> unjudged = new HashSet<>();
    /** The ports at which flows have entered. Most rules are for traffic in transit, and need not be kept. */
    private final Set<Long> ports = new HashSet<>();

    Collection<FlowState> all() {
        return byId.values();
    }

    @Nullable FlowState get(String id) {
        return byId.get(id);
    }

    /** Tells whether a rule could match packets of a flow. */
    boolean concerns(FlowRule rule) {
        long port = Match.inPortOf(rule);
        return port == Match.ANY_PORT || ports.contains(port) || ports.contains(Match.ANY_PORT);
    }

    /**
     * Takes the catalog's flows, and passes on the rule of each that is new or changed.
     *
     * @return whether a flow enters at a new port, so that {@link #setRules} must be called before {@link #judge}
     */
    boolean setFlows(Map<String, Flow> current, Consumer<FlowRule> changed) {
        boolean newPort = false;
        byId.values().removeIf(state -> {
            state.gone = !current.containsKey(state.flow.id());
            if (state.gone) {
                state.release();
                unindex(state);
            }
            return state.gone;
        });
        for (Flow flow : current.values()) {
            FlowState state = byId.get(flow.id());
            if (state == null) {
                state = new FlowState(flow);
                byId.put(flow.id(), state);
            } else if (isSame(state.flow, flow)) {
                continue;
            } else {
                unindex(state);
                state.flow = flow;
                state.match = new Match(flow.rule());
            }
            flows.put(state);
            rejudgeAround(state.match);
            newPort |= ports.add(Match.inPortOf(flow.rule()));
            changed.accept(flow.rule());
        }
        return newPort;
    }

    /** Takes what the store now holds for another application's rule, and tells whether a flow may be affected. */
    boolean setRule(FlowRule rule, @Nullable FlowEntry stored) {
        if (stored != null && Rules.isLive(stored)) {
            Match match = new Match(stored);
            Match old = foreign.put(match);
            return (old == null || !Rules.treatAlike(old.rule(), stored)) && rejudgeAround(match);
        }
        Match old = foreign.remove(new Match(rule));
        return old != null && rejudgeAround(old);
    }

    /** Takes all stored rules of other applications that concern it. */
    void setRules(List<FlowEntry> stored) {
        Set<Match> vanished = new HashSet<>(foreign.all());
        for (FlowEntry entry : stored) {
            vanished.remove(new Match(entry));
            setRule(entry, entry);
        }
        vanished.forEach(match -> setRule(match.rule(), null));
    }

    /** Brings each flow's original and conflict up to date with the changes since the last call. */
    void judge() {
        unjudged.forEach(this::judge);
        unjudged.clear();
    }

    /** Returns a flow whose rule lies just beneath one of Weir's. */
    @Nullable FlowState beneath(FlowRule copy) {
        return flows.overlapping(new Match(copy)).stream()
                .filter(state -> Rules.isJustAbove(copy, state.flow.rule()))
                .findAny().orElse(null);
    }

    /** Tells whether another application has a rule in the very place of one of Weir's. */
    boolean hasTwin(FlowRule copy) {
        return foreign.overlapping(new Match(copy)).stream().anyMatch(match -> match.rule().equals(copy));
    }

    @SuppressWarnings("ReferenceEquality") // The catalog keeps a flow's instance until the flow changes.
    private static boolean isSame(Flow one, Flow other) {
        return one == other;
    }

    private void unindex(FlowState state) {
        flows.remove(state);
        unjudged.remove(state);
        rejudgeAround(state.match);
    }

    private boolean rejudgeAround(Match match) {
        List<FlowState> affected = flows.overlapping(match);
        unjudged.addAll(affected);
        return !affected.isEmpty();
    }

    private void judge(FlowState state) {
        List<Match> neighbours = foreign.overlapping(state.match);
        int own = neighbours.indexOf(state.match);
        state.original = own < 0 ? null : neighbours.remove(own).rule();
        FlowRule rule = state.original == null ? state.flow.rule() : state.original;
        String conflict = unfit(rule);
        if (conflict == null) {
            conflict = shared(state);
        }
        state.conflict = conflict == null ? outranked(rule, neighbours) : conflict;
    }

    private static @Nullable String unfit(FlowRule rule) {
        if (rule.priority() >= FlowRule.MAX_PRIORITY) {
            return "its rule has the top priority, which leaves no room for a metered copy above it";
        }
        if (Rules.meterOf(rule) != Rules.NO_METER) {
            return "its rule already has meter " + Rules.meterOf(rule) + ", which a copy would bypass";
        }
        return rule.isPermanent() ? null : "its rule has a timeout, which a copy would defeat";
    }

    private @Nullable String shared(FlowState state) {
        return flows.overlapping(state.match).stream()
                .filter(other -> !other.equals(state) && other.flow.rule().equals(state.flow.rule()))
                .map(other -> "it shares its rule with flow " + other.flow.id())
                .sorted().findFirst().orElse(null);
    }

    /** Weir's other copies need no check: each lies just above a rule that is checked here, and treats alike. */
    private static @Nullable String outranked(FlowRule rule, List<Match> neighbours) {
        return neighbours.stream()
                .map(Match::rule)
                .filter(other -> other.priority() == rule.priority() + 1
                        || (other.priority() == rule.priority() && !Rules.treatAlike(other, rule)))
                .map(other -> String.format("a metered copy of its rule would %s rule 0x%x at priority %d, which "
                        + "matches some of the same packets", other.priority() > rule.priority() ? "tie with"
                        : "outrank", other.id().value(), other.priority()))
                .sorted().findFirst().orElse(null);
    }
}
