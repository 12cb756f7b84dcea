package org.weir.agent.enforce.rule;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleService;
import org.weir.agent.model.Flow;

/** Reads one switch's rules from ONOS's store: those that events name, and now and then all. */
public final class RuleReader {

    /** A new master's copy of the rule store may still be catching up, which raises no events. */
    private static final long SECOND_LOOK_MILLIS = 2_000;

    private final FlowRuleService store;
    private final ApplicationId app;
    private final DeviceId device;
    private final RuleTable own;
    private final Neighbourhood others;
    private final long secondLookAt;
    /** Of each doubted rule of another application's, whether it was being removed. */
    private final Map<RuleKey, Boolean> doubted = new HashMap<>();
    private @Nullable Map<String, Flow> flows;
    private long readAllAt;

    public RuleReader(FlowRuleService store, ApplicationId app, DeviceId device, RuleTable own, Neighbourhood others,
            long now) {
        this.store = store;
        this.app = app;
        this.device = device;
        this.own = own;
        this.others = others;
        this.secondLookAt = now + SECOND_LOOK_MILLIS;
    }

    /** Notes that a rule has changed. Events come in no sure order, so it is read from the store. */
    public void doubt(FlowRule rule, boolean removed) {
        if (rule.appId() == app.id()) {
            own.doubt(rule);
        } else if (others.concerns(rule)) {
            doubted.merge(new RuleKey(rule), removed, Boolean::logicalOr);
        }
    }

    /** Has all rules read again, for the changes that raise no event. */
    public void readAllAt(long time) {
        readAllAt = Math.min(readAllAt, time);
    }

    /** Takes the flows that enter at the switch, reads what is due, and returns when to be called again. */
    @SuppressWarnings("ReferenceEquality") // The catalog keeps a map's instance until one of its flows changes.
    public long read(Map<String, Flow> entering, long now) {
        // ONOS raises no event when an intent modifies its rule.
        if (entering != flows && others.setFlows(entering, rule -> doubted.putIfAbsent(new RuleKey(rule), false))) {
            readAllAt(now);
        }
        flows = entering;
        if (now >= readAllAt) {
            readAll();
            readAllAt = now < secondLookAt ? secondLookAt : Long.MAX_VALUE;
        } else {
            StoreLookup lookup = new StoreLookup(store, device);
            doubted.forEach((key, removed) -> others.setRule(key.rule(), lookup.find(key.rule(), removed)));
        }
        doubted.clear();
        return readAllAt;
    }

    /** Rereads Weir's doubted rules, and returns those that this node did not write. Not while a batch is under way. */
    public List<FlowRule> refreshOwn() {
        return own.refresh(new StoreLookup(store, device));
    }

    private void readAll() {
        List<FlowEntry> weirs = new ArrayList<>();
        List<FlowEntry> foreign = new ArrayList<>();
        for (FlowEntry entry : store.getFlowEntries(device)) {
            if (entry.appId() == app.id()) {
                weirs.add(entry);
            } else if (others.concerns(entry)) {
                foreign.add(entry);
            }
        }
        others.setRules(foreign);
        own.setRules(weirs);
    }
}
