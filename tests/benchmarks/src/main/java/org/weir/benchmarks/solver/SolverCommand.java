package org.weir.benchmarks.solver;

import static org.weir.offline.Table.format;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.weir.benchmarks.Clock;
import org.weir.benchmarks.Trial;
import org.weir.offline.Table;
import org.weir.solver.Problem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs the solver's benchmarks, and prints a table for each part. */
@Command(name = "solver", description = "Times the solver on generated problems, and on any files given.")
public final class SolverCommand implements Runnable {
    /** Stands for the figure of a method that ended without proving the gap. */
    private static final String UNPROVEN = "unproven";
    private static final int[] BUDGETS_MILLIS = {50, 250};

    enum Part { NEWTON, MAXMIN, BASELINES, PDLP, INTERIOR, SCALE, BUDGET, THREADS }

    @Parameters(paramLabel = "FILE", description = "A problem file, or a generated problem's name. NAME-next is "
            + "timed warm from NAME, if that is given too.")
    private List<String> files = new ArrayList<>();

    @Option(names = "--only", split = ",", paramLabel = "PART",
            description = "These parts alone: newton, maxmin, baselines, pdlp, interior, scale, budget, threads.")
    private Set<Part> parts = EnumSet.allOf(Part.class);

    @Option(names = "--repetita", paramLabel = "FOLDER", description = "Add problems made from REPETITA's Cogentco and "
            + "rf1239_real_hard, whose .graph and .0000.demands files are in this folder.")
    private Optional<Path> repetita = Optional.empty();

    @Option(names = "--python", paramLabel = "PROGRAM",
            description = "A Python with clarabel, cyipopt and scipy. The part interior needs it.")
    private String python = "";

    @Option(names = "--peer-seconds", paramLabel = "N", description = "Give up on a peer after an attempt that took so "
            + "long and did not prove the gap, and report a lower bound. The default is 30.")
    private int peerSeconds = 30;

    @Option(names = "--files-only", description = "Leave out the generated problems.")
    private boolean filesOnly;

    @Option(names = "--clock", paramLabel = "wall|cpu",
            description = "On a busy machine, use cpu: the time that the solving thread ran. It leaves out threads.")
    private Clock clock = Clock.WALL;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    private final Map<String, Problem> problems = new LinkedHashMap<>();

    @Override
    public void run() {
        List<String> names = new ArrayList<>(filesOnly ? List.of() : Workloads.generated());
        repetita.ifPresent(folder -> names.addAll(Workloads.repetita(folder.toAbsolutePath()).keySet()));
        names.addAll(files);
        // A bad file is refused now, not minutes into the run.
        names.forEach(name -> problems.put(name, Workloads.load(name)));
        out().println(format("Java %s, %s %s, %d cores, %s time", System.getProperty("java.version"),
                System.getProperty("os.name"), System.getProperty("os.arch"),
                Runtime.getRuntime().availableProcessors(), clock == Clock.CPU ? "CPU" : "wall"));
        runIf(Part.NEWTON, this::newton);
        runIf(Part.MAXMIN, this::maxMin);
        runIf(Part.BASELINES, this::baselines);
        runIf(Part.PDLP, () -> peers(List.of(Pdlp.NAME), Pdlp::takes, 3));
        runIf(Part.INTERIOR, this::interior);
        if (!filesOnly) {
            runIf(Part.SCALE, this::scale);
            runIf(Part.BUDGET, this::budget);
        }
        if (!filesOnly && clock == Clock.WALL) {
            runIf(Part.THREADS, this::threads);
        }
    }

    private void runIf(Part part, Runnable benchmarks) {
        if (parts.contains(part)) {
            benchmarks.run();
        }
    }

    private void newton() {
        Table table = new Table("problem", "flows", "arcs", "start", "sweep ms", "solve ms", "passes", "gap", "sweeps");
        problems.forEach((name, problem) -> {
            Optional<String> previous = previous(name);
            Trial trial = measure(solve(name).param("previous", previous.orElse("")));
            table.add(Workloads.label(name), format("%,d", problem.flowCount()), format("%,d", problem.arcCount()),
                    previous.isPresent() ? "warm" : "cold", format("%.3f", trial.median("yardstickMillis")),
                    millis(trial), passes(trial), gap(trial), sweepsToGap(trial));
        });
        print(format("newton, to a gap of %.0e", Method.GAP), table);
    }

    private void maxMin() {
        Table table = new Table("problem", "groups", "sweep ms", "solve ms", "sweeps");
        coldProblems().forEach((name, problem) -> {
            for (Tenants tenants : Tenants.takes(problem) ? List.of(Tenants.FLAT, Tenants.TREE) : List.<Tenants>of()) {
                Trial trial = measure(solve(name).param("tenants", tenants.name()));
                table.add(Workloads.label(name), format("%,d", tenants.share(problem).groupCount()),
                        format("%.3f", trial.median("yardstickMillis")), millis(trial), sweepsToGap(trial));
            }
        });
        print("Exact max-min fairness, on the problems with log utilities", table);
    }

    private void baselines() {
        Table table = new Table("problem", "method", "solve ms", "passes", "gap", "sweeps");
        coldProblems().forEach((name, problem) -> {
            for (Method method : List.of(Method.UZAWA, Method.DUAL)) {
                if (method.takes(problem)) {
                    Trial trial = measure(solve(name).param("method", method.name()).measurementIterations(1));
                    table.add(Workloads.label(name), method.label(), millis(trial), passes(trial), gap(trial),
                            sweepsToGap(trial));
                }
            }
        });
        print(format("uzawa and dual as published, for at most %d ms, on the problems that each takes",
                Method.BASELINE_BUDGET.toMillis()), table);
    }

