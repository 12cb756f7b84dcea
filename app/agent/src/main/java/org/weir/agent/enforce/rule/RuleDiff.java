package org.weir.agent.enforce.rule;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.flow.FlowRule;
import org.weir.agent.enforce.rule.HeldRule.Standing;
import org.weir.agent.enforce.rule.RuleWrite.Verb;

/**
 * Lists the writes that bring a switch's rules one step nearer to those it should have. It is pure. ONOS keeps no order
 * within a batch, so each list is safe in any order; what must come later is in the list that follows its answer.
 */
public final class RuleDiff {

    /** A guard lies at most this far above the copy that needs it. */
    private static final int GUARD_HEIGHT = 2;

    private RuleDiff() {
    }

    /**
     * Compares some places of a switch's table, which must include those that the wanted rules rest on.
     *
     * @param hasTwin tells whether another application has a rule in the same place
     */
    static List<RuleWrite> writes(Map<RuleKey, List<WantedRule>> should, Map<RuleKey, HeldRule> is,
            Predicate<FlowRule> hasTwin, long now) {
        List<RuleWrite> writes = new ArrayList<>();
        List<FlowRule> unwanted = new ArrayList<>();
        for (RuleKey place : Sets.union(should.keySet(), is.keySet())) {
            HeldRule held = is.get(place);
            WantedRule wanted = choose(should.getOrDefault(place, List.of()), held, is);
            if (wanted != null) {
                if (held == null || !held.is(wanted.rule())
                        || (held.standing() == Standing.SPOILT && wanted.sendable)) {
                    writes.add(RuleWrite.of(Verb.PUT, wanted.rule()));
                }
            } else if (held != null && (!held.live() || now >= held.settledAt()) && hasTwin.test(held.rule())) {
                writes.add(RuleWrite.of(Verb.FORGET, held.rule()));
            } else if (held != null && held.live()) {
                unwanted.add(held.rule());
            }
        }
        firstToGo(unwanted).forEach(rule -> writes.add(RuleWrite.of(Verb.REMOVE, rule)));
        return writes;
    }

    /** Returns those of some rules on their way out that guard none of the others, and so may go now. */
    public static Set<FlowRule> firstToGo(Collection<FlowRule> rules) {
        ListMultimap<Integer, RuleKey> byPriority =
                Multimaps.index(rules.stream().map(RuleKey::new).iterator(), key -> key.rule().priority());
        return byPriority.values().stream()
                .filter(key -> Stream.of(1, GUARD_HEIGHT).noneMatch(depth ->
                        byPriority.get(key.rule().priority() - depth).stream().anyMatch(key::overlaps)))
                .map(RuleKey::rule).collect(Collectors.toSet());
    }

    /** A metered rule also does the job of a guard in its place. */
    private static @Nullable WantedRule choose(List<WantedRule> candidates, @Nullable HeldRule held,
            Map<RuleKey, HeldRule> is) {
        return candidates.stream()
                .filter(wanted -> wanted.sendable || (held != null && held.is(wanted.rule())))
                .filter(wanted -> wanted.restsOn.stream().map(is::get)
                        .allMatch(guard -> guard != null && guard.installed()))
                .max(Comparator.comparing(WantedRule::metered)).orElse(null);
    }
}
