package org.weir.agent.observe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.when;
import static org.weir.agent.observe.FakeNetwork.link;
import static org.weir.agent.observe.FakeNetwork.port;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onosproject.net.Link;
import org.weir.agent.model.Arc;
import org.weir.agent.model.ArcId;
import org.weir.api.ArcInfo.CapacitySource;

/** Where an arc's capacity comes from, and what is said of configuration that is wrong. */
class CapacityTest {

    private static final Link LINK = link("1/2", "2/1");

    private final FakeNetwork network = new FakeNetwork();

    @BeforeEach
    void wire() {
        network.setLink(LINK, true);
        List.of("1/2", "1/3", "2/3").forEach(point -> network.setPort(point, true, 10_000));
        network.setPort("2/1", true, 1_000);
    }

    @Test
    void configuredCapacityWinsOverPortSpeed() {
        assertCapacity(1_000, CapacitySource.PORT_SPEED);
        network.configurePort("1/2", "{'capacityMbps': 2.5}");
        assertCapacity(2.5, CapacitySource.PORT_CONFIG);
        network.configureLink("2/1", "1/2", "{'bandwidth': 2}");
        assertCapacity(2, CapacitySource.LINK_CONFIG);
        assertThat(warnings()).isEmpty();

        network.configureLink("2/1", "1/2", "{'bandwidth': 2, 'bidirectional': false}");
        assertCapacity(2.5, CapacitySource.PORT_CONFIG);
    }

    @Test
    void withoutASpeedTheCapacityIsUnknown() {
        List.of("1/2", "2/1").forEach(point -> network.setPort(point, true, 0));

        assertCapacity(0, CapacitySource.UNKNOWN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', value = {"2.5 | 2.5", "0.8 | 0.8", "'7' | 7", "1e3 | 1000"})
    void aLinksBandwidthKeepsItsFraction(String written, double capacity) {
        network.configureLink("1/2", "2/1", "{'bandwidth': " + written + "}");

        assertCapacity(capacity, CapacitySource.LINK_CONFIG);
        assertThat(warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1/44, 5, switch of:1 has no port 44", "9/1, 5, ONOS knows no switch of:9",
        "1/2, -5, it must be a number above 0", "1/2, 0, it must be a number above 0"})
    void aPortsCapacityWithoutEffectIsNamed(String point, String value, String cause) {
        network.configurePort(point, "{'capacityMbps': " + value + "}");

        assertThat(warnings())
                .containsExactly("The capacityMbps of " + value + " for port of:" + point + " has no effect: " + cause);
        assertCapacity(1_000, CapacitySource.PORT_SPEED);
    }

    @ParameterizedTest
    @CsvSource({"1/2, 2/3, 5, of:1/2 leads to of:2/1", "1/3, 2/3, 5, ONOS knows no link between these ports",
        "1/3, 2/9, 5, switch of:2 has no port 9", "1/2, 2/1, -0.5, it must be a number above 0"})
    void aLinksCapacityWithoutEffectIsNamed(String src, String dst, String value, String cause) {
        network.configureLink(src, dst, "{'bandwidth': " + value + "}");

        assertThat(warnings()).containsExactly(
                "The bandwidth of " + value + " for link of:" + src + "-of:" + dst + " has no effect: " + cause);
        assertCapacity(1_000, CapacitySource.PORT_SPEED);
    }

    @Test
    void aCapacityAboveThePortsSpeedIsUsedAndFlagged() {
        network.configureLink("1/2", "2/1", "{'bandwidth': 20000000}");

        assertCapacity(2e7, CapacitySource.LINK_CONFIG);
        assertThat(warnings()).containsExactly("The bandwidth of 20000000 for link of:1/2-of:2/1 is taken as Mbit/s,"
                + " and is more than the port's speed of 1000 Mbit/s");
    }

    @Test
    void anOutageIsNoMistakeAndAMistakeEndsWhenThePortComes() {
        network.configureLink("1/2", "2/1", "{'bandwidth': 5}");
        network.configureLink("1/3", "2/3", "{'latency': 5}");
        network.setPort("1/2", false, 10_000);
        network.setLink(LINK, false);
        assertThat(warnings()).isEmpty();

        network.configurePort("1/7", "{'capacityMbps': 5}");
        assertThat(warnings()).hasSize(1);
        network.setPort("1/7", true, 10);
        assertThat(warnings()).isEmpty();

        when(network.services.devices().isAvailable(port("2/8").deviceId())).thenReturn(false);
        network.configurePort("2/8", "{'capacityMbps': 5}");
        assertThat(warnings()).isEmpty();
    }

    @Test
    void manyMistakesAreCounted() {
        IntStream.range(10, 25).forEach(number -> network.configurePort("1/" + number, "{'capacityMbps': 5}"));

        assertThat(warnings()).hasSize(11).endsWith("Further configured capacities with such faults: 5");
    }

    private List<String> warnings() {
        network.observe();
        return network.observer.warnings();
    }

    private void assertCapacity(double capacity, CapacitySource source) {
        assertThat(network.arc(ArcId.between(LINK.src(), LINK.dst()))).extracting(Arc::capacity, Arc::capacitySource)
                .containsExactly(capacity, source);
    }
}