    private void interior() {
        if (python.isEmpty()) {
            out().println("\nClarabel and Ipopt are left out: they need --python");
        } else {
            peers(InteriorPoint.NAMES, InteriorPoint::takes, 1);
        }
    }

    private void peers(List<String> peers, Predicate<Problem> takes, int runs) {
        Table table = new Table("problem", "peer", "peer ms", "gap", "newton ms", "gap", "times faster");
        coldProblems().forEach((name, problem) -> {
            for (String peer : takes.test(problem) ? peers : List.<String>of()) {
                Trial trial = measure(Trial.of(PeerBenchmark.class).param("workload", name).param("peerName", peer)
                        .param("python", python).param("peerSeconds", Integer.toString(peerSeconds))
                        .measurementIterations(runs));
                table.add(Workloads.label(name), peer, format("%.1f", trial.median("yardstickMillis")),
                        format("%.1e", trial.max("yardstickGap")), millis(trial), gap(trial), timesFaster(trial));
            }
        });
        print(String.join(" and ", peers) + ", and newton to the same proven gap", table);
    }

    private void scale() {
        Table table = new Table("problem", format("%,d flows ms", Workloads.WIDE_AREA_FLOWS),
                format("%,d flows ms", Workloads.MILLION), "passes", "gap", "ratio");
        for (Mix mix : Mix.values()) {
            Trial trial = measure(Trial.of(ScaleBenchmark.class).param("mix", mix.name()));
            table.add(Workloads.nameOf(mix), format("%.1f", trial.median("yardstickMillis")), millis(trial),
                    passes(trial), gap(trial), format("%.1f", ratio(trial)));
        }
        print("Ten times the flows, in a heap of 1 GiB", table);
    }

    private void budget() {
        Table table = new Table("problem", "budget ms", "median ms", "worst ms", "worst overrun", "in sweeps");
        for (String name : List.of(Workloads.nameOf(Mix.LINEAR), "fat-tree-log")) {
            for (int budget : BUDGETS_MILLIS) {
                // A wait for the compiler would count as an overrun, and no controller's JVM waits.
                Trial trial = measure(solve(name).param("budgetMillis", Integer.toString(budget))
                        .jvmArgsAppend("-XX:+BackgroundCompilation"));
                double overrun = Math.max(0, trial.max("millis") - budget);
                table.add(name, Integer.toString(budget), millis(trial), format("%.1f", trial.max("millis")),
                        format("%.1f%%", 100 * overrun / budget),
                        format("%.1f", overrun / trial.median("yardstickMillis")));
            }
        }
        print("newton, asked for a gap of 0 within a budget", table);
    }

    private void threads() {
        Table table = new Table("problem", "start", "one thread ms", "two threads ms", "passes", "gap", "optimal",
                "times faster");
        for (Mix mix : Mix.values()) {
            threads(table, Workloads.nameOf(mix), "");
        }
        for (Mix mix : Mix.values()) {
            threads(table, Workloads.nameOf("million", mix) + Workloads.NEXT, Workloads.nameOf("million", mix));
        }
        print(format("Two threads, at the default gap, for at most %d ms", ThreadsBenchmark.BUDGET.toMillis()), table);
    }

    private void threads(Table table, String name, String previous) {
        Trial trial = Trial.run(Trial.of(ThreadsBenchmark.class).param("workload", name).param("previous", previous));
        boolean optimal = trial.max("unfinished") == 0;
        table.add(name, previous.isEmpty() ? "cold" : "warm", format("%.1f", trial.median("yardstickMillis")),
                millis(trial), passes(trial), gap(trial), optimal ? "yes" : "no",
                optimal ? format("%.2f", 1 / ratio(trial)) : "");
    }

    private Optional<String> previous(String name) {
        return problems.keySet().stream()
                .filter(other -> (Workloads.label(other) + Workloads.NEXT).equals(Workloads.label(name))).findFirst();
    }

    private Map<String, Problem> coldProblems() {
        Map<String, Problem> cold = new LinkedHashMap<>(problems);
        cold.keySet().removeIf(name -> previous(name).isPresent());
        return cold;
    }

    private ChainedOptionsBuilder solve(String name) {
        return Trial.of(SolveBenchmark.class).param("workload", name);
    }

    private Trial measure(ChainedOptionsBuilder benchmark) {
        Trial trial = Trial.run(benchmark.param("clock", clock.name()));
        spec.commandLine().getErr().append('.').flush();
        return trial;
    }

    private static double ratio(Trial trial) {
        return trial.medianRatio("millis", "yardstickMillis");
    }

    private static String timesFaster(Trial trial) {
        double peerGap = trial.max("yardstickGap");
        return trial.max("gap") > Math.min(Method.GAP, peerGap) ? UNPROVEN
                : format(peerGap > Method.GAP ? "over %.1f" : "%.1f", 1 / ratio(trial));
    }

    private static String sweepsToGap(Trial trial) {
        return trial.max("gap") <= Method.GAP ? format("%.0f", ratio(trial)) : UNPROVEN;
    }

    private static String millis(Trial trial) {
        return format("%.1f", trial.median("millis"));
    }

    private static String passes(Trial trial) {
        return format("%.0f", trial.median("passes"));
    }

    private static String gap(Trial trial) {
        return format("%.1e", trial.max("gap"));
    }

    private void print(String title, Table table) {
        spec.commandLine().getErr().println();
        out().println();
        out().println(title);
        table.print(out());
    }

    private PrintWriter out() {
        return spec.commandLine().getOut();
    }
}
