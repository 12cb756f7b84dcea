package org.weir.agent.route;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.graph.GraphBuilder;
import com.google.common.graph.Graphs;
import com.google.common.graph.MutableGraph;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.weir.agent.allocate.Share;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.LiveLinks;

/** Proposes the few sets of paths that are worth a solve for one flow. */
final class Candidates {

    private static final int MOST_LOOKED_AT = 12;
    private static final int MOST_PROPOSED = 2;
    private static final int MOST_PATHS = 4;

    private final Market market;
    private final Share share;
    private final Leeway leeway;
    private final List<List<ArcId>> current;
    private final Map<ArcId, Double> costs;

    /** {@code barred} are the arcs that the switches have lately refused to this flow. */
    Candidates(Market market, Share share, Leeway leeway, LiveLinks links, Set<ArcId> barred) {
        this.market = market;
        this.share = share;
        this.leeway = leeway;
        current = Detours.pathsOf(share.flow());
        costs = market.costs(share, Maps.filterEntries(links.all(), link -> !barred.contains(link.getKey())
                && (leeway.allows(link.getValue()) || share.flow().intentPath().contains(link.getKey()))).keySet());
    }

    /** Returns single paths to move to. */
    List<List<List<ArcId>>> moves() {
        double burden = current.stream().mapToDouble(path -> market.burden(share, path)).max().orElse(0);
        List<List<List<ArcId>>> moves = new ArrayList<>();
        find(costs, burden, path -> !current.equals(List.of(path))).forEach(path -> moves.add(List.of(path)));
        return moves;
    }

    /** Returns the flow's paths with one more. The switch of a select group is the ingress, so they part there. */
    List<List<List<ArcId>>> splits() {
        List<List<List<ArcId>>> splits = new ArrayList<>();
        if (current.size() < MOST_PATHS && Market.isHeld(share)) {
            Map<ArcId, Double> others = new LinkedHashMap<>(costs);
            current.forEach(path -> others.remove(path.get(1)));
            find(others, market.burden(share), path -> current.stream().allMatch(other -> stayTogether(path, other)))
                    .forEach(path -> splits.add(ImmutableList.copyOf(Iterables.concat(current, List.of(path)))));
        }
        return splits;
    }

    private List<List<ArcId>> find(Map<ArcId, Double> usable, double burden, Predicate<List<ArcId>> fits) {
        List<ArcId> intentPath = share.flow().intentPath();
        PathSearch search = new PathSearch(intentPath, share.trafficClass().maxExtraHops(), usable);
        Iterable<List<ArcId>> held = Iterables.concat(current, List.of(intentPath));
        double most = burden - market.leastRelief(share);
        return Stream.generate(search::next).takeWhile(Objects::nonNull)
                .filter(path -> fits.test(path) && keepsOrder(path, held) && leeway.allows(path))
                .limit(MOST_LOOKED_AT).filter(path -> market.burden(share, path) < most).limit(MOST_PROPOSED)
                .collect(Collectors.toList());
    }

    /** Tells whether no mixture of the rules of a path and of those that the switches hold can make a loop. */
    static boolean keepsOrder(List<ArcId> path, Iterable<List<ArcId>> held) {
        MutableGraph<ArcId> steps = GraphBuilder.directed().build();
        for (List<ArcId> each : Iterables.concat(held, List.of(path))) {
            for (int hop = 1; hop < each.size(); hop++) {
                steps.putEdge(each.get(hop - 1), each.get(hop));
            }
        }
        return !Graphs.hasCycle(steps);
    }

    /** A rule cannot tell which of two paths a packet is on, once it has come over an arc of both. */
    private static boolean stayTogether(List<ArcId> one, List<ArcId> other) {
        int hop = 1;
        while (!other.contains(one.get(hop))) {
            hop++;
        }
        return one.subList(hop, one.size()).equals(other.subList(other.indexOf(one.get(hop)), other.size()));
    }
}
