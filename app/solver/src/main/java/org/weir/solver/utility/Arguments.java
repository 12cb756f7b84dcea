package org.weir.solver.utility;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Values for some parameters, in the order in which they were put. Readers fill one, and writers walk one. */
public final class Arguments {
    private final Map<Parameter, Object> values = new LinkedHashMap<>();

    public Arguments put(Parameter parameter, double number) {
        values.put(parameter, number);
        return this;
    }

    public Arguments put(Parameter parameter, List<Arguments> items) {
        values.put(parameter, List.copyOf(items));
        return this;
    }

    /** Returns the number, or what a problem file means by leaving it out. */
    public double number(Parameter parameter) {
        return (Double) values.getOrDefault(parameter, parameter.leftOutOfFile());
    }

    /** Returns the list's items; none if it was left out. */
    @SuppressWarnings("unchecked")
    public List<Arguments> items(Parameter parameter) {
        return (List<Arguments>) values.getOrDefault(parameter, List.of());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Arguments && values.equals(((Arguments) other).values);
    }

    @Override
    public int hashCode() {
        return List.copyOf(values.values()).hashCode();
    }

    @Override
    public String toString() {
        return values.values().stream().map(Object::toString).collect(Collectors.joining(", ", "(", ")"));
    }
}
