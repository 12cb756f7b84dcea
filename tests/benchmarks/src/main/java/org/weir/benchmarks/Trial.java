package org.weir.benchmarks;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** One JMH benchmark run in a JVM of its own, and what its counters held after each measured iteration. */
public final class Trial {
    private final List<IterationResult> iterations;

    private Trial(List<IterationResult> iterations) {
        this.iterations = iterations;
    }

    /**
     * Selects the class's one benchmark. The heap's pages are in place, as in a controller that has run for a while: a
     * virtual machine may take longer to supply them than a solve does. The young generation is small, and the
     * benchmark waits for the compiler, which a busy machine would otherwise leave behind.
     */
    public static ChainedOptionsBuilder of(Class<?> benchmark) {
        return new OptionsBuilder().include(Pattern.quote(benchmark.getName() + "."))
                .forks(1).syncIterations(false).shouldFailOnError(true)
                .jvmArgs("-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch", "-Xmn64m", "-XX:+UseG1GC", "-Xbatch");
    }

    /** Runs the benchmark. JMH's own account is shown only if it fails. */
    public static Trial run(ChainedOptionsBuilder options) {
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        Runner runner = new Runner(options.build(), OutputFormatFactory.createFormatInstance(
                new PrintStream(log, true, StandardCharsets.UTF_8), VerboseMode.NORMAL));
        List<IterationResult> iterations = new ArrayList<>();
        try {
            runner.runSingle().getBenchmarkResults().forEach(fork -> iterations.addAll(fork.getIterationResults()));
        } catch (RunnerException e) {
            throw new IllegalStateException(e.getMessage() + "\n" + log.toString(StandardCharsets.UTF_8), e);
        }
        return new Trial(iterations);
    }

    public double median(String counter) {
        return median(values(counter));
    }

    public double max(String counter) {
        return values(counter).max().orElseThrow();
    }

    /** Returns the median of each iteration's own ratio, which a change in the machine's speed leaves alone. */
    public double medianRatio(String counter, String yardstick) {
        return median(iterations.stream().mapToDouble(each -> value(each, counter) / value(each, yardstick)));
    }

    private DoubleStream values(String counter) {
        return iterations.stream().mapToDouble(each -> value(each, counter));
    }

    private static double value(IterationResult iteration, String counter) {
        return Objects.requireNonNull(iteration.getSecondaryResults().get(counter), counter).getScore();
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
