package org.weir.agent.route;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.DeviceId;
import org.weir.agent.model.ArcId;

/** Lists a flow's loop-free paths from edge to edge, the cheapest first, up to a number of links. */
final class PathSearch {

    /** Bounds the work for a flow whose constraints refuse nearly every path. */
    private static final int MOST_STEPS = 2_000;

    private final ListMultimap<DeviceId, ArcId> leaving = ArrayListMultimap.create();
    private final Map<ArcId, Double> costs;
    private final ArcId lastArc;
    private final DeviceId egress;
    private final int mostLinks;
    /** For each number of links, the least cost from each switch to the egress within so many. */
    private final List<Map<DeviceId, Double>> costsToGo = new ArrayList<>();
    private final Queue<Stretch> open = new PriorityQueue<>(Comparator.comparingDouble(stretch -> stretch.outlook));
    private int steps;

    /** {@code costs} has a positive number for each link that may be used. */
    PathSearch(List<ArcId> intentPath, int extraHops, Map<ArcId, Double> costs) {
        this.costs = costs;
        lastArc = Iterables.getLast(intentPath);
        egress = tail(lastArc);
        mostLinks = intentPath.size() - 2 + extraHops;
        costs.keySet().forEach(arc -> leaving.put(tail(arc), arc));
        costsToGo.add(Map.of(egress, 0.0));
        for (int links = 1; links < mostLinks; links++) {
            Map<DeviceId, Double> shorter = costsToGo.get(links - 1);
            Map<DeviceId, Double> longer = new HashMap<>(shorter);
            costs.forEach((arc, cost) -> {
                Double rest = shorter.get(head(arc));
                if (rest != null) {
                    longer.merge(tail(arc), cost + rest, Math::min);
                }
            });
            costsToGo.add(longer);
        }
        open.add(new Stretch(List.of(intentPath.get(0)), 0, 0));
    }

    /** Returns the next path, or null if there is no more. */
    @Nullable List<ArcId> next() {
        while (!open.isEmpty() && steps++ < MOST_STEPS) {
            Stretch stretch = open.remove();
            DeviceId at = head(Iterables.getLast(stretch.arcs));
            if (at.equals(egress)) {
                return with(stretch.arcs, lastArc);
            }
            for (ArcId arc : leaving.get(at)) {
                Double rest = costsToGo.get(mostLinks - stretch.arcs.size()).get(head(arc));
                if (rest != null && stretch.arcs.stream().noneMatch(taken -> head(taken).equals(head(arc)))) {
                    double cost = stretch.cost + costs.getOrDefault(arc, 0.0);
                    open.add(new Stretch(with(stretch.arcs, arc), cost, cost + rest));
                }
            }
        }
        return null;
    }

    private static List<ArcId> with(List<ArcId> arcs, ArcId next) {
        return ImmutableList.<ArcId>builder().addAll(arcs).add(next).build();
    }

    private static DeviceId tail(ArcId arc) {
        return Objects.requireNonNull(arc.src()).deviceId();
    }

    private static DeviceId head(ArcId arc) {
        return Objects.requireNonNull(arc.dst()).deviceId();
    }

    /** The beginning of a path. */
    private static final class Stretch {

        private final List<ArcId> arcs;
        private final double cost;
        /** The least that a whole path with this beginning can cost. */
        private final double outlook;

        Stretch(List<ArcId> arcs, double cost, double outlook) {
            this.arcs = arcs;
            this.cost = cost;
            this.outlook = outlook;
        }
    }
}
