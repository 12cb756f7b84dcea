package org.weir.offline;

import static org.weir.offline.Table.format;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.weir.solver.GradientOptions;
import org.weir.solver.Problem;
import org.weir.solver.Solution;
import org.weir.solver.SolveOptions;
import org.weir.solver.Solver;
import org.weir.solver.Status;
import org.weir.solver.WarmStart;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Reruns the paper's experiments: a table for each family of problems, with a row for each size and start. */
@Command(name = "paper", description = "Reruns the experiments of Konnov, Kashuba and Laitinen (2021) beside newton.")
final class PaperCommand implements Callable<Integer> {
    /** Flows and arcs: the paper holds one at 310 and varies the other. */
    private static final int[][] SIZES =
            {{310, 310}, {620, 310}, {930, 310}, {1240, 310}, {310, 620}, {310, 930}, {310, 1240}};
    private static final double[] LAMBDAS = {0.5, 0.9, 5};
    private static final int[] START_PRICES = {1, 100};
    /** A solve of a millisecond is timed as the best of so many, which leaves out compilation and pauses. */
    private static final int TIMINGS = 5;

    @Option(names = "--gap", paramLabel = "GAP", description = "Run each method to this proven gap (default: 1e-4).")
    private double gap = 1e-4;

    @Option(names = "--max-passes", paramLabel = "N",
            description = "Let uzawa and dual give up after so many passes (default: ${DEFAULT-VALUE}).")
    private int maxPasses = 3000;

    @Option(names = "--seed", paramLabel = "N", description = "Draw the paths from this seed (default: 1).")
    private long seed = 1;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    private final Terminal terminal;

    PaperCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        SolveOptions options;
        GradientOptions settings;
        try {
            options = SolveOptions.defaults().withGap(gap);
            settings = GradientOptions.published().withMaxPasses(maxPasses);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage(), e);
        }
        printLegend(settings);
        for (PaperFamily family : PaperFamily.all()) {
            Table table = run(family, options, settings);
            terminal.status.clear();
            terminal.out.println();
            terminal.out.println(family.title());
            table.print(terminal.out);
            if (terminal.out.checkError()) {
                break;
            }
        }
        return ExitCode.SOLVED;
    }

    private void printLegend(GradientOptions settings) {
        List.of("I. V. Konnov, A. Yu. Kashuba and E. Laitinen, \"Application of Proximal Point Method to the Problem",
                "of Allocation of Arcs in Telecommunication Networks\", CEUR Workshop Proceedings 2928, 2021.",
                "",
                format("A cell is iterations/passes and the time to a proven gap of %.1e, or \"failed\" and the gap",
                        gap),
                format("left after %d passes. uzawa and dual have the step %s; \"start\" is each arc's first price.",
                        maxPasses, settings.step()),
                "\"active\" counts the flows with a rate, and \"full\" the full arcs, in newton's answer.")
                .forEach(terminal.out::println);
    }

    private Table run(PaperFamily family, SolveOptions options, GradientOptions settings) {
        List<String> headings = new ArrayList<>(List.of("flows x arcs", "active", "full", "start"));
        for (double lambda : LAMBDAS) {
            headings.add("uzawa, lambda " + lambda);
        }
        headings.addAll(List.of("dual", "newton"));
        Table table = new Table(headings.toArray(new String[0]));
        for (int[] size : SIZES) {
            String name = size[0] + " x " + size[1];
            terminal.status.show(family.title() + ": " + name);
            Problem problem = family.problem(size[0], size[1], seed);
            Solution newton = fastest(Solver.newton(), problem, options);
            for (int startPrice : START_PRICES) {
                boolean first = startPrice == START_PRICES[0];
                List<String> row = new ArrayList<>(
                        first ? List.of(name, activeFlows(newton), fullArcs(newton)) : List.of("", "", ""));
                row.add(Integer.toString(startPrice));
                row.addAll(gradientCells(problem, options, settings.withStartPrice(startPrice)));
                row.add(first ? cell(newton) : "");
                table.add(row.toArray(new String[0]));
            }
        }
        return table;
    }

    private static List<String> gradientCells(Problem problem, SolveOptions options, GradientOptions settings) {
        List<String> cells = new ArrayList<>();
        for (double lambda : LAMBDAS) {
            cells.add(cell(fastest(Solver.uzawa(settings.withLambda(lambda)), problem, options)));
        }
        try {
            cells.add(cell(fastest(Solver.dual(settings), problem, options)));
        } catch (IllegalArgumentException linearUtilities) {
            cells.add("refuses linear");
        }
        return cells;
    }

    private static Solution fastest(Solver solver, Problem problem, SolveOptions options) {
        Solution best = solver.solve(problem, options, WarmStart.none());
        for (int i = 1; i < TIMINGS && best.status() == Status.OPTIMAL; i++) {
            Solution again = solver.solve(problem, options, WarmStart.none());
            best = again.solveMillis() < best.solveMillis() ? again : best;
        }
        return best;
    }

    private static String cell(Solution solution) {
        return solution.status() == Status.OPTIMAL
                ? format("%d/%d %5.2f ms", solution.iterations(), solution.passes(), solution.solveMillis())
                : format("failed, %.0e", solution.gap());
    }

    private static String activeFlows(Solution solution) {
        Problem problem = solution.problem();
        return Long.toString(IntStream.range(0, problem.flowCount())
                .filter(flow -> solution.rate(flow) > 1e-3 * problem.max(flow)).count());
    }

    private static String fullArcs(Solution solution) {
        Problem problem = solution.problem();
        return Long.toString(IntStream.range(0, problem.arcCount())
                .filter(arc -> solution.load(arc) > 0.999 * problem.capacity(arc)).count());
    }
}
