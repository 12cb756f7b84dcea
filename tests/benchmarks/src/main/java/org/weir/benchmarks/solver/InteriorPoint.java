package org.weir.benchmarks.solver;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.weir.benchmarks.Clock;
import org.weir.format.ProblemWriter;
import org.weir.solver.Problem;
import org.weir.solver.Utility;

/** Clarabel or Ipopt, in a Python process of its own. interior.py has their formulations. */
final class InteriorPoint implements Peer {
    static final List<String> NAMES = List.of("Clarabel", "Ipopt");

    private final String name;
    private final Problem problem;
    private final Process process;
    private final PrintStream requests;
    private final BufferedReader replies;

    InteriorPoint(String name, String python, Problem problem, Clock clock) {
        this.name = name;
        this.problem = problem;
        try (InputStream script = Objects.requireNonNull(InteriorPoint.class.getResourceAsStream("interior.py"))) {
            ProcessBuilder command = new ProcessBuilder(python, "-c", new String(script.readAllBytes(), UTF_8),
                    name.toLowerCase(Locale.ROOT), written(problem).toString(), clock.name());
            command.environment().put("OMP_NUM_THREADS", "1");
            command.environment().put("OPENBLAS_NUM_THREADS", "1");
            process = command.redirectError(ProcessBuilder.Redirect.INHERIT).start();
        } catch (IOException e) {
            throw new UncheckedIOException(name + " cannot be started: " + e.getMessage(), e);
        }
        requests = new PrintStream(process.getOutputStream(), true, UTF_8);
        replies = new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8));
    }

    static boolean takes(Problem problem) {
        return Method.UZAWA.takes(problem) && IntStream.range(0, problem.flowCount()).allMatch(flow ->
                List.of(Utility.Type.LOG, Utility.Type.LINEAR).contains(problem.utility(flow).type()));
    }

    @Override
    public Attempt attempt(int iterations) {
        requests.println(iterations);
        return new Attempt(problem, numbers()[0], numbers(), numbers());
    }

    @Override
    public int fewestIterations() {
        return 8;
    }

    @Override
    public void close() {
        process.destroy();
    }

    private static Path written(Problem problem) throws IOException {
        Path file = Files.createTempFile("weir-bench", ".json");
        file.toFile().deleteOnExit();
        try (OutputStream out = Files.newOutputStream(file)) {
            ProblemWriter.write(problem, out);
        }
        return file;
    }

    private double[] numbers() {
        try {
            String line = replies.readLine();
            if (line == null) {
                throw new IllegalStateException(name + " ended; its Python needs clarabel, cyipopt and scipy");
            }
            return Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
