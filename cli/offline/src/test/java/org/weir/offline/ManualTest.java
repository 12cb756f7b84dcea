package org.weir.offline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each command that the manual shows prints what the manual says, but for the effort and the last digits. */
class ManualTest {
    private static final String ROOT = "../../";
    private static final Pattern COMMAND = Pattern.compile("(?ms)^\\$ ([^\n]+)\n(.*?)(?=^\\$ |^```)");
    private static final Pattern EFFORT =
            Pattern.compile("(gap|iterations|passes|solveMillis)(\":| )[-+.eE0-9]+|[.0-9]+ ms");
    private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

    @ParameterizedTest
    @ValueSource(strings = {"docs/offline.md", "docs/tiers-and-paths.md"})
    void commandsPrintWhatThePageShows(String page) throws IOException {
        List<MatchResult> commands =
                COMMAND.matcher(Files.readString(Path.of(ROOT, page))).results().collect(Collectors.toList());

        assertThat(commands).isNotEmpty();
        for (MatchResult command : commands) {
            String shown = plain(command.group(2));
            String printed = plain(run(command.group(1).split(" ")));
            assertThat(NUMBER.matcher(printed).replaceAll("0")).as(command.group(1))
                    .isEqualTo(NUMBER.matcher(shown).replaceAll("0"));
            double[] expected = numbers(shown);
            double[] actual = numbers(printed);
            for (int i = 0; i < expected.length; i++) {
                assertThat(actual[i]).as(printed).isCloseTo(expected[i], within(1e-3 * expected[i]));
            }
        }
    }

    private static String run(String[] words) throws IOException {
        if (words[0].equals("cat")) {
            return Files.readString(Path.of(ROOT, words[1]));
        }
        assertThat(words[0]).isEqualTo("cli/weir");
        Invocation run = Invocation.weir(Arrays.stream(words).skip(1)
                .map(word -> word.startsWith("docs/") ? ROOT + word : word).toArray(String[]::new));
        return (run.out + run.err).replace(ROOT, "");
    }

    private static String plain(String output) {
        return EFFORT.matcher(output).replaceAll("").replaceAll("\\s+", " ").strip();
    }

    private static double[] numbers(String text) {
        return NUMBER.matcher(text).results().mapToDouble(found -> Double.parseDouble(found.group())).toArray();
    }
}
