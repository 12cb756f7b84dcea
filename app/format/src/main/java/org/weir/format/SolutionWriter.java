package org.weir.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.Writer;
import org.weir.solver.Problem;
import org.weir.solver.Solution;
import org.weir.solver.Status;

/** Writes a solution as one line of JSON. It is plain ASCII, so that no console's encoding can change an id. */
public final class SolutionWriter {
    private static final JsonFactory JSON = new JsonFactoryBuilder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .build();

    private SolutionWriter() {
    }

    /** Writes the line for the problem in the named file, flushes the writer, and leaves it open. */
    public static void write(String file, Solution solution, Writer target) throws IOException {
        Problem problem = solution.problem();
        try (JsonGenerator json = JSON.createGenerator(target)) {
            json.writeStartObject();
            json.writeStringField("file", file);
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
                json.writeArrayFieldStart("arcsAtFault");
                for (int arc : solution.arcsAtFault()) {
                    json.writeString(problem.arcId(arc));
                }
                json.writeEndArray();
            }
            writeFlows(json, solution);
            writeArcs(json, solution);
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    /** Returns the status as a solution spells it. */
    public static String statusName(Status status) {
        switch (status) {
            case OPTIMAL:
                return "optimal";
            case BUDGET:
                return "budget";
            case INFEASIBLE:
                return "infeasible";
            case NOT_CONVERGED:
                return "notConverged";
        }
        throw new AssertionError(status);
    }

    private static void writeFlows(JsonGenerator json, Solution solution) throws IOException {
        json.writeArrayFieldStart("flows");
        for (int flow = 0; flow < solution.problem().flowCount(); flow++) {
            json.writeStartObject();
            json.writeStringField("id", solution.problem().flowId(flow));
            writeNumber(json, "rate", solution.rate(flow));
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void writeArcs(JsonGenerator json, Solution solution) throws IOException {
        json.writeArrayFieldStart("arcs");
        for (int arc = 0; arc < solution.problem().arcCount(); arc++) {
            json.writeStartObject();
            json.writeStringField("id", solution.problem().arcId(arc));
            writeNumber(json, "load", solution.load(arc));
            writeNumber(json, "price", solution.price(arc));
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    /** JSON has no infinity. */
    private static void writeNumber(JsonGenerator json, String field, double value) throws IOException {
        if (Double.isFinite(value)) {
            json.writeNumberField(field, value);
        } else {
            json.writeNullField(field);
        }
    }
}
