package org.weir.agent.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onosproject.cfg.ComponentConfigService;
import org.onosproject.cfg.ConfigProperty;
import com.google.common.io.Resources;
import org.weir.agent.model.Settings;

class SettingsSourceTest {

    private static final String COMPONENT = "component";

    private final ComponentConfigService config = mock(ComponentConfigService.class);
    private final Set<ConfigProperty> declared = new HashSet<>();
    private SettingsSource source;

    @BeforeEach
    void declareProperties() throws IOException {
        String text = Resources.toString(Resources.getResource("org/weir/agent/WeirManager.cfgdef"),
                StandardCharsets.UTF_8);
        text.lines().filter(line -> !line.startsWith("#")).map(line -> line.split("\\|")).forEach(fields -> declared
                .add(ConfigProperty.defineProperty(fields[0], ConfigProperty.Type.valueOf(fields[1]), fields[2], "")));
        when(config.getProperties(COMPONENT)).thenReturn(declared);
        source = new SettingsSource(config, COMPONENT);
    }

    @Test
    void theDeclaredDefaultsAreTheRealOnes() {
        source.update(Map.of());

        assertThat(source.get()).isEqualTo(Settings.DEFAULTS);
        assertThat(source.texts()).hasSameSizeAs(declared);
        assertThat(source.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"250ms, 250", "' 1.5 s ', 1500", "2m, 120000", "1h, 3600000"})
    void timesAreReadWithTheirUnits(String text, long millis) {
        source.update(Map.of("period", text));

        assertThat(source.get().period()).hasMillis(millis);
    }

    @ParameterizedTest
    @CsvSource({"period, 5", "period, 0s", "period, -1s", "budget, soon", "budget, 2h", "gap, 0", "gap, NaN",
        "burst, ''", "changeThreshold, 5", "threads, 1.5", "dryRun, yes", "maxNonReliability, -1"})
    void aBadValueIsRefusedByNameAndTheRestTakeEffect(String name, String text) {
        source.update(Map.of(name, text, "learnRisk", "false"));

        assertThat(source.get()).isEqualTo(new Settings.Builder().learnRisk(false).build());
        assertThat(source.warnings()).singleElement().asString().contains(name + ": \"" + text + "\" is not");
    }

    @Test
    void theOldValueIsPutBackAndTheRefusalStandsUntilTheNextChange() {
        source.update(Map.of("period", "2s"));
        when(config.getProperty(COMPONENT, "period"))
                .thenReturn(ConfigProperty.defineProperty("period", ConfigProperty.Type.STRING, "bad", ""));

        source.update(Map.of("period", "bad"));
        verify(config).setProperty(COMPONENT, "period", "2s");
        source.update(Map.of("period", "2s"));
        assertThat(source.get().period()).hasSeconds(2);
        assertThat(source.warnings()).singleElement().asString().endsWith("it stays 2s");

        source.update(Map.of("period", "3s"));
        assertThat(source.warnings()).isEmpty();
    }
}
