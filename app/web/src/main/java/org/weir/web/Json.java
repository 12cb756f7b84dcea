package org.weir.web;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.regex.Pattern;
import javax.ws.rs.WebApplicationException;
import javax.ws.rs.core.MediaType;
import javax.ws.rs.core.Response;
import org.weir.api.WeirException;

/** Reads bodies, within limits, and writes answers. */
final class Json {

    static final int MAX_BODY_BYTES = 1 << 20;
    private static final int MAX_DEPTH = 32;
    private static final int MAX_NUMBER_LENGTH = 100;
    // The ends of Jackson's messages that name its own classes and features.
    private static final Pattern FOR_PROGRAMMERS =
            Pattern.compile("(?s)( \\([^(]*\\[Source: |: enable | \\(not recognized as one).*");
    private static final ObjectMapper MAPPER = new ObjectMapper().enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

    private Json() {
    }

    static Response ok(Object value) {
        return Response.ok(bytes(value), MediaType.APPLICATION_JSON).build();
    }

    /** Returns an error's body, in the shape that ONOS's own routes use. */
    static byte[] error(int status, String cause) {
        return bytes(MAPPER.createObjectNode().put("code", status).put("message", cause));
    }

    /** Reads one object in UTF-8, -16 or -32, whatever the content type says. No body counts as an empty object. */
    static JsonNode readObject(InputStream stream) throws IOException {
        byte[] body = stream.readNBytes(MAX_BODY_BYTES + 1);
        if (body.length > MAX_BODY_BYTES) {
            throw new WebApplicationException("the body is over the limit of " + MAX_BODY_BYTES + " bytes",
                    Response.Status.REQUEST_ENTITY_TOO_LARGE);
        }
        try {
            checkOutline(body);
            JsonNode tree = MAPPER.readTree(body);
            return tree.isMissingNode() ? MAPPER.createObjectNode() : tree;
        } catch (JsonEOFException e) {
            throw Refusals.invalid("line " + e.getLocation().getLineNr() + ": the body ends before its JSON does");
        } catch (JsonProcessingException e) {
            throw invalidAt(e.getLocation(), FOR_PROGRAMMERS.matcher(e.getOriginalMessage()).replaceFirst(""));
        } catch (CharConversionException e) {
            throw Refusals.invalid("the body is not Unicode text");
        }
    }

    // Building a tree recurses and converts numbers, so this pass first refuses what would make that costly.
    private static void checkOutline(byte[] body) throws IOException {
        try (JsonParser parser = MAPPER.getFactory().createParser(body)) {
            int depth = 0;
            for (boolean first = true; parser.nextToken() != null; first = false) {
                JsonToken token = parser.currentToken();
                if (depth == 0 && !(first && token == JsonToken.START_OBJECT)) {
                    throw invalidAt(parser.getTokenLocation(), "the body must be one JSON object");
                }
                depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
                if (depth > MAX_DEPTH) {
                    throw invalidAt(parser.getTokenLocation(), "nested deeper than " + MAX_DEPTH + " levels");
                }
                if (token.isNumeric() && parser.getTextLength() > MAX_NUMBER_LENGTH) {
                    throw invalidAt(parser.getTokenLocation(), "a number of over " + MAX_NUMBER_LENGTH + " digits");
                }
            }
        }
    }

    private static WeirException invalidAt(JsonLocation place, String cause) {
        return Refusals.invalid("line " + place.getLineNr() + ", column " + place.getColumnNr() + ": " + cause);
    }

    private static byte[] bytes(Object value) {
        try {
            return MAPPER.writeValueAsBytes(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
