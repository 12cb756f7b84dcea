package org.weir.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Walks JSON token by token, and refuses a value of the wrong kind with its line and its place in the document. */
final class JsonCursor implements Closeable {
    private static final JsonFactory JSON =
            new JsonFactoryBuilder().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build();

    private final BoundedInput input;
    private final JsonParser parser;

    /** Jackson tells UTF-8, -16 and -32 apart by the first bytes, and drops a byte-order mark. */
    JsonCursor(BoundedInput input) throws IOException {
        this.input = input;
        this.parser = JSON.createParser(input);
    }

    /** Moves to the next token, and returns null at the end of the file. */
    @Nullable JsonToken next() throws IOException {
        input.startToken();
        return parser.nextToken();
    }

    /** Moves to the value of the object's next field and returns its name, or null at the end of the object. */
    @Nullable String nextField() throws IOException {
        if (next() != JsonToken.FIELD_NAME) {
            return null;
        }
        String name = parser.getCurrentName();
        next();
        return name;
    }

    /** Moves to the list's next element, and returns false at the end of the list. */
    boolean nextElement() throws IOException {
        return next() != JsonToken.END_ARRAY;
    }

    /** Moves to the value of a top-level field further on, and returns false if there is none. */
    boolean skipToTopLevelField(String name) throws IOException {
        int depth = depth();
        while (depth > 0 && depth <= Limits.DEPTH) {
            JsonToken token = next();
            if (token == JsonToken.FIELD_NAME && depth == 1 && name.equals(parser.getCurrentName())) {
                next();
                return true;
            }
            depth = depth();
        }
        return false;
    }

    private int depth() {
        int depth = 0;
        for (var context = parser.getParsingContext(); !context.inRoot(); context = context.getParent()) {
            depth++;
        }
        return depth;
    }

    void requireObject() throws IOException {
        require(parser.hasToken(JsonToken.START_OBJECT), "an object");
    }

    void requireList() throws IOException {
        require(parser.hasToken(JsonToken.START_ARRAY), "a list");
    }

    String string() throws IOException {
        require(parser.hasToken(JsonToken.VALUE_STRING), "a string");
        return parser.getText();
    }

    double number() throws IOException {
        require(parser.currentToken().isNumeric(), "a number");
        double value = Double.parseDouble(parser.getText());
        if (Double.isInfinite(value)) {
            throw refusal("the number " + Text.quoted(parser.getText()) + " is too large");
        }
        return value;
    }

    int wholeNumber() throws IOException {
        double value = number();
        require(value == (int) value, "a whole number of at most 32 bits");
        return (int) value;
    }

    private void require(boolean met, String expected) throws IOException {
        if (!met) {
            throw refusal("expected " + expected + ", found " + found());
        }
    }

    private String found() throws IOException {
        switch (parser.currentToken()) {
            case START_OBJECT:
                return "an object";
            case START_ARRAY:
                return "a list";
            case VALUE_STRING:
                return "the string " + Text.quoted(parser.getText());
            default:
                return Text.shortened(parser.getText());
        }
    }

    int line() {
        return parser.getTokenLocation().getLineNr();
    }

    ProblemFormatException missingField(String name) {
        return refusal("missing field " + Text.quoted(name));
    }

    ProblemFormatException unknownField(String name, List<String> known) {
        return refusal("unknown field " + Text.quoted(name) + "; the fields here are " + String.join(", ", known));
    }

    /** An error at the current token, such as {@code line 7: flows[2].max: expected a number, found null}. */
    ProblemFormatException refusal(String cause) {
        StringBuilder place = new StringBuilder();
        for (var context = parser.getParsingContext(); !context.inRoot(); context = context.getParent()) {
            if (context.inArray() && context.hasCurrentIndex()) {
                place.insert(0, "[" + context.getCurrentIndex() + "]");
            } else if (context.hasCurrentName()) {
                place.insert(0, (context.getParent().inRoot() ? "" : ".") + Text.shortened(context.getCurrentName()));
            }
        }
        return new ProblemFormatException("line " + line() + ": " + (place.length() == 0 ? "" : place + ": ") + cause);
    }

    @Override
    public void close() throws IOException {
        parser.close();
    }
}
