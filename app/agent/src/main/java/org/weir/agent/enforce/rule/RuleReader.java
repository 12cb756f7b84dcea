package org.weir.agent.enforce.rule;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
    private final Set<RuleKey> doubted = new HashSet<>();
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
    public void doubt(FlowRule rule) {
        if (rule.appId() == app.id()) {
            own.doubt(rule);
        } else if (others.concerns(rule)) {
            doubted.add(new RuleKey(rule));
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
        if (entering != flows && others.setFlows(entering, rule -> doubted.add(new RuleKey(rule)))) {
            readAllAt(now);
        }
        flows = entering;
        if (now >= readAllAt) {
            readAll();
            readAllAt = now < secondLookAt ? secondLookAt : Long.MAX_VALUE;
        } else {
            doubted.forEach(key -> others.setRule(key.rule(), store.getFlowEntry(key.rule())));
        }
        doubted.clear();
        return readAllAt;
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
