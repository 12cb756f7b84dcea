package org.weir.agent.observe;

import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.onosproject.net.DeviceId;
import org.onosproject.net.intent.Key;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.Flow;
import org.weir.agent.model.FlowCatalog;
import org.weir.agent.model.LiveLinks;
import org.weir.agent.model.Observation;
import org.weir.agent.model.Traffic;
import org.weir.agent.observe.polls.RulePolls;
import org.weir.agent.observe.trace.TracedIntent;

/** The flows of all installed intents, changed one intent at a time and read whole by each cycle. */
final class FlowTable implements FlowCatalog {

    private final RulePolls counters;
    private final Map<Key, TracedIntent> byIntent = new HashMap<>();
    private final Map<Key, TracedIntent> unsettled = new LinkedHashMap<>();
    private final Map<DeviceId, EnteringFlows> byDevice = new LinkedHashMap<>();
    private final Multiset<ArcId> arcsInUse = LinkedHashMultiset.create();
    private volatile LiveLinks links = LiveLinks.NONE;

    FlowTable(RulePolls counters) {
        this.counters = counters;
    }

    /**
     * Replaces what is known of an intent.
     *
     * @param changed gains the switches whose entering flows changed
     * @return whether anything changed
     */
    synchronized boolean put(Key key, TracedIntent now, Set<DeviceId> changed) {
        TracedIntent before = byIntent.getOrDefault(key, TracedIntent.NONE);
        if (same(before, now)) {
            return false;
        }
        // Adding first keeps a rerouted flow's place in the order, and its counters.
        now.flows.forEach(this::add);
        before.flows.forEach(this::remove);
        Iterables.concat(before.flows, now.flows).forEach(flow -> changed.add(flow.device()));
        byIntent.compute(key, (k, old) -> now.flows.isEmpty() && now.skipped.isEmpty() ? null : now);
        unsettled.compute(key, (k, old) -> now.unsettled ? now : null);
        return true;
    }

    synchronized boolean has(Key key) {
        return byIntent.containsKey(key);
    }

    synchronized List<Key> intentsWith(Predicate<Flow> wanted) {
        return new ArrayList<>(Maps.filterValues(byIntent, found -> found.flows.stream().anyMatch(wanted)).keySet());
    }

    synchronized List<Key> unsettledIntents() {
        return new ArrayList<>(unsettled.keySet());
    }

    @Override
    public synchronized Map<String, Flow> enteringAt(DeviceId device) {
        EnteringFlows entering = byDevice.get(device);
        return entering == null ? Map.of() : entering.byId();
    }

    @Override
    public LiveLinks links() {
        return links;
    }

    void setLinks(LiveLinks now) {
        links = now;
    }

    /** Returns what this node has measured of the flows that enter at a switch, by flow id. */
    synchronized Map<String, Traffic> offeredAt(DeviceId device) {
        EnteringFlows entering = byDevice.get(device);
        return entering == null ? Map.of() : entering.offered();
    }

    /**
     * Writes the flows, their traffic and the skipped intents into an observation.
     *
     * @param measuredElsewhere the traffic on the switches that other nodes master
     * @return the arcs on the flows' paths
     */
    synchronized Set<ArcId> copyTo(Observation.Builder observation,
                                   Map<DeviceId, Map<String, Traffic>> measuredElsewhere) {
        byDevice.forEach((device, entering) -> entering.copyTo(observation, measuredElsewhere.get(device)));
        unsettled.values().forEach(found -> observation.addAllSkipped(found.skipped));
        return new LinkedHashSet<>(arcsInUse.elementSet());
    }

    private void add(Flow flow) {
        byDevice.computeIfAbsent(flow.device(), device -> new EnteringFlows(counters)).put(flow);
        arcsInUse.addAll(flow.path());
    }

    private void remove(Flow flow) {
        byDevice.computeIfPresent(flow.device(), (device, entering) -> {
            entering.removeUnlessReplaced(flow);
            return entering.isEmpty() ? null : entering;
        });
        flow.path().forEach(arcsInUse::remove);
    }

    /** Rules are equal whatever their treatments, so those are compared apart. */
    private static boolean same(TracedIntent one, TracedIntent other) {
        return one.flows.equals(other.flows) && one.skipped.equals(other.skipped) && one.unsettled == other.unsettled
                && IntStream.range(0, one.flows.size()).allMatch(
                        i -> one.flows.get(i).rule().exactMatch(other.flows.get(i).rule()));
    }
}
