package org.weir.agent.plan;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.weir.agent.model.Arc;
import org.weir.agent.model.ArcId;
import org.weir.agent.policy.TrafficClass;
import org.weir.api.ArcInfo.CapacitySource;

/**
 * Numbers what flows compete for: first the observed arcs, then one pool for each class with a total cap. A pool acts
 * as an arc that all flows of its class cross.
 */
final class ArcTable {
    static final int ABSENT = -1;

    private final List<Arc> observed;
    private final Map<ArcId, Integer> numbers;
    private final List<TrafficClass> pools = new ArrayList<>();
    private final int[] poolOfClass;
    private final double[] capacity;
    private final int[] inProblem;

    ArcTable(List<Arc> observed, List<TrafficClass> classes) {
        this.observed = observed;
        poolOfClass = new int[classes.size()];
        for (int index = 0; index < classes.size(); index++) {
            boolean capped = Double.isFinite(classes.get(index).totalCap());
            poolOfClass[index] = capped ? observed.size() + pools.size() : ABSENT;
            if (capped) {
                pools.add(classes.get(index));
            }
        }
        numbers = Maps.newHashMapWithExpectedSize(observed.size());
        capacity = new double[observed.size() + pools.size()];
        inProblem = new int[capacity.length];
        int bounded = 0;
        for (int arc = 0; arc < capacity.length; arc++) {
            if (isPool(arc)) {
                capacity[arc] = pool(arc).totalCap();
            } else {
                Arc seen = observed.get(arc);
                numbers.put(seen.id(), arc);
                boolean known = seen.capacitySource() != CapacitySource.UNKNOWN && seen.capacity() > 0;
                capacity[arc] = known ? seen.capacity() : Double.POSITIVE_INFINITY;
            }
            inProblem[arc] = Double.isFinite(capacity[arc]) ? bounded++ : ABSENT;
        }
    }

    /** Counts arcs and pools. */
    int size() {
        return capacity.length;
    }

    List<Arc> observed() {
        return observed;
    }

    boolean isPool(int arc) {
        return arc >= observed.size();
    }

    TrafficClass pool(int arc) {
        return pools.get(arc - observed.size());
    }

    String name(int arc) {
        return isPool(arc) ? "class:" + pool(arc).name() : observed.get(arc).id().toString();
    }

    /** Returns infinity if the capacity is unknown. */
    double capacity(int arc) {
        return capacity[arc];
    }

    int number(ArcId arc) {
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

    /** Returns the arc's number in the problem, which leaves out arcs of unknown capacity. */
    int inProblem(int arc) {
        return inProblem[arc];
    }

    int[] inProblem(int[] arcs) {
        for (int arc : arcs) {
            if (inProblem[arc] != arc) {
                return Arrays.stream(arcs).map(this::inProblem).filter(number -> number != ABSENT).toArray();
            }
        }
        return arcs;
    }

    /** Tells whether paths numbered by the other table, under the same policy, hold for this one. */
    boolean numbersLike(ArcTable other) {
        if (observed.size() != other.observed.size() || !Arrays.equals(inProblem, other.inProblem)) {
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
