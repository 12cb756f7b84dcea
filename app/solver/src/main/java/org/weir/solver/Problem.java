package org.weir.solver;

import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalDouble;
import org.weir.solver.kernel.Checks;
import org.weir.solver.kernel.FlatProblem;
import org.weir.solver.utility.UtilityFunction;

/**
 * Flows on fixed paths over arcs of limited capacity. The best rates have the greatest utility minus non-reliability,
 * or, if {@link #maxNonReliability()} is set, the greatest utility within that level.
 *
 * <p>Immutable. Arcs and flows are numbered from 0 in the order they were added. Any one unit of rate serves.
 */
public final class Problem {
    final FlatProblem flat;

    private Problem(Builder from) {
        int arcs = from.arcs;
        int flows = from.flows;
        flat = new FlatProblem(Arrays.copyOf(from.arcIds, arcs), Arrays.copyOf(from.capacity, arcs),
                Arrays.copyOf(from.linear, arcs), Arrays.copyOf(from.quadratic, arcs), from.level,
                Arrays.copyOf(from.flowIds, flows), Arrays.copyOf(from.min, flows), Arrays.copyOf(from.max, flows),
                Arrays.copyOf(from.utility, flows), Arrays.copyOf(from.pathStart, flows + 1),
                Arrays.copyOf(from.hops, from.pathStart[flows]));
    }

    public static Builder builder() {
        return builder(16, 16);
    }

    /** Returns a builder with room for so many arcs and flows. It grows if more are added. */
    public static Builder builder(int arcs, int flows) {
        return new Builder(Math.max(1, arcs), Math.max(1, flows));
    }

    public int arcCount() {
        return flat.arcIds.length;
    }

    public String arcId(int arc) {
        return flat.arcIds[arc];
    }

    public double capacity(int arc) {
        return flat.capacity[arc];
    }

    /** Returns a in the arc's non-reliability a·load + b·load². */
    public double linearNonReliability(int arc) {
        return flat.linear[arc];
    }

    /** Returns b in the arc's non-reliability a·load + b·load². */
    public double quadraticNonReliability(int arc) {
        return flat.quadratic[arc];
    }

    /** Returns the arc's non-reliability at a load. */
    public double nonReliability(int arc, double load) {
        return flat.nonReliability(arc, load);
    }

    public int flowCount() {
        return flat.flowIds.length;
    }

    public String flowId(int flow) {
        return flat.flowIds[flow];
    }

    /** Returns a copy of the numbers of the arcs that the flow crosses. */
    public int[] path(int flow) {
        return Arrays.copyOfRange(flat.hops, flat.pathStart[flow], flat.pathStart[flow + 1]);
    }

    /** Returns the total length of all paths. */
    public int hopCount() {
        return flat.hops.length;
    }

    public double min(int flow) {
        return flat.min[flow];
    }

    /** Returns the flow's greatest rate as it was given: infinity if only its path limits it. */
    public double max(int flow) {
        return flat.max[flow];
    }

    public Utility utility(int flow) {
        return new Utility((UtilityFunction) flat.utility[flow]);
    }

    public OptionalDouble maxNonReliability() {
        return flat.hasLevel() ? OptionalDouble.of(flat.level) : OptionalDouble.empty();
    }

    /**
     * Collects arcs, then the flows that cross them. A bad value is refused at once with an
     * {@link IllegalArgumentException} that names the arc or flow. Ids serve warm starts and messages; keeping them
     * distinct is left to the caller, so that building hashes nothing.
     */
    public static final class Builder {
        private static final int USUAL_PATH_LENGTH = 5;

        private int arcs;
        private String[] arcIds;
        private double[] capacity;
        private double[] linear;
        private double[] quadratic;
        private int flows;
        private String[] flowIds;
        private double[] min;
        private double[] max;
        private UtilityFunction[] utility;
        private int[] pathStart;
        private int[] hops;
        private double level = Double.POSITIVE_INFINITY;

        private Builder(int arcRoom, int flowRoom) {
            arcIds = new String[arcRoom];
            capacity = new double[arcRoom];
            linear = new double[arcRoom];
            quadratic = new double[arcRoom];
            flowIds = new String[flowRoom];
            min = new double[flowRoom];
            max = new double[flowRoom];
            utility = new UtilityFunction[flowRoom];
            pathStart = new int[flowRoom + 1];
            hops = new int[Math.multiplyExact(flowRoom, USUAL_PATH_LENGTH)];
        }

        /** Adds an arc with the non-reliability linear·load + quadratic·load², and returns its number. */
        public int addArc(String id, double capacity, double linear, double quadratic) {
            Objects.requireNonNull(id, "id");
            try {
                Checks.notNegative("capacity", capacity);
                Checks.notNegative("linear non-reliability", linear);
                Checks.notNegative("quadratic non-reliability", quadratic);
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("arc " + id + ": " + e.getMessage(), e);
            }
            if (arcs == arcIds.length) {
                growArcs(2 * arcs);
            }
            arcIds[arcs] = id;
            this.capacity[arcs] = capacity;
            this.linear[arcs] = linear;
            this.quadratic[arcs] = quadratic;
            return arcs++;
        }

        /**
         * Adds a flow and returns its number.
         *
         * @param path numbers of arcs already added; it is copied, and may be empty
         * @param min the guaranteed rate
         * @param max the greatest rate, from {@code min} up to infinity
         */
        public int addFlow(String id, int[] path, double min, double max, Utility utility) {
            Objects.requireNonNull(id, "id");
            Objects.requireNonNull(utility, "utility");
            checkFlow(id, path, min, max);
            if (flows == flowIds.length) {
                growFlows(2 * flows);
            }
            int end = Math.addExact(pathStart[flows], path.length);
            if (end > hops.length) {
                hops = Arrays.copyOf(hops, Math.max(end, 2 * hops.length));
            }
            System.arraycopy(path, 0, hops, pathStart[flows], path.length);
            pathStart[flows + 1] = end;
            flowIds[flows] = id;
            // Adding 0 turns -0.0, whose reciprocal is negative, into 0.0.
            this.min[flows] = min + 0.0;
            this.max[flows] = max + 0.0;
            this.utility[flows] = utility.function();
            return flows++;
        }

        /** Asks for the greatest utility whose total non-reliability is at most this level. */
        public Builder maxNonReliability(double level) {
            this.level = Checks.notNegative("maxNonReliability", level);
            return this;
        }

        public Problem build() {
            return new Problem(this);
        }

        private void checkFlow(String id, int[] path, double least, double most) {
            if (!(least >= 0 && least < Double.POSITIVE_INFINITY)) {
                Checks.notNegative("flow " + id + ": min", least);
            }
            if (most < least || Double.isNaN(most)) {
                throw new IllegalArgumentException(
                        "flow " + id + ": max must be at least min (" + least + "), not " + most);
            }
            for (int arc : path) {
                if (arc < 0 || arc >= arcs) {
                    throw new IllegalArgumentException("flow " + id + ": there is no arc number " + arc);
                }
            }
        }

        private void growArcs(int room) {
            arcIds = Arrays.copyOf(arcIds, room);
            capacity = Arrays.copyOf(capacity, room);
            linear = Arrays.copyOf(linear, room);
            quadratic = Arrays.copyOf(quadratic, room);
        }

        private void growFlows(int room) {
            flowIds = Arrays.copyOf(flowIds, room);
            min = Arrays.copyOf(min, room);
            max = Arrays.copyOf(max, room);
            utility = Arrays.copyOf(utility, room);
            pathStart = Arrays.copyOf(pathStart, room + 1);
        }
    }
}
