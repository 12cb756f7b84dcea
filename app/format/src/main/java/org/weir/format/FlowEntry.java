package org.weir.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.weir.solver.Problem;
import org.weir.solver.Utility;
import org.weir.solver.utility.BandwidthFunction;

/** A flow as the file gives it, before its arcs and its group are looked up. */
final class FlowEntry {
    private static final List<String> FIELDS =
            List.of("id", "path", "min", "max", "utility", "paths", "priority", "group");
    private static final Utility DEFAULT_UTILITY = Utility.log(1);

    final int line;
    final String id;
    int priority;
    @Nullable String group;
    private final List<List<String>> paths = new ArrayList<>();
    private double min;
    private double max = Double.POSITIVE_INFINITY;
    private Utility utility = DEFAULT_UTILITY;

    /** Reads the object at the cursor, and adds its id to those known. */
    FlowEntry(JsonCursor json, Limits limits, Set<String> ids, Version version) throws IOException {
        json.requireObject();
        line = json.line();
        String givenId = null;
        UtilityEntry givenUtility = null;
        for (String field = json.nextField(); field != null; field = json.nextField()) {
            switch (field) {
                case "id":
                    givenId = json.string();
                    if (!ids.add(givenId)) {
                        throw json.refusal("repeated flow id " + Text.quoted(givenId));
                    }
                    break;
                case "path":
                    requireNoPathYet(json);
                    paths.add(readPath(json, limits));
                    break;
                case "paths":
                    version.needSecond(json, field);
                    readPaths(json, limits);
                    break;
                case "min":
                    min = json.number();
                    break;
                case "max":
                    max = json.number();
                    break;
                case "utility":
                    givenUtility = UtilityEntry.read(json);
                    break;
                case "priority":
                    version.needSecond(json, field);
                    priority = json.wholeNumber();
                    break;
                case "group":
                    version.needSecond(json, field);
                    group = json.string();
                    break;
                default:
                    throw json.unknownField(field, FIELDS);
            }
        }
        if (givenId == null || paths.isEmpty()) {
            throw json.missingField(givenId == null ? "id" : "path");
        }
        id = givenId;
        try {
            utility = givenUtility == null ? utility : givenUtility.toUtility();
        } catch (IllegalArgumentException e) {
            throw refusal("utility: " + e.getMessage());
        }
        if (Version.isNew(utility)) {
            version.needSecond(json, "this utility");
        }
    }

    boolean suitsMaxMin() {
        return paths.size() == 1 && utility.function() instanceof BandwidthFunction;
    }

    /** Adds the flow, without its group, and returns its number. */
    int addTo(Problem.Builder builder, Map<String, Integer> arcIndex) throws ProblemFormatException {
        int[][] numbers = new int[paths.size()][];
        for (int path = 0; path < numbers.length; path++) {
            numbers[path] = new int[paths.get(path).size()];
            for (int hop = 0; hop < numbers[path].length; hop++) {
                Integer arc = arcIndex.get(paths.get(path).get(hop));
                if (arc == null) {
                    throw refusal("unknown arc " + Text.quoted(paths.get(path).get(hop)));
                }
                numbers[path][hop] = arc;
            }
        }
        // An entry that waits for its group to be read need not keep its paths.
        paths.clear();
        int flow = ProblemParser.atLine(line, () -> builder.addSplitFlow(id, numbers, min, max, utility));
        if (priority != 0) {
            builder.setPriority(flow, priority);
        }
        return flow;
    }

    ProblemFormatException refusal(String cause) {
        return new ProblemFormatException("line " + line + ": flow " + Text.quoted(id) + ": " + cause);
    }

    private void requireNoPathYet(JsonCursor json) throws ProblemFormatException {
        if (!paths.isEmpty()) {
            throw json.refusal("a flow has either path or paths, not both");
        }
    }

    private void readPaths(JsonCursor json, Limits limits) throws IOException {
        requireNoPathYet(json);
        json.requireList();
        while (json.nextElement()) {
            Limits.requireRoom(paths.size(), Limits.PATHS, "paths of a flow");
            paths.add(readPath(json, limits));
        }
        if (paths.isEmpty()) {
            throw json.refusal("there must be at least one path");
        }
    }

    private static List<String> readPath(JsonCursor json, Limits limits) throws IOException {
        json.requireList();
        List<String> path = new ArrayList<>();
        while (json.nextElement()) {
            Limits.requireRoom(path.size(), limits.pathLength, "arcs on a path");
            path.add(json.string());
        }
        return path;
    }
}
