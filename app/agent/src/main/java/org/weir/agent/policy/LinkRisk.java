package org.weir.agent.policy;

import java.util.List;

/** How unreliable the operator says an arc is: by a target load, or by the coefficients of its non-reliability. */
public final class LinkRisk {
    /** An arc that the policy does not name. */
    public static final LinkRisk NONE = new LinkRisk(1, 0, 0);

    private static final double LEAST_TARGET = 0.01;
    private static final double GREATEST_COEFFICIENT = 1e9;

    private final double targetLoad;
    private final double linear;
    private final double quadratic;

    private LinkRisk(double targetLoad, double linear, double quadratic) {
        this.targetLoad = targetLoad;
        this.linear = linear;
        this.quadratic = quadratic;
    }

    static LinkRisk read(Field link) {
        link.allowOnly(List.of("targetLoad", "nonReliability"));
        Field target = link.get("targetLoad");
        Field raw = link.get("nonReliability");
        if (target.isPresent() == raw.isPresent()) {
            throw link.refuse("give either targetLoad or nonReliability");
        }
        if (target.isPresent()) {
            return new LinkRisk(target.number(LEAST_TARGET, 1), 0, 0);
        }
        raw.allowOnly(List.of("linear", "quadratic"));
        return new LinkRisk(1, raw.get("linear").number(0, GREATEST_COEFFICIENT, 0),
                raw.get("quadratic").number(0, GREATEST_COEFFICIENT, 0));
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
