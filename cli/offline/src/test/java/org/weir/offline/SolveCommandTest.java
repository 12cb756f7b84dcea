package org.weir.offline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.weir.offline.Invocation.weir;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weir.format.ProblemWriter;
import org.weir.solver.Solution;
import org.weir.solver.SolveOptions;
import org.weir.solver.Solver;
import org.weir.solver.WarmStart;

class SolveCommandTest {
    /** Weights 1 and 3 share an arc of 100. */
    private static final String SHARED = "{'arcs':[{'id':'wide','capacity':900},{'id':'narrow','capacity':100}],"
            + "'flows':[{'id':'f','path':['wide','narrow']},"
            + "{'id':'g','path':['narrow'],'utility':{'type':'log','weight':3}}]}";

    @TempDir
    Path folder;

    @Test
    void printsTheRatesAsJson() throws IOException {
        Invocation run = weir("solve", file(SHARED), "--json", "--gap", "1e-10");

        assertThat(run.exitCode).isZero();
        assertThat(run.err).isEmpty();
        assertThat(values("rate", run.out).get(0)).isCloseTo(25, within(0.01));
        assertThat(values("rate", run.out).get(1)).isCloseTo(75, within(0.01));
    }

    @Test
    void printsTheFullestArcFirst() {
        Invocation run = new Invocation(SHARED.replace('\'', '"'), "solve", "-");

        assertThat(run.out).startsWith("-: optimal (flows 2, arcs 2)")
                .containsSubsequence("utility 16.171", "narrow", "100.0%", "wide", "2.8%");
    }

    @Test
    void aSequenceStartsWarmUnlessCold() throws IOException {
        String file = congested(PaperFamily.Case.Q);

        List<Double> warm = values("passes", weir("solve", "--json", file, file).out);
        List<Double> cold = values("passes", weir("solve", "--json", "--cold", file, file).out);

        assertThat(warm.get(1)).isLessThan(warm.get(0));
        assertThat(cold).containsExactly(warm.get(0), warm.get(0));
    }

    @Test
    void aSpentBudgetIsNoFailure() throws IOException {
        Invocation run = weir("solve", "--budget", "0ms", congested(PaperFamily.Case.L));

        assertThat(run.exitCode).isZero();
        assertThat(run.out).contains(": budget");
    }

    @Test
    void namesTheArcsThatMinimumRatesOverload() throws IOException {
        Invocation run = weir("solve", file(SHARED.replace("'id':'f'", "'id':'f','min':120")));

        assertThat(run.exitCode).isEqualTo(1);
        assertThat(run.out).containsSubsequence("infeasible", "narrow", "120", "100").doesNotContain("wide");
        assertThat(run.err.strip()).endsWith("infeasible: the min rates exceed the capacity of narrow");
    }

    @Test
    void aRefusedFileDoesNotStopTheOthers() throws IOException {
        String broken = file("{\n'arcs':[,]}");
        String absent = folder.resolve("absent").toString();

        Invocation run = weir("solve", "--json", broken, absent, folder.toString(), file(SHARED));

        assertThat(run.exitCode).isEqualTo(2);
        assertThat(run.out).hasLineCount(1).contains("optimal");
        assertThat(run.err).hasLineCount(3).contains(broken + ": line 2", absent + ": no such file");
    }

    @Test
    void uzawaSaysWhenItDoesNotConvergeAndASafeStepMendsIt() throws IOException {
        String file = congested(PaperFamily.Case.Q);

        Invocation published = weir("solve", file, "--method", "uzawa", "--max-passes", "500");
        Invocation safe = weir("solve", file, "--method", "uzawa", "--gap", "1e-3", "--step", "0.03");

        assertThat(published.exitCode).isEqualTo(3);
        assertThat(published.err).contains("uzawa did not converge");
        assertThat(safe.exitCode).isZero();
    }

