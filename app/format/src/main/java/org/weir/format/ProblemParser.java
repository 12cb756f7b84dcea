package org.weir.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.weir.solver.Fairness;
import org.weir.solver.Problem;

/** Turns one JSON document into a problem. Fields may come in any order; the builder judges their values. */
final class ProblemParser {
    private static final List<String> FIELDS =
            List.of("version", "arcs", "flows", "maxNonReliability", "fairness", "groups");

    private final JsonCursor json;
    private final Limits limits;
    private final Version version = new Version();
    private final Problem.Builder builder = Problem.builder();
    private final Map<String, Integer> arcIndex = new HashMap<>();
    private final Set<String> flowIds = new HashSet<>();
    private final Set<Integer> priorities = new HashSet<>();
    private final List<FlowEntry> flowsAwaitingArcs = new ArrayList<>();
    private final Map<Integer, FlowEntry> flowsAwaitingGroups = new LinkedHashMap<>();
    private Map<String, Integer> groupIndex = Map.of();
    private boolean arcsRead;
    private boolean flowsRead;
    /** Where the groups begin, and the first flow added that max-min would refuse; 0 until there is one. */
    private int groupsLine;
    private int unsuitedFlowLine;

    ProblemParser(JsonCursor json, Limits limits) {
        this.json = json;
        this.limits = limits;
    }

    /** The builder's refusals name the arc, flow or group and the value; this adds the line. */
    static <T> T atLine(int line, Supplier<T> step) throws ProblemFormatException {
        try {
            return step.get();
        } catch (IllegalArgumentException e) {
            throw new ProblemFormatException("line " + line + ": " + e.getMessage());
        }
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
            if (!version.isRead() && json.skipToTopLevelField("version")) {
                version.read(json);
            }
            throw e;
        }
        if (!arcsRead || !flowsRead) {
            throw json.missingField(arcsRead ? "flows" : "arcs");
        }
        if (json.next() != null) {
            throw json.refusal("more follows the end of the problem; a file holds one problem");
        }
        version.check();
        for (Map.Entry<Integer, FlowEntry> waiting : flowsAwaitingGroups.entrySet()) {
            join(waiting.getKey(), waiting.getValue());
        }
        // All that is left for the builder to refuse is groups without max-min.
        return atLine(groupsLine, builder::build);
    }

    private void readTopLevel() throws IOException {
        for (String field = json.nextField(); field != null; field = json.nextField()) {
            switch (field) {
                case "version":
                    version.read(json);
                    break;
                case "maxNonReliability":
                    double level = json.number();
                    atLine(json.line(), () -> builder.maxNonReliability(level));
                    break;
                case "fairness":
                    version.needSecond(json, field);
                    readFairness();
                    break;
                case "groups":
                    version.needSecond(json, field);
                    groupsLine = json.line();
                    groupIndex = GroupEntries.read(json, builder);
                    break;
                case "arcs":
                    readArcs();
                    break;
                case "flows":
                    readFlows();
                    break;
                default:
                    throw json.unknownField(field, FIELDS);
            }
        }
    }

    private void readFairness() throws IOException {
        String name = json.string();
        for (Fairness fairness : Fairness.values()) {
            if (Text.camelCase(fairness).equals(name)) {
                atLine(unsuitedFlowLine > 0 ? unsuitedFlowLine : json.line(), () -> builder.fairness(fairness));
                return;
            }
        }
        throw json.refusal("expected utility or maxMin, found " + Text.quoted(name));
    }

    private void readArcs() throws IOException {
        json.requireList();
        while (json.nextElement()) {
            Limits.requireRoom(arcIndex.size(), limits.arcs, "arcs");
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
        if (id == null || capacity == null) {
            throw json.missingField(id == null ? "id" : "capacity");
        }
        String arcId = id;
        double room = capacity;
        arcIndex.put(id, atLine(line, () -> builder.addArc(arcId, room, nonReliability[0], nonReliability[1])));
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
            Limits.requireRoom(flowIds.size(), limits.flows, "flows");
            FlowEntry flow = new FlowEntry(json, limits, flowIds, version);
            if (priorities.add(flow.priority)) {
                Limits.requireRoom(priorities.size() - 1, Limits.TIERS, "different priorities");
            }
            if (arcsRead) {
                add(flow);
            } else {
                flowsAwaitingArcs.add(flow);
            }
        }
        flowsRead = true;
    }

    private void add(FlowEntry flow) throws ProblemFormatException {
        if (unsuitedFlowLine == 0 && !flow.suitsMaxMin()) {
            unsuitedFlowLine = flow.line;
        }
        int number = flow.addTo(builder, arcIndex);
        if (flow.group != null && groupsLine > 0) {
            join(number, flow);
        } else if (flow.group != null) {
            flowsAwaitingGroups.put(number, flow);
        }
    }

    private void join(int number, FlowEntry flow) throws ProblemFormatException {
        Integer group = groupIndex.get(flow.group);
        if (group == null) {
            throw flow.refusal("unknown group " + Text.quoted(String.valueOf(flow.group)));
        }
        builder.setGroup(number, group);
    }
}
