package org.weir.agent.index;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.weir.agent.model.Arc;
import org.weir.agent.model.ArcId;
import org.weir.agent.policy.TrafficClass;

/**
 * Numbers what flows compete for: first the observed arcs, then one pool for each class with a total cap. A pool acts
 * as an arc that all flows of its class cross.
 */
public final class ArcIndex {
    public static final int ABSENT = -1;

    private final List<Arc> observed;
    private final Map<ArcId, Integer> numbers;
    private final List<TrafficClass> pools = new ArrayList<>();
    private final int[] poolOfClass;

    ArcIndex(List<Arc> observed, List<TrafficClass> classes) {
        this.observed = observed;
        numbers = Maps.newHashMapWithExpectedSize(observed.size());
        observed.forEach(arc -> numbers.put(arc.id(), numbers.size()));
        poolOfClass = new int[classes.size()];
        for (int index = 0; index < classes.size(); index++) {
            boolean capped = Double.isFinite(classes.get(index).totalCap());
            poolOfClass[index] = capped ? observed.size() + pools.size() : ABSENT;
            if (capped) {
                pools.add(classes.get(index));
            }
        }
    }

    /** Counts arcs and pools. */
    public int size() {
        return observed.size() + pools.size();
    }

    public List<Arc> observed() {
        return observed;
    }

    public boolean isPool(int arc) {
        return arc >= observed.size();
    }

    public TrafficClass pool(int arc) {
        return pools.get(arc - observed.size());
    }

    public String name(int arc) {
        return isPool(arc) ? "class:" + pool(arc).name() : observed.get(arc).id().toString();
    }

    public int number(ArcId arc) {
        return numbers.getOrDefault(arc, ABSENT);
    }

    int[] number(List<ArcId> path, int classIndex) {
        int[] arcs = new int[path.size() + 1];
        int length = 0;
        for (int hop = 0; hop < arcs.length; hop++) {
            int arc = hop < path.size() ? number(path.get(hop)) : poolOfClass[classIndex];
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
}
