package org.weir.agent.policy;

import java.util.List;
import java.util.function.Predicate;
import org.weir.agent.model.Flow;
import org.weir.solver.Utility;

/** One class of a policy: which flows it takes, and what each of them may have. Immutable. */
public final class TrafficClass {
    /** Takes the flows that no class of the policy matches. */
    public static final TrafficClass DEFAULT = new TrafficClass();

    private static final double LEAST_WEIGHT = 1e-3;
    private static final double GREATEST_WEIGHT = 1e6;
    private static final List<String> FIELDS = List.of("name", "match", "weight", "sharedWeight", "utility",
            "guarantee", "reserved", "cap", "totalCap", "exempt");
    private static final List<String> TERMS = FIELDS.subList(FIELDS.indexOf("weight"), FIELDS.indexOf("exempt"));

    private final String name;
    private final Predicate<Flow> match;
    private final double weight;
    private final boolean sharedWeight;
    private final Utility utility;
    private final double guarantee;
    private final boolean reserved;
    private final double cap;
    private final double totalCap;
    private final boolean exempt;

    private TrafficClass() {
        name = "";
        match = flow -> true;
        weight = 1;
        sharedWeight = false;
        utility = Utility.log(1);
        guarantee = 0;
        reserved = false;
        cap = Double.POSITIVE_INFINITY;
        totalCap = Double.POSITIVE_INFINITY;
        exempt = false;
    }

    private TrafficClass(Field json) {
        name = json.get("name").text();
        match = Match.read(json.get("match"));
        weight = json.get("weight").number(LEAST_WEIGHT, GREATEST_WEIGHT, 1);
        sharedWeight = json.get("sharedWeight").flag();
        utility = Utilities.read(json.get("utility"), weight);
        guarantee = json.get("guarantee").rate(0);
        reserved = json.get("reserved").flag();
        cap = readCap(json.get("cap"), guarantee);
        totalCap = readCap(json.get("totalCap"), guarantee);
        exempt = json.get("exempt").flag();
    }

    static TrafficClass read(Field json) {
        json.allowOnly(FIELDS);
        for (String term : TERMS) {
            if (json.get("exempt").flag() && json.get(term).isPresent()) {
                throw json.get(term).refuse("has no effect, because an exempt class is not metered");
            }
        }
        return new TrafficClass(json);
    }

    private static double readCap(Field field, double guarantee) {
        double cap = field.rate(Double.POSITIVE_INFINITY);
        if (cap < Rates.LEAST) {
            throw field.refuse(Rates.format(cap) + " would cut flows off; the least is " + Rates.format(Rates.LEAST));
        }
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

    public boolean exempt() {
        return exempt;
    }
}
