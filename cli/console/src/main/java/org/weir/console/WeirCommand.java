package org.weir.console;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.function.Consumer;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.support.CommandException;
import org.jspecify.annotations.Nullable;
import org.onosproject.cli.AbstractShellCommand;
import org.weir.api.Cycle;
import org.weir.api.Finding;
import org.weir.api.WeirException;
import org.weir.api.WeirService;

/** What all commands share: the service, the choice of JSON or text, and errors that are one plain line. */
abstract class WeirCommand extends AbstractShellCommand {

    // Escaping all but ASCII keeps the controls above it off the terminal, and survives any console encoding.
    private static final ObjectWriter JSON = new ObjectMapper().writer().with(JsonWriteFeature.ESCAPE_NON_ASCII);

    @Reference
    WeirService weir;

    abstract void run() throws CommandException;

    @Override
    protected final void doExecute() throws CommandException {
        try {
            run();
        } catch (WeirException e) {
            throw refusal(String.valueOf(e.getMessage()));
        }
    }

    /** Prints the answer as JSON if that was asked for, or else has it printed as text. */
    final <T> void show(T answer, Consumer<T> asText) {
        if (!outputJson()) {
            asText.accept(answer);
            return;
        }
        try {
            print("%s", JSON.writeValueAsString(answer));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Prints a line, each {@code %s} of the format standing for a value made printable. */
    final void say(String format, @Nullable Object... values) {
        print(format, Arrays.stream(values).map(Text::of).toArray());
    }

    final void sayCycle(Cycle cycle) {
        say("Cycle %s: %s, gap %s, after %s iterations in %s ms", cycle.number(), cycle.status(), cycle.gap(),
                cycle.iterations(), cycle.solveMillis());
        say("  utility %s, non-reliability %s, %s flows, %s meters changed%s", cycle.utility(),
                cycle.nonReliability(), cycle.flows(), cycle.metersChanged(),
                cycle.applied() ? "" : " (computed, not applied)");
    }

    final void sayFinding(Finding finding) {
        say("%s: %s", finding.severity() == Finding.Severity.PROBLEM ? "Problem" : "Warning", finding.message());
    }

    /** Karaf prints this kind of exception without a stack trace, and gives a script a failing exit status. */
    static CommandException refusal(String cause) {
        return new CommandException(Text.printable(cause));
    }
}
