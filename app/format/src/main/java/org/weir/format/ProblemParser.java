package org.weir.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.weir.solver.Problem;
import org.weir.solver.Utility;

/** Turns one JSON document into a problem. Fields may come in any order; the builder judges their values. */
final class ProblemParser {
    static final int VERSION = 1;

    private static final Utility DEFAULT_UTILITY = Utility.log(1);

    private final JsonCursor json;
    private final Limits limits;
    private final Problem.Builder builder = Problem.builder();
    private final Map<String, Integer> arcIndex = new HashMap<>();
    private final Set<String> flowIds = new HashSet<>();
    private final List<FlowEntry> flowsAwaitingArcs = new ArrayList<>();
    private boolean versionRead;
    private boolean arcsRead;
    private boolean flowsRead;

    ProblemParser(JsonCursor json, Limits limits) {
        this.json = json;
        this.limits = limits;
    }

    Problem parse() throws IOException {
        if (json.next() == null) {
            throw new ProblemFormatException("the file is empty");
        }
        json.requireObject();
        try {
            readTopLevel();
        } catch (ProblemFormatException e) {
            // In a file of a later version, the version is the cause and anything else a symptom.
            if (!versionRead && json.skipToTopLevelField("version")) {
                readVersion();
            }
            throw e;
        }
        if (!arcsRead || !flowsRead) {
            throw missing(arcsRead ? "flows" : "arcs");
        }
        if (json.next() != null) {
            throw json.refusal("more follows the end of the problem; a file holds one problem");
        }
        try {
            return builder.build();
        } catch (IllegalArgumentException e) {
            throw new ProblemFormatException(String.valueOf(e.getMessage()));
        }
    }

    private void readTopLevel() throws IOException {
        for (String field = json.nextField(); field != null; field = json.nextField()) {
            switch (field) {
                case "version":
                    readVersion();
                    break;
                case "maxNonReliability":
                    double level = json.number();
                    build(json.line(), () -> builder.maxNonReliability(level));
                    break;
                case "arcs":
                    readArcs();
                    break;
                case "flows":
                    readFlows();
                    break;
                default:
                    throw json.unknownField(field, List.of("version", "arcs", "flows", "maxNonReliability"));
            }
        }
    }

    private void readVersion() throws IOException {
        versionRead = true;
        double version = json.number();
        if (version != VERSION) {
            String name = version == (long) version ? Long.toString((long) version) : Double.toString(version);
            throw json.refusal("version " + name + " is not supported; this Weir reads version " + VERSION);
        }
    }

    private void readArcs() throws IOException {
        json.requireList();
        while (json.nextElement()) {
            requireRoom(arcIndex.size(), limits.arcs, "arcs");
            readArc();
        }
        arcsRead = true;
        for (FlowEntry flow : flowsAwaitingArcs) {
            add(flow);
        }
        flowsAwaitingArcs.clear();
    }

    private void readArc() throws IOException {
        json.requireObject();
        int line = json.line();
        String id = null;
        Double capacity = null;
        double[] nonReliability = {0, 0};
        for (String field = json.nextField(); field != null; field = json.nextField()) {
            switch (field) {
                case "id":
                    id = json.string();
                    if (arcIndex.containsKey(id)) {
                        throw json.refusal("repeated arc id " + Text.quoted(id));
                    }
                    break;
                case "capacity":
                    capacity = json.number();
                    break;
                case "nonReliability":
                    readNonReliability(nonReliability);
                    break;
                default:
                    throw json.unknownField(field, List.of("id", "capacity", "nonReliability"));
            }
        }
        String arcId = present(id, "id");
        double arcCapacity = present(capacity, "capacity");
        build(line, () ->
                arcIndex.put(arcId, builder.addArc(arcId, arcCapacity, nonReliability[0], nonReliability[1])));
    }

