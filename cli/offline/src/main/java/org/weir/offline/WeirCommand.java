package org.weir.offline;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import org.weir.format.Text;
import org.weir.format.stamp.BuildStamp;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of the runnable jar. */
@Command(name = "weir", description = "Runs Weir's solver with no controller.", mixinStandardHelpOptions = true,
        versionProvider = WeirCommand.Version.class, scope = ScopeType.INHERIT, usageHelpAutoWidth = true,
        sortOptions = false, sortSynopsis = false)
public final class WeirCommand {
    private WeirCommand() {
    }

    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal() needs Java 22.
    public static void main(String[] args) {
        // Java can only tell whether input and output are both a terminal; cli/weir knows about standard error.
        boolean onTerminal = Boolean.parseBoolean(
                System.getProperty("weir.terminal", Boolean.toString(System.console() != null)));
        PrintWriter err = writerTo(FileDescriptor.err);
        Terminal terminal = new Terminal(System.in, writerTo(FileDescriptor.out), err,
                onTerminal ? StatusLine.on(err, System::nanoTime) : StatusLine.hidden());
        int exitCode = run(terminal, args);
        err.flush();
        System.exit(exitCode);
    }

    static int run(Terminal terminal, String... args) {
        CommandLine weir = new CommandLine(new WeirCommand())
                .addSubcommand(new SolveCommand(terminal))
                .addSubcommand(new PaperCommand(terminal))
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOut(terminal.out)
                .setErr(terminal.err)
                .setParameterExceptionHandler((e, given) -> refuseUsage(e, terminal.err));
        if (args.length == 0) {
            weir.usage(terminal.err);
            return ExitCode.REFUSED;
        }
        int exitCode = weir.execute(args);
        if (terminal.out.checkError()) {
            terminal.complain("could not write all of the output");
            return ExitCode.REFUSED;
        }
        return exitCode;
    }

    private static int refuseUsage(ParameterException e, PrintWriter err) {
        err.println("weir: " + Text.printable(String.valueOf(e.getMessage())));
        UnmatchedArgumentException.printSuggestions(e, err);
        err.println("See " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
        return ExitCode.REFUSED;
    }

    /** Unlike System.out, this lets a failed write be noticed. checkError() flushes it, after each file or table. */
    private static PrintWriter writerTo(FileDescriptor descriptor) {
        return new PrintWriter(new FileOutputStream(descriptor), false, UTF_8);
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Weir " + BuildStamp.CURRENT.version() + ", commit " + BuildStamp.CURRENT.commit()};
        }
    }
}