    @Test
    void saysWhatASolveThatDidNotConvergeLacks() throws IOException {
        Invocation overflow = weir("solve", file("{'version':2,'fairness':'maxMin','arcs':[{'id':'a','capacity':9}],"
                + "'flows':[{'id':'f','path':['a'],'utility':{'weight':1e-310}}]}"));
        Solution solved = Solver.newton().solve(new PaperFamily(PaperFamily.Case.Q, PaperFamily.Law.NORMAL, true)
                .problem(20, 20, 1), SolveOptions.defaults(), WarmStart.none());

        assertThat(overflow.exitCode).isEqualTo(3);
        assertThat(overflow.err).contains("too far apart for floating point");
        assertThat(SolutionSummary.whatIsLacking(solved, 1e-6)).endsWith("but some rate may be more than 0.1% off");
    }

    @Test
    void dualRefusesALinearUtilityByName() throws IOException {
        Invocation run = weir("solve", congested(PaperFamily.Case.L), "--method", "dual");

        assertThat(run.exitCode).isEqualTo(2);
        assertThat(run.err).contains("flow i0 has a linear utility");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        "--budget 250                 | is not a time with a unit",
        "--budget=-1s                 | is not a time with a unit",
        "--gap NaN                    | gap must be",
        "--threads 0                  | threads must be",
        "--method simplex             | simplex",
        "--lambda 5                   | --lambda needs --method uzawa",
        "--step 1                     | --step needs --method uzawa or dual",
        "--method dual --epsilon 1    | --epsilon needs --method uzawa",
        "--method uzawa --lambda 0    | lambda must be",
        "--jsno                       | Unknown option",
    })
    void refusesABadOptionBeforeReadingAFile(String options, String message) {
        Invocation run = weir(("solve absent.json " + options).split(" "));

        assertThat(run.exitCode).isEqualTo(2);
        assertThat(run.err).contains(message).doesNotContain("Exception", "no such file");
    }

    @ParameterizedTest
    @CsvSource({"250ms, 250000", "1.5 s, 1500000", ".5S, 500000", "2min, 120000000", "40us, 40"})
    void readsTimes(String text, long micros) {
        assertThat(new DurationConverter().convert(text).toNanos()).isEqualTo(1000 * micros);
    }

    @Test
    void showsProgressOnATerminalAndWipesIt() throws IOException {
        StringWriter screen = new StringWriter();
        PrintWriter both = new PrintWriter(screen);
        AtomicLong nanos = new AtomicLong();
        StatusLine status = StatusLine.on(both, () -> nanos.addAndGet(1_000_000_000));

        WeirCommand.run(new Terminal(InputStream.nullInputStream(), both, both, status), "solve", file(SHARED));

        assertThat(screen.toString()).containsPattern("\r[^\r]*: gap \\S+, \\d+ passes")
                .containsPattern("\r +\r[^\r]*: optimal");
    }

    @Test
    void failsWhenTheOutputCannotBeWritten() throws IOException {
        Writer closed = Writer.nullWriter();
        closed.close();
        StringWriter err = new StringWriter();
        Terminal terminal = new Terminal(
                InputStream.nullInputStream(), new PrintWriter(closed), new PrintWriter(err), StatusLine.hidden());

        assertThat(WeirCommand.run(terminal, "solve", file(SHARED))).isEqualTo(2);
        assertThat(err.toString()).contains("could not write");
    }

    private String file(String content) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "", ".json"), content.replace('\'', '"')).toString();
    }

    private String congested(PaperFamily.Case utilities) throws IOException {
        Path file = folder.resolve("congested.json");
        try (OutputStream out = Files.newOutputStream(file)) {
            ProblemWriter.write(new PaperFamily(utilities, PaperFamily.Law.NORMAL, true).problem(310, 310, 1), out);
        }
        return file.toString();
    }

    private static List<Double> values(String field, String json) {
        return Pattern.compile('"' + field + "\":([^,}]+)").matcher(json).results()
                .map(found -> Double.valueOf(found.group(1))).collect(Collectors.toList());
    }
}
