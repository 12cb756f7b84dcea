package org.weir.format.stamp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BuildStampTest {

    @ParameterizedTest
    @CsvSource({"abc1234, false, $Format, abc1234", "abc1234, true, $Format, abc1234-dirty",
        "${id}, ${dirty}, $Format, unknown", "${id}, ${dirty}, def5678, def5678", "abc1234, true, def5678, def5678"})
    void theCommitComesFromTheArchiveOrTheCheckout(String commit, String changed, String archived, String expected) {
        Properties stamp = new Properties();
        stamp.putAll(Map.of("version", "1.2.3", "commit", commit, "changed", changed, "archived", archived));

        assertThat(new BuildStamp(stamp)).extracting(BuildStamp::version, BuildStamp::commit)
                .containsExactly("1.2.3", expected);
    }
}
