package org.weir.format;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.CharConversionException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.weir.solver.Problem;

/** Reads a problem file: JSON in UTF-8, -16 or -32, with or without a byte-order mark, plain or gzip. */
public final class ProblemReader {
    private static final Pattern JACKSON_LOCATION =
            Pattern.compile("\\[Source: [^;]*; line: (\\d+), column: -?\\d+]");
    private static final Pattern JACKSON_ADVICE =
            Pattern.compile(": enable \\S+ to allow| \\(not recognized as one since Feature .*");

    private ProblemReader() {
    }

    /**
     * Reads the stream to its end, and leaves it open.
     *
     * @throws ProblemFormatException if the content is not a valid problem, or is past a limit on size
     * @throws IOException if the stream fails
     */
    public static Problem read(InputStream source) throws IOException {
        return read(source, Limits.STANDARD);
    }

    static Problem read(InputStream source, Limits limits) throws IOException {
        try (BoundedInput input = new BoundedInput(source, limits.bytes); JsonCursor json = new JsonCursor(input)) {
            try {
                return new ProblemParser(json, limits).parse();
            } catch (LimitException e) {
                throw json.refusal(String.valueOf(e.getMessage()));
            }
        } catch (LimitException e) {
            throw new ProblemFormatException(String.valueOf(e.getMessage()));
        } catch (JsonProcessingException e) {
            throw syntaxError(e);
        } catch (ZipException | EOFException e) {
            throw new ProblemFormatException("the gzip data is damaged or cut short");
        } catch (CharConversionException e) {
            throw new ProblemFormatException("the file is not text in UTF-8, UTF-16 or UTF-32");
        }
    }

    /** Keeps Jackson's account of the fault, less the parts that speak to a programmer. */
    private static ProblemFormatException syntaxError(JsonProcessingException e) {
        String cause = JACKSON_LOCATION.matcher(e.getOriginalMessage()).replaceAll("line $1");
        cause = JACKSON_ADVICE.matcher(cause).replaceAll("");
        if (cause.startsWith("Invalid UTF-8")) {
            cause += "; save the file as UTF-8";
        }
        JsonLocation at = e.getLocation();
        String place = at == null ? "" : "line " + at.getLineNr() + ", column " + at.getColumnNr() + ": ";
        return new ProblemFormatException(place + "not valid JSON: " + cause);
    }
}
