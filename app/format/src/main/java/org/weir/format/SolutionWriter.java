package org.weir.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.weir.solver.Problem;
import org.weir.solver.Solution;
import org.weir.solver.Status;
import org.weir.solver.Stop;

/** Writes a solution as one line of JSON. It is plain ASCII, so that no console's encoding can change an id. */
public final class SolutionWriter {
    private static final JsonFactory JSON = new JsonFactoryBuilder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .build();
    private static final Map<Stop.Cause, String> CAUSES =
            Arrays.stream(Stop.Cause.values()).collect(Collectors.toMap(cause -> cause, Text::camelCase));

    private SolutionWriter() {
    }

    /** Writes the line for the problem in the named file, flushes the writer, and leaves it open. */
    public static void write(String file, Solution solution, Writer target) throws IOException {
        Problem problem = solution.problem();
        int version = Version.of(problem);
        try (JsonGenerator json = JSON.createGenerator(target)) {
            json.writeStartObject();
            json.writeStringField("file", file);
            if (version > 1) {
                json.writeNumberField("version", version);
            }
            json.writeStringField("status", statusName(solution.status()));
            writeNumber(json, "gap", solution.gap());
            writeNumber(json, "utility", solution.utility());
            writeNumber(json, "nonReliability", solution.nonReliability());
            if (problem.maxNonReliability().isPresent()) {
                writeNumber(json, "levelPrice", solution.levelPrice());
            }
            writeNumber(json, "solveMillis", solution.solveMillis());
            json.writeNumberField("iterations", solution.iterations());
            json.writeNumberField("passes", solution.passes());
            if (solution.status() == Status.INFEASIBLE) {
                writeFaults(json, solution);
            }
            if (version > 1) {
                json.writeFieldName("priorities");
                json.writeArray(problem.priorities(), 0, problem.priorities().length);
            }
            writeFlows(json, solution, version > 1 && solution.status() != Status.INFEASIBLE);
            if (problem.groupCount() > 0) {
                writeGroups(json, solution);
            }
            writeArcs(json, solution);
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    /** Returns the status as a solution spells it. */
    public static String statusName(Status status) {
        return Text.camelCase(status);
    }

    private static void writeFaults(JsonGenerator json, Solution solution) throws IOException {
        json.writeArrayFieldStart("arcsAtFault");
        for (int arc : solution.arcsAtFault()) {
            json.writeString(solution.problem().arcId(arc));
        }
        json.writeEndArray();
        if (solution.problem().groupCount() > 0) {
            json.writeArrayFieldStart("groupsAtFault");
            for (int group : solution.groupsAtFault()) {
                json.writeString(solution.problem().groupId(group));
            }
            json.writeEndArray();
        }
    }

    private static void writeFlows(JsonGenerator json, Solution solution, boolean withStops) throws IOException {
        Problem problem = solution.problem();
        boolean split = IntStream.range(0, problem.flowCount()).anyMatch(flow -> problem.pathCount(flow) > 1);
        json.writeArrayFieldStart("flows");
        for (int flow = 0; flow < problem.flowCount(); flow++) {
            json.writeStartObject();
            json.writeStringField("id", problem.flowId(flow));
            writeNumber(json, "rate", solution.rate(flow));
            if (split) {
                json.writeArrayFieldStart("pathRates");
                for (int path = 0; path < problem.pathCount(flow); path++) {
                    writeNumber(json, solution.pathRate(flow, path));
                }
                json.writeEndArray();
            }
            if (withStops) {
                writeStop(json, problem, solution.stop(flow));
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void writeStop(JsonGenerator json, Problem problem, Stop stop) throws IOException {
        json.writeObjectFieldStart("stop");
        json.writeStringField("cause", CAUSES.get(stop.cause()));
        if (stop.arc() != Stop.NONE) {
            json.writeStringField("arc", problem.arcId(stop.arc()));
        }
        if (stop.group() != Stop.NONE) {
            json.writeStringField("group", problem.groupId(stop.group()));
        }
        writeNumber(json, "fairShare", stop.fairShare());
        json.writeEndObject();
    }

    private static void writeGroups(JsonGenerator json, Solution solution) throws IOException {
        Problem problem = solution.problem();
        int[] priorities = problem.priorities();
        json.writeArrayFieldStart("groups");
        for (int group = 0; group < problem.groupCount(); group++) {
            json.writeStartObject();
            json.writeStringField("id", problem.groupId(group));
            writeNumber(json, "rate", solution.groupRate(group));
            json.writeArrayFieldStart("fairShares");
            for (int priority : priorities) {
                writeNumber(json, solution.groupFairShare(group, priority));
            }
            json.writeEndArray();
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void writeArcs(JsonGenerator json, Solution solution) throws IOException {
        int[] priorities = solution.problem().priorities();
        json.writeArrayFieldStart("arcs");
        for (int arc = 0; arc < solution.problem().arcCount(); arc++) {
            json.writeStartObject();
            json.writeStringField("id", solution.problem().arcId(arc));
            writeNumber(json, "load", solution.load(arc));
            writeNumber(json, "price", solution.price(arc));
            if (priorities.length > 1) {
                json.writeArrayFieldStart("prices");
                for (int priority : priorities) {
                    writeNumber(json, solution.price(arc, priority));
                }
                json.writeEndArray();
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void writeNumber(JsonGenerator json, String field, double value) throws IOException {
        json.writeFieldName(field);
        writeNumber(json, value);
    }

    /** JSON has no infinity. */
    private static void writeNumber(JsonGenerator json, double value) throws IOException {
        if (Double.isFinite(value)) {
            json.writeNumber(value);
        } else {
            json.writeNull();
        }
    }
}
