package org.weir.benchmarks.solver;

import java.util.Arrays;
import java.util.Random;
import org.weir.solver.Problem;
import org.weir.solver.Utility;

/** Demands on given paths, and the problems made of them. Weights are drawn from 1, 2 and 4. */
final class Traffic {
    /** By flow: its first path, and all its paths. */
    private final int[][] paths;
    private final int[][][] choices;
    private final double[] demands;

    Traffic(int[][] paths, double[] demands) {
        this(Arrays.stream(paths).map(path -> new int[][] {path}).toArray(int[][][]::new), demands);
    }

    Traffic(int[][][] choices, double[] demands) {
        this.choices = choices;
        this.demands = demands;
        paths = Arrays.stream(choices).map(all -> all[0]).toArray(int[][]::new);
    }

    static double[] sumByArc(int arcs, int[][] paths, double[] byFlow) {
        double[] sums = new double[arcs];
        for (int flow = 0; flow < paths.length; flow++) {
            for (int arc : paths[flow]) {
                sums[arc] += byFlow[flow];
            }
        }
        return sums;
    }

    /**
     * Poses the problem. With {@code next} it is the period after: demands have moved by up to 10%, and one flow in a
     * hundred is new.
     *
     * @param risks each arc's non-reliability when it is full, as a share of what its flows have at stake
     */
    Problem problem(double[] capacities, double[] risks, Mix mix, boolean next) {
        Random random = new Random(3);
        double[] weights = random.ints(paths.length, 0, 3).mapToDouble(bits -> 1 << bits).toArray();
        double[] weightByArc = sumByArc(capacities.length, paths, weights);
        Problem.Builder builder = Problem.builder(capacities.length, paths.length);
        for (int arc = 0; arc < capacities.length; arc++) {
            double capacity = capacities[arc];
            double atStake = mix == Mix.LINEAR ? capacity : Math.max(1, weightByArc[arc]);
            builder.addArc("e" + arc, capacity, 0, risks[arc] * atStake / (capacity * capacity));
        }
        for (int flow = 0; flow < paths.length; flow++) {
            boolean replaced = next && flow % 100 == 0;
            int like = replaced ? random.nextInt(paths.length) : flow;
            double demand = demands[like];
            double max = next ? demand * (0.9 + 0.2 * random.nextDouble()) : demand;
            builder.addSplitFlow((replaced ? "new" : "f") + flow, choices[like],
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
}