    private void readNonReliability(double[] coefficients) throws IOException {
        List<String> names = List.of("linear", "quadratic");
        json.requireObject();
        for (String field = json.nextField(); field != null; field = json.nextField()) {
            if (!names.contains(field)) {
                throw json.unknownField(field, names);
            }
            coefficients[names.indexOf(field)] = json.number();
        }
    }

    private void readFlows() throws IOException {
        json.requireList();
        while (json.nextElement()) {
            requireRoom(flowIds.size(), limits.flows, "flows");
            FlowEntry flow = readFlow();
            if (arcsRead) {
                add(flow);
            } else {
                flowsAwaitingArcs.add(flow);
            }
        }
        flowsRead = true;
    }

    private FlowEntry readFlow() throws IOException {
        json.requireObject();
        int line = json.line();
        String id = null;
        List<String> path = null;
        double min = 0;
        double max = Double.POSITIVE_INFINITY;
        UtilityEntry utility = null;
        for (String field = json.nextField(); field != null; field = json.nextField()) {
            switch (field) {
                case "id":
                    id = json.string();
                    if (!flowIds.add(id)) {
                        throw json.refusal("repeated flow id " + Text.quoted(id));
                    }
                    break;
                case "path":
                    path = readPath();
                    break;
                case "min":
                    min = json.number();
                    break;
                case "max":
                    max = json.number();
                    break;
                case "utility":
                    utility = UtilityEntry.read(json);
                    break;
                default:
                    throw json.unknownField(field, List.of("id", "path", "min", "max", "utility"));
            }
        }
        return new FlowEntry(line, present(id, "id"), present(path, "path"), min, max, utility);
    }

    private List<String> readPath() throws IOException {
        json.requireList();
        List<String> path = new ArrayList<>();
        while (json.nextElement()) {
            requireRoom(path.size(), limits.pathLength, "arcs on a path");
            path.add(json.string());
        }
        return path;
    }

    private void add(FlowEntry flow) throws ProblemFormatException {
        int[] path = new int[flow.path.size()];
        for (int hop = 0; hop < path.length; hop++) {
            Integer arc = arcIndex.get(flow.path.get(hop));
            if (arc == null) {
                throw flow.refusal("unknown arc " + Text.quoted(flow.path.get(hop)));
            }
            path[hop] = arc;
        }
        Utility utility = flow.utility();
        build(flow.line, () -> builder.addFlow(flow.id, path, flow.min, flow.max, utility));
    }

    /** The builder's refusals name the arc or flow and the value; this adds the line. */
    private static void build(int line, Runnable step) throws ProblemFormatException {
        try {
            step.run();
        } catch (IllegalArgumentException e) {
            throw new ProblemFormatException("line " + line + ": " + e.getMessage());
        }
    }

    private static void requireRoom(int count, int limit, String what) throws LimitException {
        if (count >= limit) {
            throw new LimitException("more than the limit of " + limit + " " + what);
        }
    }

    private <T> T present(@Nullable T value, String field) throws ProblemFormatException {
        if (value == null) {
            throw missing(field);
        }
        return value;
    }

    private ProblemFormatException missing(String field) {
        return json.refusal("missing field " + Text.quoted(field));
    }

    /** A flow as the file gives it, before its arcs are looked up. */
    private static final class FlowEntry {
        private final int line;
        private final String id;
        private final List<String> path;
        private final double min;
        private final double max;
        private final @Nullable UtilityEntry utility;

        FlowEntry(int line, String id, List<String> path, double min, double max, @Nullable UtilityEntry utility) {
            this.line = line;
            this.id = id;
            this.path = path;
            this.min = min;
            this.max = max;
            this.utility = utility;
        }

        Utility utility() throws ProblemFormatException {
            try {
                return utility == null ? DEFAULT_UTILITY : utility.toUtility();
            } catch (IllegalArgumentException e) {
                throw refusal("utility: " + e.getMessage());
            }
        }

        ProblemFormatException refusal(String cause) {
            return new ProblemFormatException("line " + line + ": flow " + Text.quoted(id) + ": " + cause);
        }
    }
}
