package org.weir.offline;

import static org.weir.offline.Table.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.weir.format.ProblemReader;
import org.weir.format.SolutionWriter;
import org.weir.solver.Problem;
import org.weir.solver.Solution;
import org.weir.solver.SolveOptions;
import org.weir.solver.Solver;
import org.weir.solver.Status;
import org.weir.solver.WarmStart;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Solves a sequence of problem files. A file that is refused does not stop the others. */
@Command(name = "solve", description = "Solves problem files, each started warm from the one before.",
        abbreviateSynopsis = true, exitCodeListHeading = "Exit status (the highest of all files):%n", exitCodeList = {
            "0:optimal, or feasible when the budget ran out", "1:infeasible", "2:a file or an option was refused",
            "3:not converged"})
final class SolveCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "A problem in JSON, plain or gzip; - reads "
            + "standard input.")
    private List<String> files = new ArrayList<>();

    @Option(names = "--gap", paramLabel = "GAP", description = "Stop at this proven relative gap (default: 1e-6).")
    private double gap = SolveOptions.defaults().gap();

    @Option(names = "--budget", paramLabel = "TIME", converter = DurationConverter.class,
            description = "Stop each solve after this time, such as 250ms or 2s (default: none).")
    private @Nullable Duration budget;

    @Option(names = "--cold", description = "Start every file from nothing.")
    private boolean cold;

    @Option(names = "--json", description = "Print each solution in full, as one line of JSON.")
    private boolean json;

    @Option(names = "--flows", description = "Also list every flow, with its rate and what stopped it, and every "
            + "group.")
    private boolean flows;

    @Option(names = "--threads", paramLabel = "N", description = "Use up to so many threads (default: 1).")
    private int threads = SolveOptions.defaults().threads();

    @Mixin
    private MethodOptions method = new MethodOptions();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    private final Terminal terminal;
    private WarmStart start = WarmStart.none();

    SolveCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Solver solver;
        SolveOptions options;
        try {
            solver = method.solver(spec.commandLine().getParseResult());
            options = SolveOptions.defaults().withGap(gap).withThreads(threads);
            options = budget == null ? options : options.withBudget(budget);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage(), e);
        }
        int exitCode = ExitCode.SOLVED;
        for (int i = 0; i < files.size() && !terminal.out.checkError(); i++) {
            exitCode = Math.max(exitCode, solveOrComplain(files.get(i), solver, options));
        }
        return exitCode;
    }

    private int solveOrComplain(String file, Solver solver, SolveOptions options) {
        String cause;
        try {
            return solve(file, solver, options);
        } catch (NoSuchFileException e) {
            cause = "no such file";
        } catch (AccessDeniedException e) {
            cause = "permission denied";
        } catch (IOException | IllegalArgumentException e) {
            cause = e.getMessage();
        } catch (OutOfMemoryError e) {
            cause = format("does not fit in %d MiB of heap; allow more with java -Xmx, or JAVA_OPTS=-Xmx for cli/weir",
                    Runtime.getRuntime().maxMemory() >> 20);
        }
        terminal.complain(file + ": " + cause);
        return ExitCode.REFUSED;
    }

    private int solve(String file, Solver solver, SolveOptions options) throws IOException {
        terminal.status.show(file + ": reading");
        Problem problem = read(file);
        terminal.status.show(file + ": solving");
        Solution solution = solver.solve(problem, options.withProgress(now -> terminal.status.update(() -> format(
                "%s: gap %.1e, %d passes, %.1f s", file, now.gap(), now.passes(), now.elapsedMillis() / 1000))), start);
        terminal.status.clear();
        if (json) {
            SolutionWriter.write(file, solution, terminal.out);
        } else {
            SolutionSummary.print(file, solution, terminal.out);
            if (flows && solution.status() != Status.INFEASIBLE) {
                FlowListing.print(solution, terminal.out);
            }
        }
        if (solution.status() == Status.INFEASIBLE) {
            terminal.complain(file + ": infeasible: " + SolutionSummary.whyInfeasible(solution));
        } else if (solution.status() == Status.NOT_CONVERGED) {
            terminal.complain(
                    file + ": " + method.name() + " did not converge: " + SolutionSummary.whatIsLacking(solution, gap));
        }
        if (!cold && solution.status() != Status.INFEASIBLE) {
            start = solution.warmStart();
        }
        return ExitCode.of(solution.status());
    }

    private Problem read(String file) throws IOException {
        if (file.equals("-")) {
            return ProblemReader.read(terminal.in);
        }
        try (InputStream source = Files.newInputStream(Path.of(file))) {
            return ProblemReader.read(source);
        }
    }
}
