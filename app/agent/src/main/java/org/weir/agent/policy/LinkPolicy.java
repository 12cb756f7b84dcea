package org.weir.agent.policy;

import java.util.List;

/** What the operator says of an arc: its capacity, and how unreliable it is by a target load or by coefficients. */
public final class LinkPolicy {
    /** An arc that the policy does not name. */
    public static final LinkPolicy NONE = new LinkPolicy(0, 1, 0, 0);

    private static final double LEAST_TARGET = 0.01;
    private static final double GREATEST_COEFFICIENT = 1e9;

    private final double capacity;
    private final double targetLoad;
    private final double linear;
    private final double quadratic;

    private LinkPolicy(double capacity, double targetLoad, double linear, double quadratic) {
        this.capacity = capacity;
        this.targetLoad = targetLoad;
        this.linear = linear;
        this.quadratic = quadratic;
    }

    static LinkPolicy read(Field link) {
        link.allowOnly(List.of("capacity", "targetLoad", "nonReliability"));
        Field target = link.get("targetLoad");
        Field raw = link.get("nonReliability");
        double capacity = link.get("capacity").rate(0);
        if (link.get("capacity").isPresent() && capacity < Rates.LEAST) {
            throw link.get("capacity").refuseAsNot("at least " + Rates.format(Rates.LEAST));
        }
        if (target.isPresent() ? raw.isPresent() : !raw.isPresent() && capacity == 0) {
            throw link.refuse("give either targetLoad or nonReliability, or a capacity with or without one of them");
        }
        if (!raw.isPresent()) {
            return new LinkPolicy(capacity, target.number(LEAST_TARGET, 1, 1), 0, 0);
        }
        raw.allowOnly(List.of("linear", "quadratic"));
        return new LinkPolicy(capacity, 1, raw.get("linear").number(0, GREATEST_COEFFICIENT, 0),
                raw.get("quadratic").number(0, GREATEST_COEFFICIENT, 0));
    }

    LinkPolicy withCapacity(double other) {
        return new LinkPolicy(other, targetLoad, linear, quadratic);
    }

    /** Returns 0 if the policy gives none. */
    public double capacity() {
        return capacity;
    }

    /** Returns the fraction of its capacity that the arc is kept near; 1 if it may be filled. */
    public double targetLoad() {
        return targetLoad;
    }

    /** Returns a in the non-reliability a·load + b·load². */
    public double linear() {
        return linear;
    }

    /** Returns b in the non-reliability a·load + b·load². */
    public double quadratic() {
        return quadratic;
    }
}
