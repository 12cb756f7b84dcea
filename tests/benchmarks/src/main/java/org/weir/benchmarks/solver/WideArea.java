package org.weir.benchmarks.solver;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.stream.IntStream;
import org.weir.solver.Problem;

/**
 * A carrier's backbone, always the same: routers scattered over a plane, each linked to near ones and to a hub, with
 * flows on shortest paths. Demand is scaled to overload the same share of arcs whatever the number of flows.
 */
final class WideArea {
    private static final int ROUTERS = 320;
    private static final int HUBS = 40;
    private static final double OVERLOADED_SHARE = 0.1;
    private static final double HEALTHY_RISK = 0.02;
    private static final double FAULTY_RISK = 1;

    private final List<Arc> arcs = new ArrayList<>();
    /** By source and router: the last arc of the shortest path from the one to the other. */
    private final int[][] lastArc = new int[ROUTERS][];

    WideArea() {
        Random random = new Random(1);
        double[] x = random.doubles(ROUTERS).toArray();
        double[] y = random.doubles(ROUTERS).toArray();
        for (int router = 1; router < ROUTERS; router++) {
            int from = router;
            List<Integer> nearest = new ArrayList<>();
            IntStream.range(0, from).forEach(nearest::add);
            nearest.sort(Comparator.comparingDouble(to -> Math.hypot(x[to] - x[from], y[to] - y[from])));
            IntStream.concat(nearest.stream().limit(3).mapToInt(to -> to),
                    nearest.stream().filter(to -> to < HUBS).limit(1).mapToInt(to -> to))
                    .distinct().forEach(to -> link(from, to, random));
        }
        Arrays.setAll(lastArc, this::shortestPathsFrom);
    }

    private void link(int from, int to, Random random) {
        double capacity = to < HUBS ? 10_000 : 2_400;
        double risk = random.nextInt(10) == 0 ? FAULTY_RISK : HEALTHY_RISK;
        arcs.add(new Arc(from, to, capacity, risk));
        arcs.add(new Arc(to, from, capacity, risk));
    }

    private int[] shortestPathsFrom(int source) {
        int[] last = new int[ROUTERS];
        Arrays.fill(last, -1);
        Queue<Integer> frontier = new ArrayDeque<>(List.of(source));
        while (!frontier.isEmpty()) {
            int router = frontier.remove();
            for (int arc = 0; arc < arcs.size(); arc++) {
                Arc step = arcs.get(arc);
                if (step.from == router && step.to != source && last[step.to] < 0) {
                    last[step.to] = arc;
                    frontier.add(step.to);
                }
            }
        }
        return last;
    }

    Problem problem(int flows, Mix mix, boolean next) {
        Random random = new Random(2);
        int[][] paths = new int[flows][];
        double[] demands = new double[flows];
        for (int flow = 0; flow < flows; flow++) {
            paths[flow] = randomPath(random);
            demands[flow] = 0.02 - Math.log(1 - random.nextDouble());
        }
        double[] asked = Traffic.sumByArc(arcs.size(), paths, demands);
        double[] fill = IntStream.range(0, arcs.size()).mapToDouble(arc -> asked[arc] / arcs.get(arc).capacity)
                .sorted().toArray();
        double scale = 1 / fill[(int) ((1 - OVERLOADED_SHARE) * fill.length)];
        return new Traffic(paths, Arrays.stream(demands).map(demand -> scale * demand).toArray()).problem(
                arcs.stream().mapToDouble(arc -> arc.capacity).toArray(),
                arcs.stream().mapToDouble(arc -> arc.risk).toArray(), mix, next);
    }

    private int[] randomPath(Random random) {
        int source = random.nextInt(ROUTERS);
        int target = (source + 1 + random.nextInt(ROUTERS - 1)) % ROUTERS;
        int[] last = lastArc[source];
        return IntStream.iterate(last[target], arc -> arc >= 0, arc -> last[arcs.get(arc).from]).toArray();
    }

    private static final class Arc {
        private final int from;
        private final int to;
        private final double capacity;
        private final double risk;

        Arc(int from, int to, double capacity, double risk) {
            this.from = from;
            this.to = to;
            this.capacity = capacity;
            this.risk = risk;
        }
    }
}
