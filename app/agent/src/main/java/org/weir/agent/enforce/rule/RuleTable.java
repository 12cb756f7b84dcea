package org.weir.agent.enforce.rule;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficTreatment;
import org.weir.agent.enforce.rule.HeldRule.Standing;

/** The rules that Weir wants on one switch and those that it has there. It knows at which places the two may differ. */
public final class RuleTable {

    private final ApplicationId app;
    private final Consumer<String> touched;
    private final Map<RuleKey, HeldRule> held = new HashMap<>();
    private final Map<String, Claim> claims = new HashMap<>();
    private final ListMultimap<RuleKey, Claim> claimsByPlace = ArrayListMultimap.create(0, 1);
    /** The rules of routes, which belong to no flow that enters here. */
    private final Map<RuleKey, WantedRule> pinned = new HashMap<>();
    private final Set<RuleKey> unsettled = new HashSet<>();
    /** The places at which the store may differ from this table. */
    private final Set<RuleKey> doubted = new HashSet<>();
    private boolean changed;
    private long version;

    /** Passes on the id of each flow for one of whose rules there is news. */
    public RuleTable(ApplicationId app, Consumer<String> touched) {
        this.app = app;
        this.touched = touched;
    }

    /**
     * Wants the copy and the guards of a flow that has a meter. The copy is sent once the meter is usable.
     *
     * @param exit what the copy does in place of the intent's output, if the flow has a route
     */
    @SuppressWarnings("ReferenceEquality") // Equal placements may differ in treatment; the same instance cannot.
    public void want(String flowId, Placement placement, long meterId, boolean usable,
            @Nullable TrafficTreatment exit) {
        Claim old = claims.get(flowId);
        if (old != null && old.placement == placement && old.meterId == meterId && old.copy.sendable == usable
                && Objects.equals(old.exit, exit)) {
            return;
        }
        release(flowId);
        FlowRule original = placement.original();
        FlowRule before = old == null ? null : old.placement.original();
        if (original != null && before != null && !Rules.forwardAlike(before, original)) {
            // ONOS reroutes by a modify that is not strict, which also rewrites every narrower rule.
            placement.guards().forEach(this::spoil);
        }
        if (original != null && meterId != Rules.NO_METER) {
            FlowRule model = exit == null ? original : Rules.diverted(original,
                    new ConnectPoint(original.deviceId(), PortNumber.portNumber(RuleKey.inPortOf(original))), exit);
            Claim claim = new Claim(flowId, placement, meterId, exit,
                    new WantedRule(Rules.meteredCopy(model, meterId, app), placement.guards(), usable));
            claims.put(flowId, claim);
            claim.rules().forEach(rule -> claimsByPlace.put(unsettle(rule.key), claim));
        }
    }

    public void release(String flowId) {
        Claim claim = claims.remove(flowId);
        if (claim != null) {
            claim.rules().forEach(rule -> claimsByPlace.remove(unsettle(rule.key), claim));
        }
    }

    /** Returns the rule by which a route treats a flow's packets from a port, one priority above the intent's. */
    public FlowRule hop(FlowRule flow, ConnectPoint in, TrafficTreatment treatment) {
        return Rules.meteredCopy(Rules.diverted(flow, in, treatment), Rules.NO_METER, app);
    }

    /** Wants a rule that rests on no other of this switch, in the place of any that was pinned there. */
    public void pin(FlowRule rule) {
        WantedRule wanted = new WantedRule(rule, List.of(), true);
        pinned.put(unsettle(wanted.key), wanted);
    }

    public void unpin(FlowRule rule) {
        pinned.remove(unsettle(new RuleKey(rule)));
    }

    /** Returns Weir's rule with the same match and priority, whatever it does. */
    public @Nullable HeldRule at(FlowRule place) {
        return held.get(new RuleKey(place));
    }

    /** Rises whenever {@link #at} may give another answer. */
    public long version() {
        return version;
    }

    /** Returns a flow's metered copy, if the table has it as it is wanted. */
    public @Nullable HeldRule copyOf(String flowId) {
        Claim claim = claims.get(flowId);
        return claim == null ? null : heldAs(claim.copy);
    }

    /** Returns why the switch will not hold a flow's copy or one of its guards, if so. */
    public @Nullable String refusal(String flowId) {
        Claim claim = claims.get(flowId);
        for (WantedRule wanted : claim == null ? List.<WantedRule>of() : claim.rules()) {
            HeldRule rule = held.get(wanted.key);
            if (rule != null && rule.strikes() >= HeldRule.STRIKES && rule.is(wanted.rule())) {
                return rule.fault();
            }
        }
        return null;
    }

    /** Tells whether {@link #writes} or a look at the store may find something to do. */
    public boolean changed() {
        return changed;
    }

