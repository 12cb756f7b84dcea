package org.weir.format;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.weir.solver.Utility;
import org.weir.solver.utility.Arguments;
import org.weir.solver.utility.Family;
import org.weir.solver.utility.Parameter;

/**
 * A utility as the file gives it, in the fields that its family declares. It is judged once its flow's id is known, so
 * that a refusal can name the flow.
 */
final class UtilityEntry {
    /** The type may come last, so a field's name must tell its parameter: families that share a name share that. */
    private static final Map<String, Parameter> ANY_FAMILY = byName(Utility.families().stream()
            .flatMap(family -> family.parameters().stream()).collect(Collectors.toList()));

    private final Arguments arguments = new Arguments();
    private final List<Parameter> given = new ArrayList<>();
    private String type = "log";

    private UtilityEntry() {
    }

    static UtilityEntry read(JsonCursor json) throws IOException {
        json.requireObject();
        UtilityEntry entry = new UtilityEntry();
        for (String field = json.nextField(); field != null; field = json.nextField()) {
            Parameter parameter = ANY_FAMILY.get(field);
            if (field.equals("type")) {
                entry.type = json.string();
            } else if (parameter != null) {
                entry.given.add(parameter);
                readValue(json, parameter, entry.arguments);
            } else {
                List<String> known = new ArrayList<>(ANY_FAMILY.keySet());
                known.add(0, "type");
                throw json.unknownField(field, known);
            }
        }
        return entry;
    }

    /** Reads the value of a type's only field, as a group gives its weight or its steps. */
    static UtilityEntry readOnlyField(JsonCursor json, String type, String field) throws IOException {
        UtilityEntry entry = new UtilityEntry();
        entry.type = type;
        readValue(json, Objects.requireNonNull(ANY_FAMILY.get(field)), entry.arguments);
        return entry;
    }

    static void write(JsonGenerator json, Utility utility) throws IOException {
        json.writeStartObject();
        json.writeStringField("type", utility.function().family().name());
        writeFields(json, utility);
        json.writeEndObject();
    }

    /** Writes all but the type into the object under way. */
    static void writeFields(JsonGenerator json, Utility utility) throws IOException {
        writeFields(json, utility.function().family().parameters(), utility.function().arguments());
    }

    /** Throws {@link IllegalArgumentException} with the cause if this is no concave utility of a known type. */
    Utility toUtility() {
        Family family = family();
        for (Parameter parameter : given) {
            if (!family.parameters().contains(parameter)) {
                throw new IllegalArgumentException("type " + type + " has no field " + Text.quoted(parameter.name())
                        + "; it takes " + String.join(", ", byName(family.parameters()).keySet()));
            }
        }
        return new Utility(family.create(arguments));
    }

    private Family family() {
        for (Family family : Utility.families()) {
            if (family.name().equals(type)) {
                return family;
            }
        }
        throw new IllegalArgumentException("unknown type " + Text.quoted(type) + "; the types are "
                + Utility.families().stream().map(Family::name).collect(Collectors.joining(", ")));
    }

    private static void readValue(JsonCursor json, Parameter parameter, Arguments target) throws IOException {
        if (parameter.shape() != Parameter.Shape.LIST) {
            target.put(parameter, json.number());
            return;
        }
        json.requireList();
        Map<String, Parameter> members = byName(parameter.members());
        List<Arguments> items = new ArrayList<>();
        while (json.nextElement()) {
            json.requireObject();
            Arguments item = new Arguments();
            for (String field = json.nextField(); field != null; field = json.nextField()) {
                Parameter member = members.get(field);
                if (member == null) {
                    throw json.unknownField(field, List.copyOf(members.keySet()));
                }
                readValue(json, member, item);
            }
            items.add(item);
        }
        target.put(parameter, items);
    }

    private static void writeFields(JsonGenerator json, List<Parameter> parameters, Arguments arguments)
            throws IOException {
        for (Parameter parameter : parameters) {
            if (parameter.shape() == Parameter.Shape.LIST) {
                json.writeArrayFieldStart(parameter.name());
                for (Arguments item : arguments.items(parameter)) {
                    json.writeStartObject();
                    writeFields(json, parameter.members(), item);
                    json.writeEndObject();
                }
                json.writeEndArray();
            } else if (saysSomething(parameter, arguments.number(parameter))) {
                json.writeNumberField(parameter.name(), arguments.number(parameter));
            }
        }
    }

    /** A default of 0 or infinity goes unsaid. Any other is written, for whoever edits the file. */
    private static boolean saysSomething(Parameter parameter, double value) {
        return value != parameter.leftOutOfFile() || (value != 0 && Double.isFinite(value));
    }

    private static Map<String, Parameter> byName(List<Parameter> parameters) {
        Map<String, Parameter> byName = new LinkedHashMap<>();
        parameters.forEach(parameter -> byName.put(parameter.name(), parameter));
        return byName;
    }
}
