package org.weir.agent.policy;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.CharMatcher;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.Flow;

/** The operator's classes of flows, and what is special about some links. Immutable. */
public final class Policy {
    private static final int MOST_CLASSES = 1000;
    private static final int DEEPEST = 16;
    private static final Pattern ARC_NAME = Pattern.compile("(edge|[^/]+/[^/]+)-(edge|[^/]+/[^/]+)");
    private static final ObjectMapper JSON = new ObjectMapper().enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
    private static final Policy NONE = new Policy(List.of(), Map.of());

    private final List<TrafficClass> classes;
    private final Map<String, LinkPolicy> links;

    private Policy(List<TrafficClass> classes, Map<String, LinkPolicy> links) {
        this.classes = List.copyOf(classes);
        this.links = Collections.unmodifiableMap(links);
    }

    /** Returns the policy under which all flows share in proportional fairness and every link may be filled. */
    public static Policy none() {
        return NONE;
    }

    /**
     * Reads the JSON object that network configuration holds under {@code weir}.
     *
     * @throws org.weir.api.WeirException of kind {@code INVALID} that names the place and the cause
     */
    public static Policy parse(String json) {
        String text = CharMatcher.is('\uFEFF').trimLeadingFrom(json);
        try {
            checkShape(text);
            return from(JSON.readTree(text));
        } catch (JsonProcessingException e) {
            throw Refusal.at(line(e.getLocation()),
                    "not valid JSON: " + CharMatcher.javaIsoControl().replaceFrom(e.getOriginalMessage(), ' '));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Policy from(JsonNode json) {
        Field root = Field.root(json);
        root.allowOnly(List.of("classes", "links"));
        return new Policy(readClasses(root.get("classes")), readLinks(root.get("links")));
    }

    /** Returns the classes in the order in which they are tried. */
    public List<TrafficClass> classes() {
        return classes;
    }

    /** Returns the arcs that it names, by id, in lower case. */
    public Map<String, LinkPolicy> links() {
        return links;
    }

    /** Returns what it says of an arc. */
    public LinkPolicy link(ArcId arc) {
        return links.isEmpty() ? LinkPolicy.NONE : links.getOrDefault(key(arc), LinkPolicy.NONE);
    }

    /** Returns this policy with other capacities for some arcs. */
    public Policy withCapacities(Map<ArcId, Double> capacities) {
        Map<String, LinkPolicy> changed = new LinkedHashMap<>(links);
        capacities.forEach((arc, capacity) -> changed.put(key(arc), link(arc).withCapacity(capacity)));
        return new Policy(classes, changed);
    }

    /** Returns the name under which {@link #links()} would list the arc. */
    public static String key(ArcId arc) {
        return arc.toString().toLowerCase(Locale.ROOT);
    }

    /** Returns the place in {@link #classes()} of the first class that matches, or the number of classes. */
    public int classify(Flow flow) {
        int index = 0;
        while (index < classes.size() && !classes.get(index).matches(flow)) {
            index++;
        }
        return index;
    }

    /** Jackson builds trees by recursion and ignores what follows them, so this streams through the text first. */
    private static void checkShape(String text) throws IOException {
        try (JsonParser parser = JSON.getFactory().createParser(text)) {
            int depth = 0;
            do {
                JsonToken token = parser.nextToken();
                if (token == null) {
                    throw Refusal.at("policy", "is empty; {} is the policy with no classes and no links");
                }
                depth += token.isStructStart() ? 1 : 0;
                depth -= token.isStructEnd() ? 1 : 0;
                if (depth > DEEPEST) {
                    throw Refusal.at(line(parser.getTokenLocation()), "nested more than " + DEEPEST + " deep");
                }
            } while (depth > 0);
            if (parser.nextToken() != null) {
                throw Refusal.at(line(parser.getTokenLocation()), "more text follows the policy");
            }
        }
    }

    private static String line(JsonLocation location) {
        return "policy, line " + location.getLineNr() + ", column " + location.getColumnNr();
    }

    private static List<TrafficClass> readClasses(Field list) {
        List<Field> items = list.items();
        if (items.size() > MOST_CLASSES) {
            throw list.refuse("there are " + items.size() + ", and at most " + MOST_CLASSES + " are allowed");
        }
        List<TrafficClass> classes = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (Field item : items) {
            TrafficClass read = TrafficClass.read(item);
            if (!names.add(read.name())) {
                throw item.get("name").refuse("an earlier class is also named " + Refusal.quote(read.name()));
            }
            classes.add(read);
        }
        return classes;
    }

    private static Map<String, LinkPolicy> readLinks(Field object) {
        Map<String, LinkPolicy> links = new LinkedHashMap<>();
        object.members().forEach((key, value) -> {
            String name = key.strip().toLowerCase(Locale.ROOT);
            if (name.length() > Field.LONGEST_TEXT || CharMatcher.javaIsoControl().matchesAnyOf(name)
                    || !ARC_NAME.matcher(name).matches()) {
                throw value.refuse("is not an arc such as of:0000000000000001/3-of:0000000000000002/3");
            }
            if (links.put(name, LinkPolicy.read(value)) != null) {
                throw value.refuse("an earlier entry names the same arc");
            }
        });
        return links;
    }
}
