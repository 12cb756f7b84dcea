package org.weir.agent.policy;

import java.util.List;
import org.weir.solver.Utility;

/** Reads a class's utility, and works out what the plan needs to know of one. */
public final class Utilities {
    private static final double LEAST_ALPHA = 0.1;
    private static final double GREATEST_ALPHA = 8;
    private static final double LEAST_SLOPE = 1e-9;
    private static final double GREATEST_SLOPE = 1e9;

    private Utilities() {
    }

    /** Returns the rate, up to infinity, that a flow would take at a price if nothing else bound it. */
    public static double rateAt(Utility utility, double price) {
        if (utility.alpha() > 0) {
            double ratio = utility.weight() / price;
            return utility.alpha() == 1 ? ratio : Math.pow(ratio, 1 / utility.alpha());
        }
        double surplus = utility.linearTerm() - price;
        return surplus > 0 ? surplus / Math.abs(2 * utility.quadraticTerm()) : 0;
    }

    /** Returns u(n·x) / n, under which n flows take at any price what one would take under u. */
    static Utility split(Utility utility, double sharers) {
        switch (utility.type()) {
            case LOG:
                return Utility.log(utility.weight() / sharers);
            case ALPHA_FAIR:
                return Utility.alphaFair(utility.weight() / Math.pow(sharers, utility.alpha()), utility.alpha());
            case QUADRATIC:
                return Utility.quadratic(
                        utility.constantTerm() / sharers, utility.linearTerm(), utility.quadraticTerm() * sharers);
            default:
                return Utility.linear(utility.constantTerm() / sharers, utility.linearTerm());
        }
    }

    /** Reads a type's name, or an object as in a problem file, and multiplies it by the class's weight. */
    static Utility read(Field json, double weight) {
        if (!json.isPresent()) {
            return Utility.log(weight);
        }
        Field type = json.isObject() ? json.get("type") : json;
        switch (type.text()) {
            case "log":
                allowOnly(json, "type");
                return Utility.log(weight);
            case "alphaFair":
                allowOnly(json, "type", "alpha");
                return Utility.alphaFair(weight, json.get("alpha").number(LEAST_ALPHA, GREATEST_ALPHA));
            case "linear":
                allowOnly(json, "type", "constant", "linear");
                return Utility.linear(weight * constant(json), weight * slope(json));
            case "quadratic":
                allowOnly(json, "type", "constant", "linear", "quadratic");
                return Utility.quadratic(weight * constant(json), weight * slope(json),
                        weight * json.get("quadratic").number(-GREATEST_SLOPE, 0));
            default:
                throw type.refuseAsNot("log, alphaFair, linear or quadratic");
        }
    }

    private static void allowOnly(Field json, String... names) {
        if (json.isObject()) {
            json.allowOnly(List.of(names));
        }
    }

    private static double constant(Field json) {
        return json.get("constant").number(-GREATEST_SLOPE, GREATEST_SLOPE, 0);
    }

    private static double slope(Field json) {
        return json.get("linear").number(LEAST_SLOPE, GREATEST_SLOPE, 1);
    }
}
