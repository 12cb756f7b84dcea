package org.weir.agent.policy;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.weir.agent.model.Flow;
import org.weir.solver.Fairness;
import org.weir.solver.Problem;
import org.weir.solver.Utility;
import org.weir.solver.utility.BandwidthFunction;

/** One class of a policy: which flows it takes, and what each of them may have. Immutable. */
public final class TrafficClass {
    /** Takes the flows that no class of the policy matches. */
    public static final TrafficClass DEFAULT = new TrafficClass();

    private static final int GREATEST_PRIORITY = 65_535;
    private static final int USUAL_EXTRA_HOPS = 2;
    private static final int MOST_EXTRA_HOPS = 16;
    private static final List<String> FIELDS = List.of("name", "match", "weight", "sharedWeight", "utility",
            "priority", "group", "guarantee", "reserved", "cap", "totalCap", "route", "maxExtraHops", "exempt");
    private static final List<String> TERMS = FIELDS.subList(FIELDS.indexOf("weight"), FIELDS.indexOf("exempt"));

    private final String name;
    private final Predicate<Flow> match;
    private final double weight;
    private final boolean sharedWeight;
    private final Utility utility;
    private final int priority;
    private final @Nullable Group group;
    private final double guarantee;
    private final boolean reserved;
    private final double cap;
    private final double totalCap;
    private final boolean pooled;
    private final RouteMode route;
    private final int maxExtraHops;
    private final boolean exempt;

    private TrafficClass() {
        name = "";
        match = flow -> true;
        weight = 1;
        sharedWeight = false;
        utility = Utility.log(1);
        priority = 0;
        group = null;
        guarantee = 0;
        reserved = false;
        cap = Double.POSITIVE_INFINITY;
        totalCap = Double.POSITIVE_INFINITY;
        pooled = false;
        route = RouteMode.INTENT;
        maxExtraHops = USUAL_EXTRA_HOPS;
        exempt = false;
    }

    private TrafficClass(Field json, GroupReader groups) {
        name = json.get("name").text();
        match = Match.read(json.get("match"));
        weight = json.get("weight").weight();
        sharedWeight = json.get("sharedWeight").flag();
        utility = Utilities.read(json.get("utility"), weight);
        priority = json.get("priority").wholeNumber(-GREATEST_PRIORITY, GREATEST_PRIORITY);
        group = groups.find(json.get("group"));
        guarantee = json.get("guarantee").rate(0);
        reserved = json.get("reserved").flag();
        cap = readCap(json.get("cap"), guarantee);
        totalCap = readCap(json.get("totalCap"), guarantee);
        pooled = Double.isFinite(totalCap)
                || (group != null && group.lineage().stream().anyMatch(above -> Double.isFinite(above.cap())));
        route = RouteMode.read(json.get("route"));
        maxExtraHops = readExtraHops(json.get("maxExtraHops"), route);
        exempt = json.get("exempt").flag();
    }

    static TrafficClass read(Field json, Fairness fairness, GroupReader groups) {
        json.allowOnly(FIELDS);
        for (String term : TERMS) {
            if (json.get("exempt").flag() && json.get(term).isPresent()) {
                throw json.get(term).refuse("has no effect, because an exempt class is not metered");
            }
        }
        TrafficClass read = new TrafficClass(json, groups);
        if (fairness == Fairness.MAX_MIN && !(read.utility.function() instanceof BandwidthFunction)) {
            throw json.get("utility").refuse("must be log or steps, because the fairness is maxMin");
        }
        if (fairness == Fairness.MAX_MIN && read.route == RouteMode.SPLIT) {
            throw json.get("route").refuse("must be intent or best, because the fairness is maxMin");
        }
        for (Group above : read.groups()) {
            if (above.cap() < read.guarantee) {
                throw json.get("guarantee").refuse(Rates.format(read.guarantee) + " is above the cap of "
                        + Rates.format(above.cap()) + " of group " + Refusal.quote(above.name()));
            }
        }
        return read;
    }

    private static int readExtraHops(Field field, RouteMode route) {
        if (field.isPresent() && route == RouteMode.INTENT) {
            throw field.refuse("has no effect, because the class's route is intent; make it best or split");
        }
        return field.isPresent() ? field.wholeNumber(0, MOST_EXTRA_HOPS) : USUAL_EXTRA_HOPS;
    }

    private static double readCap(Field field, double guarantee) {
        double cap = field.cap();
        if (cap < guarantee) {
            throw field.refuse(Rates.format(cap) + " is below the guarantee of " + Rates.format(guarantee));
        }
        return cap;
    }

    /** Returns the name, which is empty for {@link #DEFAULT} alone. */
    public String name() {
        return name;
    }

    boolean matches(Flow flow) {
        return match.test(flow);
    }

    public double weight() {
        return weight;
    }

    /** Tells whether its flows together have the weight, and not each of them. */
    public boolean sharedWeight() {
        return sharedWeight;
    }

    /** Returns the utility, weight included, of each of so many flows that together count as one. */
    public Utility utility(double sharers) {
        return sharers > 1 ? Utilities.split(utility, sharers) : utility;
    }

    /** Returns its tier. A higher one is served first. */
    public int priority() {
        return priority;
    }

    public @Nullable Group group() {
        return group;
    }

    /** Returns its group's number, or {@link Problem#NO_GROUP}. */
    public int groupNumber() {
        return group == null ? Problem.NO_GROUP : group.number();
    }

    /** Returns its group, then that group's parent, and so on. */
    public List<Group> groups() {
        return group == null ? List.of() : group.lineage();
    }

    /** Returns each flow's guarantee, or 0. */
    public double guarantee() {
        return guarantee;
    }

    /** Tells whether its flows' guarantees are kept free while they are unused, and not lent. */
    public boolean reserved() {
        return reserved;
    }

    /** Returns each flow's cap, or infinity. */
    public double cap() {
        return cap;
    }

    /** Returns the cap on the sum of its flows, or infinity. */
    public double totalCap() {
        return totalCap;
    }

    /** Tells whether its flows count towards a cap on a sum: its total cap, or the cap of a group above it. */
    public boolean pooled() {
        return pooled;
    }

    public RouteMode route() {
        return route;
    }

    /** Returns how many more links than its intent's path a flow's route may have. */
    public int maxExtraHops() {
        return maxExtraHops;
    }

    public boolean exempt() {
        return exempt;
    }
}
