package org.weir.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.GZIPOutputStream;
import org.weir.solver.Problem;

/** Test files, written with ' for ". */
final class Samples {
    private Samples() {
    }

    static String json(String text) {
        return text.replace('\'', '"');
    }

    static Problem read(String text) throws IOException {
        return read(json(text).getBytes(UTF_8));
    }

    static Problem read(byte[] file) throws IOException {
        return ProblemReader.read(new ByteArrayInputStream(file));
    }

    static String written(Problem problem) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        ProblemWriter.write(problem, file);
        return file.toString(UTF_8);
    }

    static byte[] gzip(byte[] plain) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(plain);
        }
        return packed.toByteArray();
    }
}
