package org.weir.agent.enforce.rule;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowId;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleService;

/**
 * Looks up some rules of one switch in ONOS's store, at one moment. The store keeps an empty slot for good whenever it
 * is asked for a rule that it lacks, so those that may have gone are sought in one listing of the switch instead.
 */
final class StoreLookup {

    private final FlowRuleService store;
    private final DeviceId device;
    private @Nullable ListMultimap<FlowId, FlowEntry> listing;

    StoreLookup(FlowRuleService store, DeviceId device) {
        this.store = store;
        this.device = device;
    }

    @Nullable FlowEntry find(FlowRule rule, boolean mayBeGone) {
        if (!mayBeGone) {
            return store.getFlowEntry(rule);
        }
        if (listing == null) {
            listing = Multimaps.index(store.getFlowEntries(device), FlowEntry::id);
        }
        return listing.get(rule.id()).stream().filter(rule::equals).findAny().orElse(null);
    }
}
