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
import org.weir.solver.Utility;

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

    /** With {@code next}, returns the period after: demands have moved by up to 10%, and 1% of the flows are new. */
    Problem problem(int flows, Mix mix, boolean next) {
        Random random = new Random(2);
        int[][] paths = new int[flows][];
        double[] demands = new double[flows];
        double[] weights = new double[flows];
        for (int flow = 0; flow < flows; flow++) {
            paths[flow] = randomPath(random);
            demands[flow] = 0.02 - Math.log(1 - random.nextDouble());
            weights[flow] = 1 << random.nextInt(3);
        }
        double[] asked = sumByArc(paths, demands);
        double[] fill = IntStream.range(0, arcs.size()).mapToDouble(arc -> asked[arc] / arcs.get(arc).capacity)
                .sorted().toArray();
        double scale = 1 / fill[(int) ((1 - OVERLOADED_SHARE) * fill.length)];

        Problem.Builder builder = Problem.builder(arcs.size(), flows);
        double[] weightByArc = sumByArc(paths, weights);
        for (int arc = 0; arc < arcs.size(); arc++) {
            double capacity = arcs.get(arc).capacity;
            double atStake = mix == Mix.LINEAR ? capacity : Math.max(1, weightByArc[arc]);
            builder.addArc("e" + arc, capacity, 0, arcs.get(arc).risk * atStake / (capacity * capacity));
        }
        for (int flow = 0; flow < flows; flow++) {
            boolean replaced = next && flow % 100 == 0;
            double demand = scale * demands[flow];
            double max = next ? demand * (0.9 + 0.2 * random.nextDouble()) : demand;
            builder.addFlow((replaced ? "new" : "f") + flow, replaced ? randomPath(random) : paths[flow],
                    mix == Mix.MIXED && flow % 21 == 0 ? demand / 20 : 0, max,
                    utility(mix, flow, weights[flow], demand));
        }
        return builder.build();
    }

    private static Utility utility(Mix mix, int flow, double weight, double demand) {
        if (mix != Mix.MIXED) {
            return mix == Mix.LOG ? Utility.log(weight) : Utility.linear(0, weight);
        }
        switch (flow % 4) {
            case 0:
                return Utility.log(weight);
            case 1:
                return Utility.alphaFair(weight * demand / 4, 2);
            case 2:
                return Utility.linear(0, weight / demand);
            default:
                return Utility.quadratic(0, 2 * weight / demand, -weight / (demand * demand));
        }
    }

    private int[] randomPath(Random random) {
        int source = random.nextInt(ROUTERS);
        int target = (source + 1 + random.nextInt(ROUTERS - 1)) % ROUTERS;
        int[] last = lastArc[source];
        return IntStream.iterate(last[target], arc -> arc >= 0, arc -> last[arcs.get(arc).from]).toArray();
    }

    private double[] sumByArc(int[][] paths, double[] byFlow) {
        double[] sums = new double[arcs.size()];
        for (int flow = 0; flow < paths.length; flow++) {
            for (int arc : paths[flow]) {
                sums[arc] += byFlow[flow];
            }
        }
        return sums;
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
