package org.weir.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.CommandException;
import org.apache.karaf.shell.support.completers.FileCompleter;

/** Writes the live problem to a file. */
@Service
@Command(scope = "weir", name = "export", description = "Writes the last cycle's problem for the offline solver")
public final class ExportCommand extends WeirCommand {

    @Argument(name = "file", required = true, description = "The file to write or replace, on this ONOS node")
    @Completion(FileCompleter.class)
    String file = "";

    @Override
    void run() throws CommandException {
        byte[] problem = weir.problem().getBytes(UTF_8);
        Path written = write(problem);
        show(Map.of("file", written.toString(), "bytes", problem.length),
                unused -> say("Wrote %s bytes to %s", problem.length, written));
    }

    private Path write(byte[] content) throws CommandException {
        try {
            return Files.write(Path.of(file).toAbsolutePath(), content);
        } catch (NoSuchFileException e) {
            throw refusal("cannot write " + e.getFile() + ": its folder does not exist");
        } catch (AccessDeniedException e) {
            throw refusal("cannot write " + e.getFile() + ": ONOS has no permission");
        } catch (IOException | InvalidPathException e) {
            throw refusal("cannot write " + e.getMessage());
        }
    }
}
