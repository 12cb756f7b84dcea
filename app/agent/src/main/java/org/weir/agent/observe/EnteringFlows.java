package org.weir.agent.observe;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.weir.agent.model.Flow;
import org.weir.agent.model.Observation;
import org.weir.agent.model.Traffic;
import org.weir.agent.observe.polls.RulePolls;

/** The flows that enter at one switch, with their counters, in lists that a cycle copies quickly. Not thread-safe. */
final class EnteringFlows {

    private final RulePolls counters;
    private final List<Flow> flows = new ArrayList<>();
    private final List<RulePolls.RuleTally> tallies = new ArrayList<>();
    private final Map<String, Integer> places = new HashMap<>();
    private @Nullable Map<String, Flow> byId;

    EnteringFlows(RulePolls counters) {
        this.counters = counters;
    }

    /** Adds a flow, or puts it in the place of the one with its id. */
    void put(Flow flow) {
        RulePolls.RuleTally tally = counters.acquire(flow.rule());
        Integer place = places.putIfAbsent(flow.id(), flows.size());
        if (place == null) {
            flows.add(flow);
            tallies.add(tally);
        } else {
            flows.set(place, flow);
            counters.release(tallies.set(place, tally));
        }
        byId = null;
    }

    /** The last flow fills the gap, so every other keeps its place. */
    @SuppressWarnings("ReferenceEquality") // An equal flow may be the replacement.
    void removeUnlessReplaced(Flow flow) {
        Integer place = places.get(flow.id());
        if (place == null || flows.get(place) != flow) {
            return;
        }
        int last = flows.size() - 1;
        Collections.swap(flows, place, last);
        Collections.swap(tallies, place, last);
        places.put(flows.get(place).id(), place);
        places.remove(flows.remove(last).id());
        counters.release(tallies.remove(last));
        byId = null;
    }

    boolean isEmpty() {
        return flows.isEmpty();
    }

    Map<String, Flow> byId() {
        if (byId == null) {
            byId = Maps.uniqueIndex(flows, Flow::id);
        }
        return byId;
    }

    Map<String, Traffic> offered() {
        Map<String, Traffic> offered = new HashMap<>(Maps.transformValues(places, i -> tallies.get(i).traffic()));
        offered.values().removeIf(traffic -> !traffic.known());
        return offered;
    }

    /** Adds the flows to an observation, with the traffic that another node measured if that is their master. */
    void copyTo(Observation.Builder observation, @Nullable Map<String, Traffic> remote) {
        observation.addAllFlows(flows);
        if (remote == null) {
            tallies.forEach(tally -> observation.addOffered(tally.traffic()));
        } else {
            flows.forEach(flow -> observation.addOffered(remote.getOrDefault(flow.id(), Traffic.UNKNOWN)));
        }
    }
}
