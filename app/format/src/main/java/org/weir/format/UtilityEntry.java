package org.weir.format;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.weir.solver.Utility;

/** A utility as the file gives it. It is judged once its flow's id is known, so that a refusal can name the flow. */
final class UtilityEntry {
    private static final List<String> FIELDS = List.of("type", "weight", "alpha", "constant", "linear", "quadratic");

    private final Map<String, Double> coefficients = new LinkedHashMap<>();
    private String type = "log";

    private UtilityEntry() {
    }

    static UtilityEntry read(JsonCursor json) throws IOException {
        json.requireObject();
        UtilityEntry entry = new UtilityEntry();
        for (String field = json.nextField(); field != null; field = json.nextField()) {
            if (field.equals("type")) {
                entry.type = json.string();
            } else if (FIELDS.contains(field)) {
                entry.coefficients.put(field, json.number());
            } else {
                throw json.unknownField(field, FIELDS);
            }
        }
        return entry;
    }

    /** Throws {@link IllegalArgumentException} with the cause if this is no concave utility of a known type. */
    Utility toUtility() {
        switch (type) {
            case "log":
                allowOnly("weight");
                return Utility.log(get("weight", 1));
            case "alphaFair":
                allowOnly("weight", "alpha");
                return Utility.alphaFair(get("weight", 1), get("alpha", 1));
            case "linear":
                allowOnly("constant", "linear");
                return Utility.linear(get("constant", 0), get("linear", 0));
            case "quadratic":
                allowOnly("constant", "linear", "quadratic");
                return Utility.quadratic(get("constant", 0), get("linear", 0), get("quadratic", 0));
            default:
                throw new IllegalArgumentException(
                        "unknown type " + Text.quoted(type) + "; the types are log, alphaFair, linear, quadratic");
        }
    }

    private double get(String name, double leftOut) {
        return coefficients.getOrDefault(name, leftOut);
    }

    private void allowOnly(String... names) {
        List<String> allowed = List.of(names);
        for (String name : coefficients.keySet()) {
            if (!allowed.contains(name)) {
                throw new IllegalArgumentException("type " + type + " has no field " + Text.quoted(name)
                        + "; it takes " + String.join(", ", allowed));
            }
        }
    }
}
