package org.weir.agent.index;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weir.agent.model.Arc;
import org.weir.agent.model.ArcId;
import org.weir.agent.policy.Group;
import org.weir.agent.policy.TrafficClass;

/**
 * Numbers what flows compete for: first the observed arcs, then a pool for each class with a total cap, then one for
 * each group with a cap, children before parents. A pool acts as an arc that all flows below it cross.
 */
public final class ArcIndex {
    public static final int ABSENT = -1;

    private final List<Arc> observed;
    private final Map<ArcId, Integer> numbers;
    private final List<Pool> pools = new ArrayList<>();
    private final int firstPool;
    private final int firstGroupPool;
    private final int[] poolOfGroup;
    private final int[][] poolsOfClass;

    ArcIndex(List<Arc> observed, List<TrafficClass> classes, List<Group> groups) {
        this.observed = observed;
        firstPool = observed.size();
        numbers = Maps.newHashMapWithExpectedSize(observed.size());
        observed.forEach(arc -> numbers.put(arc.id(), numbers.size()));
        int[] own = classes.stream().mapToInt(terms -> addPool("class:" + terms.name(), terms.totalCap(), null))
                .toArray();
        firstGroupPool = size();
        poolOfGroup = new int[groups.size()];
        for (Group group : Lists.reverse(groups)) {
            poolOfGroup[group.number()] = addPool("group:" + group.name(), group.cap(), group);
        }
        poolsOfClass = new int[own.length][];
        Arrays.setAll(poolsOfClass, index -> IntStream.concat(IntStream.of(own[index]),
                classes.get(index).groups().stream().mapToInt(group -> poolOfGroup[group.number()]))
                .filter(pool -> pool != ABSENT).toArray());
    }

    private int addPool(String name, double cap, @Nullable Group group) {
        if (!Double.isFinite(cap)) {
            return ABSENT;
        }
        pools.add(new Pool(name, cap, group));
        return size() - 1;
    }

    /** Counts arcs and pools. */
    public int size() {
        return firstPool + pools.size();
    }

    public List<Arc> observed() {
        return observed;
    }

    public boolean isPool(int arc) {
        return arc >= firstPool;
    }

    public double poolCap(int arc) {
        return pools.get(arc - firstPool).cap;
    }

    /** Counts the arcs and pools that come before the first group's pool. */
    public int sizeWithoutGroups() {
        return firstGroupPool;
    }

    /** Returns the pool of the group with this number, or {@link #ABSENT} if it has no cap. */
    public int poolOfGroup(int group) {
        return poolOfGroup[group];
    }

    /** Returns the group whose cap this number stands for, or null. */
    public @Nullable Group groupOfPool(int arc) {
        return isPool(arc) ? pools.get(arc - firstPool).group : null;
    }

    public String name(int arc) {
        return isPool(arc) ? pools.get(arc - firstPool).name : observed.get(arc).id().toString();
    }

    public int number(ArcId arc) {
        return numbers.getOrDefault(arc, ABSENT);
    }

    int[] number(List<ArcId> path, int classIndex) {
        int[] arcs = new int[path.size() + poolsOfClass[classIndex].length];
        int length = 0;
        for (int hop = 0; hop < arcs.length; hop++) {
            int arc = hop < path.size() ? number(path.get(hop)) : poolsOfClass[classIndex][hop - path.size()];
            if (arc != ABSENT) {
                arcs[length++] = arc;
            }
        }
        return Arrays.copyOf(arcs, length);
    }

    /** Tells whether paths numbered by the other index, under the same policy, hold for this one. */
    boolean numbersLike(ArcIndex other) {
        if (observed.size() != other.observed.size()) {
            return false;
        }
        for (int arc = 0; arc < observed.size(); arc++) {
            if (!observed.get(arc).id().equals(other.observed.get(arc).id())) {
                return false;
            }
        }
        return true;
    }

    private static final class Pool {
        private final String name;
        private final double cap;
        private final @Nullable Group group;

        private Pool(String name, double cap, @Nullable Group group) {
            this.name = name;
            this.cap = cap;
            this.group = group;
        }
    }
}
