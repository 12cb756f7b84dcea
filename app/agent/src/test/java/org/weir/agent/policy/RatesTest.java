package org.weir.agent.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weir.api.WeirException;

class RatesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        "12 Mbit/s | 12", "12Mbps | 12", "12M | 12", "12m | 12", "1.5 gbps | 1500", "12 | 12", "2000kbps | 2",
        "12 Mb/s | 12", "12 MBit/s | 12", "12 Mbits/sec | 12", "12 mbit | 12", "500 K | 0.5", ".5G | 500",
        "1e3 | 1000", "64000 bit/s | 0.064", "64000bps | 0.064", "1 Tbps | 1000000", "' 12\u00a0Mbit / s ' | 12",
        "0 | 0"})
    void readsRatesAsPeopleWriteThem(String text, double mbps) {
        assertThat(Rates.parse("cap", text)).isEqualTo(mbps);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        "12 MB/s | bytes", "12MBps | bytes", "12 MBPS | bytes", "12 MiB/s | bytes", "12 mbytes/s | bytes",
        "1,5 Gbps | ambiguous", "1,000 | ambiguous", "1 000 | not a rate", "1.000.000 | not a rate",
        "12 Mibit/s | unknown unit", "12 Mbit/h | unknown unit", "50% | unknown unit", "12 pps | unknown unit",
        "-1M | negative", "'' | not a rate", "NaN | not a rate", "Infinity | not a rate", "1e999 | not a rate",
        "10000000000 | a bare number counts Mbit/s"})
    void refusesTheRestWithPlaceAndCause(String text, String cause) {
        assertThatThrownBy(() -> Rates.parse("cap", text)).isInstanceOf(WeirException.class)
                .hasMessageStartingWith("cap: \"" + text + "\"").hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({"0, 0 Mbit/s", "0.05, 50 kbit/s", "6.66666, 6.667 Mbit/s", "100, 100 Mbit/s", "1500, 1.5 Gbit/s"})
    void writesRatesWithAFittingUnit(double mbps, String text) {
        assertThat(Rates.format(mbps)).isEqualTo(text);
    }
}
