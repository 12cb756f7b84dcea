package org.weir.solver;

import java.util.Arrays;
import java.util.Random;

/** Seeded, feasible problems whose flows have up to four paths. */
enum SplitFamilies {
    /** Every utility, with guarantees, caps and non-reliability. */
    MIXED,
    /** As a controller poses them: a floor for each flow, many demands that are tiny, and a few arcs that are down. */
    CONTROLLER,
    LINEAR,
    /** Guarantees that fit only when spread with care, and leave some arcs no room. */
    TIGHT,
    /** Weights over six magnitudes, capacities over four, and alphas up to 4. */
    WIDE_RANGE,
    /** Equal log flows between the leaves of a leaf-and-spine fabric. */
    FABRIC;

    private static final double NO_MAX = Double.POSITIVE_INFINITY;

    Problem problem(long seed) {
        return builder(seed).build();
    }

    Problem.Builder builder(long seed) {
        Random random = new Random(seed);
        if (this == FABRIC) {
            return fabric(random);
        }
        int arcs = 2 + random.nextInt(30);
        int[][][] paths = new int[1 + random.nextInt(40)][][];
        double[] mins = new double[paths.length];
        double[] guaranteed = new double[arcs];
        for (int flow = 0; flow < paths.length; flow++) {
            paths[flow] = new int[flow == 0 ? 2 : 1 + random.nextInt(4)][];
            Arrays.setAll(paths[flow], path -> random.ints(1 + random.nextInt(4), 0, arcs).distinct().toArray());
            mins[flow] = min(random);
            for (int arc : paths[flow][random.nextInt(paths[flow].length)]) {
                guaranteed[arc] += mins[flow];
            }
        }
        Problem.Builder builder = Problem.builder();
        for (int arc = 0; arc < arcs; arc++) {
            boolean risky = (this == MIXED || this == CONTROLLER) && random.nextInt(3) == 0;
            builder.addArc("arc" + arc, guaranteed[arc] + room(random), risky && this == MIXED ? 0.02 : 0,
                    risky ? 1e-3 * random.nextDouble() : 0);
        }
        for (int flow = 0; flow < paths.length; flow++) {
            double most = this == CONTROLLER ? magnitudes(random, -2, 2) : 40 * random.nextDouble();
            builder.addSplitFlow("flow" + flow, paths[flow], mins[flow],
                    random.nextBoolean() ? NO_MAX : mins[flow] + most, utility(random));
        }
        return builder;
    }

    boolean hasGuarantees() {
        return this == MIXED || this == CONTROLLER || this == TIGHT;
    }

    private double min(Random random) {
        switch (this) {
            case CONTROLLER:
                return 0.05;
            case TIGHT:
                return 1 + random.nextInt(10);
            case MIXED:
                return random.nextInt(3) == 0 ? 5 * random.nextDouble() : 0;
            default:
                return 0;
        }
    }

    private double room(Random random) {
        switch (this) {
            case CONTROLLER:
                return random.nextInt(12) == 0 ? 0 : 20 * (1 + random.nextInt(3));
            case TIGHT:
                return random.nextInt(4);
            case WIDE_RANGE:
                return magnitudes(random, 0, 4);
            default:
                return 5 + 100 * random.nextDouble();
        }
    }

    private Utility utility(Random random) {
        double weight = 1 + random.nextInt(4);
        if (this == LINEAR || this == CONTROLLER) {
            return this == LINEAR ? Utility.linear(0, weight) : Utility.log(weight);
        }
        if (this == WIDE_RANGE) {
            return Utility.alphaFair(magnitudes(random, -3, 3), Math.scalb(1.0, random.nextInt(4) - 1));
        }
        Utility[] all = {Utility.log(weight), Utility.alphaFair(weight, 0.5), Utility.alphaFair(10 * weight, 2),
            Utility.linear(1, weight / 10), Utility.quadratic(0, weight / 4, -0.02),
            Utility.steps(new double[] {2, 6}, new double[] {9, 0.2, weight})};
        return all[random.nextInt(all.length)];
    }

    /** Each flow may cross any of four spines. */
    private static Problem.Builder fabric(Random random) {
        int leaves = 8;
        int spines = 4;
        Problem.Builder builder = Problem.builder();
        for (int arc = 0; arc < 2 * leaves * spines; arc++) {
            builder.addArc("arc" + arc, 10, 0, 0);
        }
        for (int flow = 0; flow < 30; flow++) {
            int from = random.nextInt(leaves);
            int to = leaves + random.nextInt(leaves);
            int[][] paths = new int[spines][];
            Arrays.setAll(paths, spine -> new int[] {from * spines + spine, to * spines + spine});
            builder.addSplitFlow("flow" + flow, paths, 0, NO_MAX, Utility.log(1));
        }
        return builder;
    }

    private static double magnitudes(Random random, int from, int to) {
        return Math.pow(10, from + (to - from) * random.nextDouble());
    }
}