    /** Returns the next writes. Guards and the rules that rest on them are always compared, as they hang together. */
    public List<RuleWrite> writes(Predicate<FlowRule> hasTwin, long now) {
        Map<RuleKey, List<WantedRule>> should = new HashMap<>();
        Map<RuleKey, HeldRule> is = new HashMap<>();
        unsettled.removeIf(place -> {
            List<Claim> claimants = claimsByPlace.get(place);
            WantedRule hop = pinned.get(place);
            should.put(place, hop != null && claimants.isEmpty() ? List.of(hop)
                    : List.copyOf(Lists.transform(claimants, claim -> claim.at(place))));
            HeldRule rule = is.compute(place, (key, none) -> held.get(key));
            return claimants.stream().allMatch(claim -> claim.placement.guards().isEmpty())
                    && (rule == null || (hop != null && heldAs(hop) != null)
                        || claimants.stream().anyMatch(claim -> heldAs(claim.copy) != null));
        });
        changed = false;
        return RuleDiff.writes(should, is, hasTwin, now);
    }

    public void sent(RuleWrite write, long now) {
        RuleKey place = new RuleKey(write.rule());
        if (write.verb() == RuleWrite.Verb.PUT) {
            put(place, HeldRule.sent(write.rule(), held.get(place), now));
        } else {
            update(place, rule -> rule.withStanding(Standing.LEAVING));
        }
        doubted.add(place);
    }

    /** Takes the switch's answer to a write. */
    public void answered(RuleWrite write, boolean accepted) {
        if (write.verb() == RuleWrite.Verb.PUT) {
            update(new RuleKey(write.rule()), rule -> !rule.is(write.rule()) ? rule
                    : accepted ? rule.acknowledged() : rule.refused());
        }
    }

    /** Takes a rule from a poll: the switch's own entry, or with {@code present} false one that it lacks. */
    public void polled(FlowRule entry, boolean present, long now) {
        RuleKey place = new RuleKey(entry);
        HeldRule rule = held.get(place);
        if (rule != null && rule.live()) {
            update(place, old -> old.polled(present ? entry : null, now));
        } else {
            doubt(entry);
        }
    }

    /** Notes that the switch has lost a flow's meter, and with it the copy. */
    public void meterLost(String flowId) {
        Claim claim = claims.get(flowId);
        if (claim != null) {
            spoil(claim.copy);
        }
    }

    private void spoil(WantedRule wanted) {
        if (heldAs(wanted) != null) {
            update(wanted.key, rule -> rule.withStanding(Standing.SPOILT));
        }
    }

    void doubt(FlowRule rule) {
        doubted.add(new RuleKey(rule));
        changed = true;
    }

    /** Takes all of Weir's stored rules. */
    void setRules(List<FlowEntry> stored) {
        Set<RuleKey> differing = new HashSet<>(held.keySet());
        for (FlowEntry entry : stored) {
            RuleKey place = new RuleKey(entry);
            if (agrees(held.get(place), entry)) {
                differing.remove(place);
            } else {
                differing.add(place);
            }
        }
        differing.forEach(place -> doubt(place.rule()));
    }

    /** Rereads the doubted rules, and returns those that this node did not write. */
    List<FlowRule> refresh(StoreLookup store) {
        List<FlowRule> found = new ArrayList<>();
        for (RuleKey place : doubted) {
            HeldRule known = held.get(place);
            FlowEntry stored = store.find(place.rule(), known == null || !known.live());
            if (stored == null) {
                put(place, null);
            } else if (!agrees(known, stored)) {
                put(place, HeldRule.found(stored));
                if (Rules.isLive(stored)) {
                    found.add(stored);
                }
            }
        }
        doubted.clear();
        return found;
    }

    private static boolean agrees(@Nullable HeldRule rule, FlowEntry stored) {
        return rule != null && rule.live() == Rules.isLive(stored) && Rules.treatAlike(rule.rule(), stored);
    }

    @SuppressWarnings("ReferenceEquality") // Saves comparing the treatments of a rule that this table sent.
    private @Nullable HeldRule heldAs(WantedRule wanted) {
        HeldRule rule = held.get(wanted.key);
        return rule != null && (rule.rule() == wanted.rule() ? rule.live() : rule.is(wanted.rule())) ? rule : null;
    }

    @SuppressWarnings("ReferenceEquality") // A value that is not changed is returned itself.
    private void update(RuleKey place, UnaryOperator<HeldRule> change) {
        HeldRule old = held.get(place);
        HeldRule next = old == null ? null : change.apply(old);
        if (next != old) {
            put(place, next);
        }
    }

    private void put(RuleKey place, @Nullable HeldRule rule) {
        held.compute(unsettle(place), (key, old) -> rule);
        version++;
        claimsByPlace.get(place).forEach(claim -> touched.accept(claim.flowId));
    }

    private RuleKey unsettle(RuleKey place) {
        unsettled.add(place);
        changed = true;
        return place;
    }

    /** The rules that one flow wants. */
    private static final class Claim {
        private final String flowId;
        private final Placement placement;
        private final long meterId;
        private final @Nullable TrafficTreatment exit;
        private final WantedRule copy;

        Claim(String flowId, Placement placement, long meterId, @Nullable TrafficTreatment exit, WantedRule copy) {
            this.flowId = flowId;
            this.placement = placement;
            this.meterId = meterId;
            this.exit = exit;
            this.copy = copy;
        }

        List<WantedRule> rules() {
            List<WantedRule> rules = new ArrayList<>(placement.guards());
            rules.add(copy);
            return rules;
        }

        WantedRule at(RuleKey place) {
            return placement.guards().stream().filter(guard -> guard.key.equals(place)).findAny().orElse(copy);
        }
    }
}
