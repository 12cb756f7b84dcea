package org.weir.agent.enforce.rule;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;
import org.weir.agent.model.Flow;

/** The flows that enter at one switch, and the other applications' rules there. Keeps each flow's placement current. */
public final class Neighbourhood {

    private final Placer placer;
    private final Consumer<String> touched;
    private final Map<String, Entrant> byId = new HashMap<>();
    private final RuleIndex<Entrant> flows = new RuleIndex<>(entrant -> entrant.key);
    private final RuleIndex<RuleKey> foreign = new RuleIndex<>(key -> key);
    /** The ports at which flows have entered. Most rules are for traffic in transit, and need not be kept. */
    private final Set<Long> ports = new HashSet<>();

    /** Passes on the id of each flow that comes, goes, or may have another placement. */
    public Neighbourhood(ApplicationId app, Function<FlowRule, String> ownerOf, Consumer<String> touched) {
        this.placer = new Placer(app, ownerOf);
        this.touched = touched;
    }

    public Set<String> flowIds() {
        return byId.keySet();
    }

    /** Returns the same instance until something near the flow changes, and null for a flow that is not here. */
    public @Nullable Placement placement(String flowId) {
        Entrant entrant = byId.get(flowId);
        return entrant == null ? null : placement(entrant);
    }

    /** Returns the id of a flow whose rule lies just beneath one of Weir's. */
    public @Nullable String flowBeneath(FlowRule copy) {
        return flows.overlapping(new RuleKey(copy)).stream().map(entrant -> entrant.flow)
                .filter(flow -> Rules.isJustAbove(copy, flow.rule())).map(Flow::id).findAny().orElse(null);
    }

    /** Tells whether another application has a rule in the very place of one of Weir's. */
    public boolean hasTwin(FlowRule own) {
        return foreign.overlapping(new RuleKey(own)).stream().anyMatch(key -> key.rule().equals(own));
    }

    /** Tells whether a rule could match packets of a flow. */
    boolean concerns(FlowRule rule) {
        long port = RuleKey.inPortOf(rule);
        return port == RuleKey.ANY_PORT || ports.contains(port) || ports.contains(RuleKey.ANY_PORT);
    }

    /**
     * Takes the catalog's flows, and passes on the rule of each that is new or changed.
     *
     * @return whether a flow enters at a new port, so that {@link #setRules} must be called
     */
    @SuppressWarnings("ReferenceEquality") // The catalog keeps a flow's instance until the flow changes.
    boolean setFlows(Map<String, Flow> current, Consumer<FlowRule> changed) {
        boolean newPort = false;
        for (Flow flow : current.values()) {
            Entrant old = byId.get(flow.id());
            if (old == null || old.flow != flow) {
                leave(flow.id());
                Entrant entrant = new Entrant(flow);
                byId.put(flow.id(), entrant);
                flows.put(entrant);
                unsettleAround(entrant.key);
                newPort |= ports.add(RuleKey.inPortOf(flow.rule()));
                changed.accept(flow.rule());
            }
        }
        if (byId.size() > current.size()) {
            List<String> gone = new ArrayList<>(byId.keySet());
            gone.removeIf(current::containsKey);
            gone.forEach(this::leave);
        }
        return newPort;
    }

    /** Takes what the store now holds for another application's rule. */
    void setRule(FlowRule rule, @Nullable FlowEntry stored) {
        boolean live = stored != null && Rules.isLive(stored);
        RuleKey key = new RuleKey(stored == null ? rule : stored);
        RuleKey old = live ? foreign.put(key) : foreign.remove(key);
        if (old == null ? live : !live || !Rules.treatAlike(old.rule(), key.rule())) {
            unsettleAround(key);
        }
    }

    /** Takes all stored rules of other applications that concern it. */
    void setRules(List<FlowEntry> stored) {
        Set<RuleKey> vanished = new HashSet<>(foreign.all());
        for (FlowEntry entry : stored) {
            vanished.remove(new RuleKey(entry));
            setRule(entry, entry);
        }
        vanished.forEach(key -> setRule(key.rule(), null));
    }

    private void leave(String flowId) {
        Entrant entrant = byId.get(flowId);
        if (entrant != null) {
            unsettleAround(entrant.key);
            byId.remove(flowId);
            flows.remove(entrant);
        }
    }

    private void unsettleAround(RuleKey key) {
        flows.overlapping(key).forEach(this::unsettle);
    }

    /** The placements of the flows just beneath may rest on this one's. */
    private void unsettle(Entrant entrant) {
        touched.accept(entrant.flow.id());
        if (entrant.placement != null) {
            entrant.placement = null;
            flows.overlapping(entrant.key).stream()
                    .filter(other -> other.flow.rule().priority() == entrant.flow.rule().priority() - 1)
                    .forEach(this::unsettle);
        }
    }

    private Placement placement(Entrant entrant) {
        if (entrant.placement == null) {
            entrant.placement = place(entrant);
        }
        return entrant.placement;
    }

    private Placement place(Entrant entrant) {
        FlowRule original = null;
        List<FlowRule> neighbours = new ArrayList<>();
        for (RuleKey key : foreign.overlapping(entrant.key)) {
            if (key.equals(entrant.key)) {
                original = key.rule();
            } else {
                neighbours.add(key.rule());
            }
        }
        List<Entrant> others = flows.overlapping(entrant.key);
        others.remove(entrant);
        String sharer = others.stream().map(other -> other.flow).filter(flow -> flow.rule().equals(entrant.flow.rule()))
                .map(Flow::id).sorted().findFirst().orElse(null);
        if (sharer != null) {
            return Placer.blocked("it shares its rule with flow " + sharer);
        }
        return placer.place(original == null ? entrant.flow.rule() : original, neighbours, rule -> others.stream()
                .filter(other -> other.key.equals(new RuleKey(rule))).findAny().map(this::placement).orElse(null))
                .withOriginal(original);
    }

    private static final class Entrant {
        private final Flow flow;
        private final RuleKey key;
        private @Nullable Placement placement;

        Entrant(Flow flow) {
            this.flow = flow;
            this.key = new RuleKey(flow.rule());
        }
    }
}
