package org.weir.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.when;

import org.junit.jupiter.api.Test;
import org.weir.api.ArcInfo;
import org.weir.api.Cycle;
import org.weir.api.Query;
import org.weir.api.Status;

class MetricsTest extends InMemoryServer {

    @Test
    void figuresAreInBaseUnitsAndLabelsAreBoundedAndEscaped() throws Exception {
        when(weir.status()).thenReturn(new Status.Builder().from(STATUS)
                .lastCycle(new Cycle.Builder().from(CYCLE).gap(Double.POSITIVE_INFINITY).build()).build());
        when(weir.arcs(new Query.Builder().sort("-load").limit(MetricsResource.MOST_ARCS).build())).thenReturn(pageOf(
                new ArcInfo.Builder().id("a\"\\\n").src("s").dst("d").capacity(20).unmetered(0).load(8).flows(1)
                        .capacitySource(ArcInfo.CapacitySource.LINK_CONFIG).price(0).riskPrice(0).nonReliability(0)
                        .build()));
        assertThat(get("metrics").text.lines())
                .contains("weir_solve_seconds 0.02", "weir_gap +Inf", "weir_budget_stops_total 2",
                        "weir_flows{state=\"unmetered\"} 3.0", "weir_mode{mode=\"paused\"} 1.0",
                        "weir_mode{mode=\"dry-run\"} 0.0",
                        "weir_arc_load_bytes_per_second{arc=\"a\\\"\\\\\\n\"} 1000000.0")
                .noneMatch(line -> line.startsWith("weir_arc_measured"));
    }

    @Test
    void thereIsNoUtilityBeforeTheFirstCycle() throws Exception {
        when(weir.status()).thenReturn(new Status.Builder().from(STATUS).lastCycle(null).build());
        assertThat(get("metrics").text).contains("weir_cycles_total").doesNotContain("weir_utility");
    }
}
