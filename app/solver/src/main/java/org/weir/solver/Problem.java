package org.weir.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.weir.solver.kernel.Checks;
import org.weir.solver.kernel.FlatProblem;
import org.weir.solver.maxmin.Groups;
import org.weir.solver.split.FlowPaths;
import org.weir.solver.tier.Tiers;
import org.weir.solver.utility.BandwidthFunction;
import org.weir.solver.utility.UtilityFunction;

/**
 * Flows on given paths over arcs of limited capacity. The best rates have the greatest utility minus non-reliability,
 * or, if {@link #maxNonReliability()} is set, the greatest utility within that level. Priorities, groups and
 * {@link Fairness#MAX_MIN} change that as docs/tiers-and-paths.md says.
 *
 * <p>Immutable. Arcs, flows and groups are numbered from 0 in the order they were added. Any one unit of rate serves.
 */
public final class Problem {
    public static final int NO_GROUP = Groups.NONE;
    /** The most groups that may stand above a flow. */
    public static final int MAX_GROUP_DEPTH = 16;

    /** It has each flow's first path alone. */
    final FlatProblem flat;
    final FlowPaths paths;
    final Tiers tiers;
    final Groups groups;
    private final Fairness fairness;

    private Problem(Builder from) {
        int arcs = from.arcs;
        int flows = from.flows;
        paths = from.paths.build();
        FlowPaths first = paths.firstOnly();
        flat = new FlatProblem(Arrays.copyOf(from.arcIds, arcs), Arrays.copyOf(from.capacity, arcs),
                Arrays.copyOf(from.linear, arcs), Arrays.copyOf(from.quadratic, arcs), from.level,
                Arrays.copyOf(from.flowIds, flows), Arrays.copyOf(from.min, flows), Arrays.copyOf(from.max, flows),
                Arrays.copyOf(from.utility, flows), first.pathStart, first.hops);
        tiers = new Tiers(flows, Arrays.copyOf(from.priority, Math.min(flows, from.priority.length)));
        groups = new Groups(from.groups.toArray(new Groups.Group[0]),
                Arrays.copyOf(from.group, Math.min(flows, from.group.length)));
        fairness = from.fairness;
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

    /** Returns a copy of the numbers of the arcs on the flow's first path. */
    public int[] path(int flow) {
        return Arrays.copyOfRange(flat.hops, flat.pathStart[flow], flat.pathStart[flow + 1]);
    }

    public int pathCount(int flow) {
        return paths.pathCount(flow);
    }

    /** Returns a copy of the numbers of the arcs on one of the flow's paths, counted from 0. */
    public int[] path(int flow, int path) {
        return paths.arcs(paths.firstPath[flow] + Objects.checkIndex(path, pathCount(flow)));
    }

    /** Returns the total length of all paths. */
    public int hopCount() {
        return paths.hops.length;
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

    public Fairness fairness() {
        return fairness;
    }

    public int priority(int flow) {
        return tiers.priorityOf(flow);
    }

    /** Returns the priority of each tier, from the highest down. */
    public int[] priorities() {
        return IntStream.range(0, tiers.count()).map(tiers::priority).toArray();
    }

    /** Returns the flow's group, or {@link #NO_GROUP}. */
    public int group(int flow) {
        return groups.of(flow);
    }

    public int groupCount() {
        return groups.count();
    }

    public String groupId(int group) {
        return groups.get(group).id;
    }

    /** Returns the group's parent, which has a lower number, or {@link #NO_GROUP}. */
    public int groupParent(int group) {
        return groups.get(group).parent;
    }

    /** Returns the group's weight, as a log utility, or its steps. */
    public Utility groupUtility(int group) {
        return new Utility(groups.get(group).utility);
    }

    public double groupMax(int group) {
        return groups.get(group).max;
    }

    /**
     * Collects arcs, then the flows that cross them. A bad value is refused at once with an
     * {@link IllegalArgumentException} that names the arc or flow. Ids serve warm starts and messages; keeping them
     * distinct is left to the caller, so that building hashes nothing.
     */
    public static final class Builder {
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
        private final FlowPaths.Builder paths;
        /** These two grow only when they are set. */
        private int[] priority = {};
        private int[] group = {};
        private final List<Groups.Group> groups = new ArrayList<>();
        private Fairness fairness = Fairness.UTILITY;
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
            paths = new FlowPaths.Builder(flowRoom);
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
            return addSplitFlow(id, new int[][] {path}, min, max, utility);
        }

        /** Adds a flow that may spread its rate over one or more paths, and returns its number. */
        public int addSplitFlow(String id, int[][] paths, double min, double max, Utility utility) {
            Objects.requireNonNull(id, "id");
            Objects.requireNonNull(utility, "utility");
            checkFlow(id, paths, min, max);
            if (fairness == Fairness.MAX_MIN) {
                checkForMaxMin(id, paths.length, utility.function());
            }
            if (flows == flowIds.length) {
                growFlows(2 * flows);
            }
            for (int[] path : paths) {
                this.paths.addPath(path);
            }
            this.paths.endFlow();
            flowIds[flows] = id;
            // Adding 0 turns -0.0, whose reciprocal is negative, into 0.0.
            this.min[flows] = min + 0.0;
            this.max[flows] = max + 0.0;
            this.utility[flows] = utility.function();
            return flows++;
        }

        /** Puts a flow in the tier of this priority. A higher one is served first, and the default is 0. */
        public Builder setPriority(int flow, int priority) {
            if (Objects.checkIndex(flow, flows) >= this.priority.length) {
                this.priority = Arrays.copyOf(this.priority, flowIds.length);
            }
            this.priority[flow] = priority;
            return this;
        }

        /**
         * Adds a group and returns its number. Groups need {@link Fairness#MAX_MIN}.
         *
         * @param parent a group already added, or {@link #NO_GROUP}
         * @param utility its weight, as a log utility, or its steps
         * @param max the greatest sum of the rates below it, up to infinity
         */
        public int addGroup(String id, int parent, Utility utility, double max) {
            String name = "group " + Objects.requireNonNull(id, "id");
            if (!isGroupOrNone(parent)) {
                throw new IllegalArgumentException(name + ": there is no group number " + parent);
            }
            if (!(utility.function() instanceof BandwidthFunction)) {
                throw notForMaxMin(name, utility.function());
            }
            Checks.require(max >= 0, name + ": max", "at least 0", max);
            int depth = parent == NO_GROUP ? 1 : groups.get(parent).depth + 1;
            if (depth > MAX_GROUP_DEPTH) {
                throw new IllegalArgumentException(name + ": groups may be at most " + MAX_GROUP_DEPTH + " deep");
            }
            groups.add(new Groups.Group(id, parent, depth, utility.function(), max + 0.0));
            return groups.size() - 1;
        }

        /** Puts a flow in a group already added, or in {@link #NO_GROUP}, which is the default. */
        public Builder setGroup(int flow, int group) {
            if (!isGroupOrNone(group)) {
                throw new IllegalArgumentException("flow " + flowIds[flow] + ": there is no group number " + group);
            }
            int known = this.group.length;
            if (Objects.checkIndex(flow, flows) >= known) {
                this.group = Arrays.copyOf(this.group, flowIds.length);
                Arrays.fill(this.group, known, this.group.length, NO_GROUP);
            }
            this.group[flow] = group;
            return this;
        }

        /** Sets how flows share. The default is {@link Fairness#UTILITY}. */
        public Builder fairness(Fairness fairness) {
            Objects.requireNonNull(fairness, "fairness");
            for (int flow = 0; fairness == Fairness.MAX_MIN && flow < flows; flow++) {
                checkForMaxMin(flowIds[flow], paths.pathCount(flow), utility[flow]);
            }
            checkLevel(fairness, level);
            this.fairness = fairness;
            return this;
        }

        /** Asks for the greatest utility whose total non-reliability is at most this level. */
        public Builder maxNonReliability(double level) {
            checkLevel(fairness, Checks.notNegative("maxNonReliability", level));
            this.level = level;
            return this;
        }

        public Problem build() {
            if (!groups.isEmpty() && fairness != Fairness.MAX_MIN) {
                throw new IllegalArgumentException("groups need the fairness maxMin");
            }
            return new Problem(this);
        }

        private static void checkLevel(Fairness fairness, double level) {
            if (fairness == Fairness.MAX_MIN && level < Double.POSITIVE_INFINITY) {
                throw new IllegalArgumentException("maxMin does not weigh non-reliability, so it takes no "
                        + "maxNonReliability");
            }
        }

        private static void checkForMaxMin(String flowId, int pathCount, UtilityFunction function) {
            if (pathCount > 1) {
                throw new IllegalArgumentException("flow " + flowId + ": maxMin takes one path, not " + pathCount);
            }
            if (!(function instanceof BandwidthFunction)) {
                throw notForMaxMin("flow " + flowId, function);
            }
        }

        private static IllegalArgumentException notForMaxMin(String name, UtilityFunction function) {
            return new IllegalArgumentException(
                    name + ": maxMin takes only log and steps utilities, not " + function.family().name());
        }

        private boolean isGroupOrNone(int number) {
            return number >= NO_GROUP && number < groups.size();
        }

        private void checkFlow(String id, int[][] choices, double least, double most) {
            if (!(least >= 0 && least < Double.POSITIVE_INFINITY)) {
                Checks.notNegative("flow " + id + ": min", least);
            }
            if (most < least || Double.isNaN(most)) {
                throw new IllegalArgumentException(
                        "flow " + id + ": max must be at least min (" + least + "), not " + most);
            }
            if (choices.length == 0) {
                throw new IllegalArgumentException("flow " + id + ": paths must hold at least one path");
            }
            for (int[] path : choices) {
                for (int arc : path) {
                    if (arc < 0 || arc >= arcs) {
                        throw new IllegalArgumentException("flow " + id + ": there is no arc number " + arc);
                    }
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
        }
    }
}
