package org.weir.offline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.weir.offline.Invocation.weir;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The problems in docs/examples/problems give the rates that the manual prints. */
class SharingExamplesTest {
    private static final Path EXAMPLES = Path.of("../../docs/examples/problems");

    @ParameterizedTest
    @CsvSource({"max-min, 3 6 4 7 6", "tiers, 8 2 3 9 0", "siblings, 1 3 6 10", "apart, 4 12 8", "tree, 3 3 10 8",
        "steps-narrow, 5 0.5", "steps-wide, 15 6"})
    void maxMinIsExact(String example, String rates) {
        Invocation run = weir("solve", "--json", EXAMPLES.resolve(example + ".json").toString());

        assertThat(run.exitCode).isZero();
        assertThat(flowRates(run)).containsExactly(numbers(rates));
    }

    @ParameterizedTest
    @CsvSource({"tiers, 8 2 3 9 0", "steps-narrow, 5 0.5", "steps-wide, 15 6", "detour, 15 15"})
    void utilityFairnessComesClose(String example, String rates) throws IOException {
        Invocation run = new Invocation(text(example).replace("maxMin", "utility"), "solve", "--json", "-");

        assertThat(run.exitCode).isZero();
        assertThat(flowRates(run)).containsExactly(numbers(rates), within(5e-3));
    }

    @Test
    void listsWhatStoppedEachFlow() throws IOException {
        assertThat(listing("tiers")).contains(" a 2 8 arc A 8\n", " e 0 0 higher tier on B 0\n");
        assertThat(listing("tree")).contains(" y1 0 10 max of y 10\n", " org 16\n", " x org 6\n");
        assertThat(listing("max-min")).contains(" c 0 4 its max 4\n", " d 0 7 arc B 6\n");
        assertThat(listing("detour")).containsPattern(" free 0 [45][.0-9]* \\+ (9\\.9|10)[.0-9]* = 1[45]");
    }

    @Test
    void namesTheGroupWhoseGuaranteesDoNotFit() throws IOException {
        Invocation run = new Invocation(text("tree").replace("\"y1\",", "\"y1\", \"min\": 11,"), "solve", "-");

        assertThat(run.exitCode).isEqualTo(1);
        assertThat(run.out).containsSubsequence("group at fault", "y", "11", "10").doesNotContain("arc at fault");
        assertThat(run.err).contains("the min rates exceed the max of group y");
    }

    private static String listing(String example) throws IOException {
        return new Invocation(text(example), "solve", "--flows", "-").out.replaceAll(" +", " ");
    }

    private static String text(String example) throws IOException {
        return Files.readString(EXAMPLES.resolve(example + ".json"));
    }

    private static double[] flowRates(Invocation run) {
        return Pattern.compile("\"rate\":([^,]+),\"(stop|pathRates)\"").matcher(run.out).results()
                .mapToDouble(found -> Double.parseDouble(found.group(1))).toArray();
    }

    private static double[] numbers(String list) {
        return Arrays.stream(list.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }
}
