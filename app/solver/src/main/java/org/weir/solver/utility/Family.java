package org.weir.solver.utility;

import java.util.List;
import java.util.function.Function;

/** A type of utility: its name and its fields in problem files and the policy, and how to make one from them. */
public final class Family {
    private final String name;
    private final List<Parameter> parameters;
    private final Function<Arguments, UtilityFunction> constructor;

    Family(String name, List<Parameter> parameters, Function<Arguments, UtilityFunction> constructor) {
        this.name = name;
        this.parameters = parameters;
        this.constructor = constructor;
    }

    public String name() {
        return name;
    }

    public List<Parameter> parameters() {
        return parameters;
    }

    /** Throws {@link IllegalArgumentException} with the cause if the arguments give no concave utility. */
    public UtilityFunction create(Arguments arguments) {
        return constructor.apply(arguments);
    }
}
