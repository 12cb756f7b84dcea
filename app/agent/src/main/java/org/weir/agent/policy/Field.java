package org.weir.agent.policy;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.weir.api.WeirException;

/** A JSON value that knows its place in the policy, so that every refusal can name it. */
final class Field {
    static final int LONGEST_TEXT = 256;
    private static final String ROOT = "policy";
    private static final double LEAST_WEIGHT = 1e-3;
    private static final double GREATEST_WEIGHT = 1e6;

    private final String place;
    private final JsonNode json;

    private Field(String place, JsonNode json) {
        this.place = place;
        this.json = json;
    }

    static Field root(JsonNode json) {
        return new Field(ROOT, json);
    }

    boolean isPresent() {
        return !json.isMissingNode();
    }

    boolean isObject() {
        return json.isObject();
    }

    Field get(String name) {
        return new Field(place.equals(ROOT) ? name : place + "." + name, json.path(name));
    }

    /** Refuses anything but an object whose fields are among these. */
    void allowOnly(List<String> names) {
        require(json.isObject(), "an object");
        json.fieldNames().forEachRemaining(name -> {
            if (!names.contains(name)) {
                throw refuse("unknown field " + Refusal.quote(name) + "; the fields are " + String.join(", ", names));
            }
        });
    }

    /** Returns the members of an object, or none if it is absent. */
    Map<String, Field> members() {
        require(!isPresent() || json.isObject(), "an object");
        Map<String, Field> members = new LinkedHashMap<>();
        json.fields().forEachRemaining(member -> members.put(member.getKey(),
                new Field(place + "[" + Refusal.quote(member.getKey()) + "]", member.getValue())));
        return members;
    }

    /** Returns the items of a list, or none if it is absent. */
    List<Field> items() {
        require(!isPresent() || json.isArray(), "a list");
        List<Field> items = new ArrayList<>();
        for (int i = 0; i < json.size(); i++) {
            items.add(new Field(place + "[" + i + "]", json.get(i)));
        }
        return items;
    }

    List<Field> items(int most) {
        if (json.isArray() && json.size() > most) {
            throw refuse("there are " + json.size() + ", and at most " + most + " are allowed");
        }
        return items();
    }

    /** Returns the items of a list, or else this one value. */
    List<Field> oneOrMore() {
        if (json.isArray() && json.size() == 0) {
            throw refuse("the list is empty, so it would match nothing");
        }
        return json.isArray() ? items() : List.of(this);
    }

    /** Returns a string or a number as text, without the space around it. */
    String text() {
        require(json.isTextual() || json.isNumber(), "text");
        String text = CharMatcher.whitespace().trimFrom(json.asText());
        require(!text.isEmpty() && text.length() <= LONGEST_TEXT, "text of 1 to " + LONGEST_TEXT + " characters");
        require(CharMatcher.javaIsoControl().matchesNoneOf(text), "text without control characters");
        return text;
    }

    boolean flag() {
        require(!isPresent() || json.isBoolean(), "true or false");
        return json.asBoolean();
    }

    double number(double least, double most) {
        require(json.isNumber() && json.asDouble() >= least && json.asDouble() <= most,
                "a number from " + Rates.digits(least) + " to " + Rates.digits(most));
        return json.asDouble();
    }

    double number(double least, double most, double absent) {
        return isPresent() ? number(least, most) : absent;
    }

    /** Returns 0 if it is absent. */
    int wholeNumber(int least, int most) {
        double value = json.asDouble();
        require(!isPresent() || (json.isNumber() && value == Math.rint(value) && value >= least && value <= most),
                "a whole number from " + least + " to " + most);
        return (int) value;
    }

    double weight() {
        return number(LEAST_WEIGHT, GREATEST_WEIGHT, 1);
    }

    /** Returns infinity if it is absent. */
    double cap() {
        double cap = rate(Double.POSITIVE_INFINITY);
        if (cap < Rates.LEAST) {
            throw refuse(Rates.format(cap) + " would cut flows off; the least is " + Rates.format(Rates.LEAST));
        }
        return cap;
    }

    double rate(double absent) {
        if (!isPresent()) {
            return absent;
        }
        require(json.isTextual() || json.isNumber(), "a rate such as \"12 Mbit/s\"");
        return Rates.parse(place, json.asText());
    }

    void require(boolean holds, String expected) {
        if (!holds) {
            throw refuseAsNot(expected);
        }
    }

    WeirException refuseAsNot(String expected) {
        return refuse(isPresent() ? "must be " + expected + ", not " + shown() : "is missing; it must be " + expected);
    }

    WeirException refuse(String cause) {
        return Refusal.at(place, cause);
    }

    private String shown() {
        if (json.isContainerNode()) {
            return json.isArray() ? "a list" : "an object";
        }
        return json.isTextual() ? Refusal.quote(json.asText()) : json.asText();
    }
}
