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
import org.weir.solver.Fairness;

/** The operator's classes of flows, how they share, and what is special about some links. Immutable. */
public final class Policy {
    private static final int MOST_CLASSES = 1000;
    /** Each tier is a solve of its own. */
    private static final int MOST_TIERS = 32;
    private static final int DEEPEST = 16;
    private static final Pattern ARC_NAME = Pattern.compile("(edge|[^/]+/[^/]+)-(edge|[^/]+/[^/]+)");
    private static final ObjectMapper JSON = new ObjectMapper().enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
    private static final Policy NONE = new Policy(Fairness.UTILITY, List.of(), List.of(), Map.of());

    private final Fairness fairness;
    private final List<Group> groups;
    private final List<TrafficClass> classes;
    private final Map<String, LinkPolicy> links;
    private final boolean ranksFlows;

    private Policy(Fairness fairness, List<Group> groups, List<TrafficClass> classes, Map<String, LinkPolicy> links) {
        this.fairness = fairness;
        this.groups = groups;
        this.classes = List.copyOf(classes);
        this.links = Collections.unmodifiableMap(links);
        ranksFlows = fairness == Fairness.MAX_MIN || classes.stream().anyMatch(terms -> terms.priority() != 0);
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
        root.allowOnly(List.of("fairness", "groups", "classes", "links"));
        Fairness fairness = readFairness(root.get("fairness"));
        GroupReader tree = new GroupReader(root.get("groups"));
        if (fairness != Fairness.MAX_MIN && !tree.groups().isEmpty()) {
            throw root.get("groups").refuse("a tree of groups needs \"fairness\": \"maxMin\"");
        }
        return new Policy(fairness, tree.groups(), readClasses(root.get("classes"), fairness, tree),
                readLinks(root.get("links")));
    }

    public Fairness fairness() {
        return fairness;
    }

    /** Tells whether flows are served in an order, by tier or by max-min, and not by one price for each arc. */
    public boolean ranksFlows() {
        return ranksFlows;
    }

    /** Returns the groups, each after its parent. */
    public List<Group> groups() {
        return groups;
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
        return new Policy(fairness, groups, classes, changed);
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

    private static Fairness readFairness(Field field) {
        String name = field.isPresent() ? field.text() : "utility";
        field.require(name.equals("utility") || name.equals("maxMin"), "utility or maxMin");
        return name.equals("maxMin") ? Fairness.MAX_MIN : Fairness.UTILITY;
    }

    private static List<TrafficClass> readClasses(Field list, Fairness fairness, GroupReader tree) {
        List<TrafficClass> classes = new ArrayList<>();
        Set<String> names = new HashSet<>();
        Set<Integer> priorities = new HashSet<>(Set.of(TrafficClass.DEFAULT.priority()));
        for (Field item : list.items(MOST_CLASSES)) {
            TrafficClass read = TrafficClass.read(item, fairness, tree);
            if (!names.add(read.name())) {
                throw item.get("name").refuse("an earlier class is also named " + Refusal.quote(read.name()));
            }
            if (priorities.add(read.priority()) && priorities.size() > MOST_TIERS) {
                throw item.get("priority").refuse(
                        "a policy may have " + MOST_TIERS + " different priorities, 0 among them");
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
