package org.weir.solver.maxmin;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.weir.solver.utility.BandwidthFunction;
import org.weir.solver.utility.UtilityFunction;

/** A tree of groups, in which a parent comes before its children, and each flow's place in it. Immutable. */
public final class Groups {
    public static final int NONE = -1;
    /** Guarantees meant to reach a group's max exactly may pass it by this share, through rounding. */
    private static final double ROUNDING = 1e-11;

    private final Group[] groups;
    /** By flow. Flows beyond its end have no group. */
    private final int[] groupOf;

    public Groups(Group[] groups, int[] groupOf) {
        this.groups = groups;
        this.groupOf = groupOf;
    }

    public int count() {
        return groups.length;
    }

    public Group get(int group) {
        return groups[group];
    }

    public int of(int flow) {
        return flow < groupOf.length ? groupOf[flow] : NONE;
    }

    /** Returns the sum of the rates below each group. */
    double[] totals(double[] rates) {
        return totals(rates, 1, flow -> 0)[0];
    }

    /** Returns the same for each of so many tiers. */
    public double[][] totals(double[] rates, int tiers, IntUnaryOperator tierOfFlow) {
        double[][] totals = new double[tiers][groups.length];
        for (int flow = 0; flow < groupOf.length; flow++) {
            if (groupOf[flow] != NONE) {
                totals[tierOfFlow.applyAsInt(flow)][groupOf[flow]] += rates[flow];
            }
        }
        Arrays.stream(totals).forEach(this::addToParents);
        return totals;
    }

    /** Returns the groups whose max is below the sum of these rates. */
    public int[] exceededBy(double[] rates) {
        double[] totals = totals(rates);
        return IntStream.range(0, groups.length)
                .filter(group -> totals[group] > groups[group].max * (1 + ROUNDING)).toArray();
    }

    void addToParents(double[] byGroup) {
        for (int group = groups.length - 1; group >= 0; group--) {
            if (groups[group].parent != NONE) {
                byGroup[groups[group].parent] += byGroup[group];
            }
        }
    }

    int depth() {
        return Arrays.stream(groups).mapToInt(group -> group.depth).max().orElse(0);
    }

    /** One node of the tree. */
    public static final class Group {
        public final String id;
        public final int parent;
        /** 1 for a group with no parent. */
        public final int depth;
        public final UtilityFunction utility;
        public final double max;

        /** Takes a utility that is a bandwidth function. */
        public Group(String id, int parent, int depth, UtilityFunction utility, double max) {
            this.id = id;
            this.parent = parent;
            this.depth = depth;
            this.utility = utility;
            this.max = max;
        }

        public BandwidthFunction function() {
            return (BandwidthFunction) utility;
        }
    }
}
