package org.weir.solver.tier;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/** The flows' priorities, and the tiers that they form. Tier 0 has the highest. Immutable. */
public final class Tiers {
    private final int flowCount;
    /** By flow. Flows beyond its end have priority 0. */
    private final int[] priorityOf;
    private final int[] ascending;

    public Tiers(int flowCount, int[] priorityOf) {
        this.flowCount = flowCount;
        this.priorityOf = priorityOf;
        Set<Integer> distinct = new HashSet<>();
        for (int priority : priorityOf) {
            distinct.add(priority);
        }
        if (priorityOf.length < flowCount || flowCount == 0) {
            distinct.add(0);
        }
        ascending = distinct.stream().mapToInt(Integer::intValue).sorted().toArray();
    }

    /** Returns the number of tiers, which is at least 1. */
    public int count() {
        return ascending.length;
    }

    public int priority(int tier) {
        return ascending[count() - 1 - tier];
    }

    public int priorityOf(int flow) {
        return flow < priorityOf.length ? priorityOf[flow] : 0;
    }

    public int tierOf(int flow) {
        return withPriority(priorityOf(flow));
    }

    /** Returns the tier, or throws {@link IllegalArgumentException} if no flow has this priority. */
    public int withPriority(int priority) {
        int place = Arrays.binarySearch(ascending, priority);
        if (place < 0) {
            throw new IllegalArgumentException("no flow has the priority " + priority);
        }
        return count() - 1 - place;
    }

    /** Returns each tier's flows. */
    int[][] members() {
        int[] sizes = new int[count()];
        for (int flow = 0; flow < flowCount; flow++) {
            sizes[tierOf(flow)]++;
        }
        int[][] members = new int[count()][];
        Arrays.setAll(members, tier -> new int[sizes[tier]]);
        for (int flow = flowCount - 1; flow >= 0; flow--) {
            int tier = tierOf(flow);
            members[tier][--sizes[tier]] = flow;
        }
        return members;
    }
}
