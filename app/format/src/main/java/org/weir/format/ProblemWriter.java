package org.weir.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.OutputStream;
import org.weir.solver.Fairness;
import org.weir.solver.Problem;

/**
 * Writes a problem file that {@link ProblemReader} reads back exactly, with a line for each arc, group and flow to
 * edit. It is of version 1 unless the problem needs more.
 */
public final class ProblemWriter {
    private static final JsonFactory JSON =
            new JsonFactoryBuilder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

    private ProblemWriter() {
    }

    /** Writes the problem in UTF-8, flushes the stream, and leaves it open. */
    public static void write(Problem problem, OutputStream target) throws IOException {
        try (JsonGenerator json = JSON.createGenerator(target).setPrettyPrinter(new LinePerEntry())) {
            json.writeStartObject();
            json.writeNumberField("version", Version.of(problem));
            if (problem.fairness() != Fairness.UTILITY) {
                json.writeStringField("fairness", Text.camelCase(problem.fairness()));
            }
            if (problem.maxNonReliability().isPresent()) {
                json.writeNumberField("maxNonReliability", problem.maxNonReliability().getAsDouble());
            }
            json.writeArrayFieldStart("arcs");
            for (int arc = 0; arc < problem.arcCount(); arc++) {
                writeArc(json, problem, arc);
            }
            json.writeEndArray();
            if (problem.groupCount() > 0) {
                json.writeArrayFieldStart("groups");
                for (int group = 0; group < problem.groupCount(); group++) {
                    writeGroup(json, problem, group);
                }
                json.writeEndArray();
            }
            json.writeArrayFieldStart("flows");
            for (int flow = 0; flow < problem.flowCount(); flow++) {
                writeFlow(json, problem, flow);
            }
            json.writeEndArray();
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private static void writeArc(JsonGenerator json, Problem problem, int arc) throws IOException {
        json.writeStartObject();
        json.writeStringField("id", problem.arcId(arc));
        json.writeNumberField("capacity", problem.capacity(arc));
        if (problem.linearNonReliability(arc) != 0 || problem.quadraticNonReliability(arc) != 0) {
            json.writeObjectFieldStart("nonReliability");
            writeUnlessZero(json, "linear", problem.linearNonReliability(arc));
            writeUnlessZero(json, "quadratic", problem.quadraticNonReliability(arc));
            json.writeEndObject();
        }
        json.writeEndObject();
    }

    private static void writeGroup(JsonGenerator json, Problem problem, int group) throws IOException {
        json.writeStartObject();
        json.writeStringField("id", problem.groupId(group));
        if (problem.groupParent(group) != Problem.NO_GROUP) {
            json.writeStringField("parent", problem.groupId(problem.groupParent(group)));
        }
        UtilityEntry.writeFields(json, problem.groupUtility(group));
        if (Double.isFinite(problem.groupMax(group))) {
            json.writeNumberField("max", problem.groupMax(group));
        }
        json.writeEndObject();
    }

    private static void writeFlow(JsonGenerator json, Problem problem, int flow) throws IOException {
        json.writeStartObject();
        json.writeStringField("id", problem.flowId(flow));
        if (problem.pathCount(flow) == 1) {
            json.writeFieldName("path");
            writePath(json, problem, problem.path(flow));
        } else {
            json.writeArrayFieldStart("paths");
            for (int path = 0; path < problem.pathCount(flow); path++) {
                writePath(json, problem, problem.path(flow, path));
            }
            json.writeEndArray();
        }
        if (problem.priority(flow) != 0) {
            json.writeNumberField("priority", problem.priority(flow));
        }
        if (problem.group(flow) != Problem.NO_GROUP) {
            json.writeStringField("group", problem.groupId(problem.group(flow)));
        }
        writeUnlessZero(json, "min", problem.min(flow));
        if (Double.isFinite(problem.max(flow))) {
            json.writeNumberField("max", problem.max(flow));
        }
        json.writeFieldName("utility");
        UtilityEntry.write(json, problem.utility(flow));
        json.writeEndObject();
    }

    private static void writePath(JsonGenerator json, Problem problem, int[] arcs) throws IOException {
        json.writeStartArray();
        for (int arc : arcs) {
            json.writeString(problem.arcId(arc));
        }
        json.writeEndArray();
    }

    private static void writeUnlessZero(JsonGenerator json, String field, double value) throws IOException {
        if (value != 0) {
            json.writeNumberField(field, value);
        }
    }

    /** Breaks the line before each element of the top-level lists. */
    private static final class LinePerEntry extends MinimalPrettyPrinter {
        private static final long serialVersionUID = 1L;

        @Override
        public void beforeArrayValues(JsonGenerator json) throws IOException {
            breakAtTopLevel(json);
        }

        @Override
        public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
            json.writeRaw(',');
            breakAtTopLevel(json);
        }

        @Override
        public void writeEndArray(JsonGenerator json, int values) throws IOException {
            breakAtTopLevel(json);
            json.writeRaw(']');
        }

        private static void breakAtTopLevel(JsonGenerator json) throws IOException {
            if (json.getOutputContext().getParent().getParent().inRoot()) {
                json.writeRaw('\n');
            }
        }
    }
}
