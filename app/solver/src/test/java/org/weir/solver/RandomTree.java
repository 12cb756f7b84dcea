package org.weir.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * A feasible max-min problem with groups, tiers, steps, guarantees and caps. Its numbers are few and exact in binary,
 * so that events often coincide.
 */
final class RandomTree {
    final Problem problem;
    /** Each step's end and weight. */
    final List<double[][]> flowSteps = new ArrayList<>();
    final List<double[][]> groupSteps = new ArrayList<>();

    private final Random random;
    private final int spread;

    /** Weights lie within so many doublings of 1. */
    RandomTree(long seed, int mostFlows, int mostGroups, int spread) {
        random = new Random(seed);
        this.spread = spread;
        int arcs = 1 + random.nextInt(1 + mostFlows / 3);
        int[] parents = new int[random.nextInt(mostGroups + 1)];
        Arrays.setAll(parents, group -> random.nextInt(group + 1) - 1);
        int[][] paths = new int[1 + random.nextInt(mostFlows)][];
        Arrays.setAll(paths, flow -> random.ints(1 + random.nextInt(3), 0, arcs).toArray());
        int[] groups = random.ints(paths.length, -1, parents.length).toArray();
        double[] mins = random.doubles(paths.length).map(draw -> draw < 0.3 ? random.nextInt(8) / 2.0 : 0).toArray();
        double[] onArc = new double[arcs];
        double[] inGroup = new double[parents.length];
        for (int flow = 0; flow < paths.length; flow++) {
            for (int arc : paths[flow]) {
                onArc[arc] += mins[flow];
            }
            for (int group = groups[flow]; group >= 0; group = parents[group]) {
                inGroup[group] += mins[flow];
            }
        }
        Problem.Builder builder = Problem.builder().fairness(Fairness.MAX_MIN);
        for (int arc = 0; arc < arcs; arc++) {
            builder.addArc("arc" + arc, onArc[arc] + random.nextInt(40), 0, 0);
        }
        for (int group = 0; group < parents.length; group++) {
            builder.addGroup("group" + group, parents[group], function(groupSteps), inGroup[group] + cap(20));
        }
        int tiers = 1 + random.nextInt(3);
        for (int flow = 0; flow < paths.length; flow++) {
            builder.addFlow("flow" + flow, paths[flow], mins[flow], mins[flow] + cap(6), function(flowSteps));
            builder.setGroup(flow, groups[flow]).setPriority(flow, random.nextInt(tiers) - 1);
        }
        problem = builder.build();
    }

    private double cap(int most) {
        return random.nextInt(5) < 2 ? random.nextInt(most) : Double.POSITIVE_INFINITY;
    }

    private Utility function(List<double[][]> record) {
        double[][] steps = new double[Math.max(1, random.nextInt(5) - 1)][];
        double end = 0;
        for (int step = 0; step < steps.length; step++) {
            end += step == steps.length - 1 ? Double.POSITIVE_INFINITY : (1 + random.nextInt(8)) / 2.0;
            steps[step] = new double[] {end,
                Math.scalb(1.0 + random.nextInt(3), random.nextInt(2 * spread + 1) - spread)};
        }
        record.add(steps);
        return steps.length == 1 ? Utility.log(steps[0][1])
                : Utility.steps(Arrays.stream(steps).limit(steps.length - 1).mapToDouble(step -> step[0]).toArray(),
                        Arrays.stream(steps).mapToDouble(step -> step[1]).toArray());
    }
}
