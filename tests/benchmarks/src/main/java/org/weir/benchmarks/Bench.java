package org.weir.benchmarks;

import java.util.stream.Stream;
import org.weir.benchmarks.solver.PlotCommand;
import org.weir.benchmarks.solver.SolverCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point of tests/bench. */
@Command(name = "tests/bench", description = "Runs Weir's benchmarks; with no command, the solver's.",
        subcommands = {SolverCommand.class, PlotCommand.class})
public final class Bench {
    @Option(names = {"-h", "--help"}, usageHelp = true, scope = ScopeType.INHERIT, description = "Show this help.")
    boolean help;

    private Bench() {
    }

    public static void main(String[] args) {
        CommandLine bench = new CommandLine(new Bench()).setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((e, command, given) -> {
                    command.getErr().println("bench: " + e.getMessage());
                    return 1;
                });
        boolean named = args.length > 0 && (bench.getSubcommands().containsKey(args[0])
                || bench.getCommandSpec().optionsMap().containsKey(args[0]));
        System.exit(bench.execute(
                named ? args : Stream.concat(Stream.of("solver"), Stream.of(args)).toArray(String[]::new)));
    }
}
