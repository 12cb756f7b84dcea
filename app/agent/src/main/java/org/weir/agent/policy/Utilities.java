package org.weir.agent.policy;

import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.List;
import org.weir.solver.Utility;
import org.weir.solver.utility.Arguments;
import org.weir.solver.utility.Family;
import org.weir.solver.utility.Parameter;
import org.weir.solver.utility.Steps;

/** Reads a class's utility, in the fields that its family declares. */
final class Utilities {
    private Utilities() {
    }

    /** Returns u(n·x) / n, under which n flows take at any price what one would take under u. */
    static Utility split(Utility utility, double sharers) {
        return new Utility(utility.function().splitAmong(sharers));
    }

    /** Reads a type's name, or an object as in a problem file, and multiplies it by the class's weight. */
    static Utility read(Field json, double weight) {
        if (!json.isPresent()) {
            return Utility.log(weight);
        }
        Family family = family(json.isObject() ? json.get("type") : json);
        List<Parameter> parameters = new ArrayList<>(family.parameters());
        parameters.remove(Parameter.WEIGHT);
        if (json.isObject()) {
            List<String> fields = new ArrayList<>(List.of("type"));
            fields.addAll(names(parameters));
            json.allowOnly(fields);
        }
        return create(family, arguments(json, parameters), weight, json);
    }

    /** Reads the field {@code steps} of an object. */
    static Utility steps(Field json) {
        return create(Steps.FAMILY, arguments(json, Steps.FAMILY.parameters()), 1, json.get("steps"));
    }

    private static Utility create(Family family, Arguments arguments, double weight, Field json) {
        try {
            return new Utility(family.create(arguments).times(weight));
        } catch (IllegalArgumentException e) {
            throw json.refuse(String.valueOf(e.getMessage()));
        }
    }

    private static Family family(Field type) {
        List<String> names = Utility.families().stream().map(Family::name).collect(toList());
        int last = names.size() - 1;
        type.require(names.contains(type.text()), String.join(", ", names.subList(0, last)) + " or " + names.get(last));
        return Utility.families().get(names.indexOf(type.text()));
    }

    private static Arguments arguments(Field json, List<Parameter> parameters) {
        Arguments arguments = new Arguments();
        for (Parameter parameter : parameters) {
            Field field = json.get(parameter.name());
            if (parameter.shape() == Parameter.Shape.LIST) {
                field.items().forEach(item -> item.allowOnly(names(parameter.members())));
                arguments.put(parameter,
                        field.items().stream().map(item -> arguments(item, parameter.members())).collect(toList()));
            } else if (parameter.shape() == Parameter.Shape.RATE) {
                arguments.put(parameter, field.rate(parameter.leftOutOfPolicy()));
            } else if (field.isPresent() || Double.isNaN(parameter.leftOutOfPolicy())) {
                arguments.put(parameter, field.number(parameter.leastInPolicy(), parameter.mostInPolicy()));
            } else {
                arguments.put(parameter, parameter.leftOutOfPolicy());
            }
        }
        return arguments;
    }

    private static List<String> names(List<Parameter> parameters) {
        return parameters.stream().map(Parameter::name).collect(toList());
    }
}
