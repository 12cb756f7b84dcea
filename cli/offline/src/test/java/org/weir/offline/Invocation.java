package org.weir.offline;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;

/** One run of the command, with what it printed. */
final class Invocation {
    final int exitCode;
    final String out;
    final String err;

    Invocation(String input, String... args) {
        StringWriter output = new StringWriter();
        StringWriter errors = new StringWriter();
        exitCode = WeirCommand.run(new Terminal(new ByteArrayInputStream(input.getBytes(UTF_8)),
                new PrintWriter(output), new PrintWriter(errors), StatusLine.hidden()), args);
        out = output.toString();
        err = errors.toString();
    }

    static Invocation weir(String... args) {
        return new Invocation("", args);
    }
}
