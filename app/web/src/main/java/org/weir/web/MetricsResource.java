package org.weir.web;

import static org.weir.web.WeirApplication.weir;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.ws.rs.GET;
import javax.ws.rs.Path;
import javax.ws.rs.core.Response;
import org.jspecify.annotations.Nullable;
import org.weir.api.ArcInfo;
import org.weir.api.Cycle;
import org.weir.api.Query;
import org.weir.api.Status;

/** Weir's figures for Prometheus, in its base units of seconds and bytes. */
@Path("metrics")
public final class MetricsResource {

    /** Bounds the number of series. Flows are never labels. */
    static final int MOST_ARCS = 500;
    private static final double BYTES_PER_MEGABIT = 1e6 / 8;

    @GET
    public Response metrics() {
        Exposition metrics = new Exposition();
        Status status = weir().status();
        addStatus(metrics, status);
        Cycle last = status.lastCycle();
        if (last != null) {
            addCycle(metrics, last);
            addArcs(metrics, weir().arcs(new Query.Builder().sort("-load").limit(MOST_ARCS).build()).items());
        }
        return Response.ok(metrics.toString(), Exposition.CONTENT_TYPE).build();
    }

    private static void addStatus(Exposition metrics, Status status) {
        metrics.gauges("weir_mode", "1 for the mode that Weir is in.", "mode", Arrays.stream(Status.Mode.values())
                .collect(Collectors.toMap(mode -> mode.name().toLowerCase(Locale.ROOT).replace('_', '-'),
                        mode -> mode == status.mode() ? 1 : 0)));
        metrics.gauge("weir_warnings", "Warnings that the status lists.", status.warnings().size());
        metrics.gauges("weir_flows", "Flows by state.", "state", Map.of("metered", status.meteredFlows(),
                "pending", status.pendingFlows(), "unmetered", status.unmeteredFlows()));
        metrics.gauge("weir_arcs", "Arcs, with or without series of their own.", status.arcs());
        metrics.counter("weir_cycles_total", "Cycles run by this leader.", status.cycles());
        metrics.counter("weir_cycle_failures_total", "Cycles that ended in an exception.", status.failedCycles());
        metrics.counter("weir_budget_stops_total", "Solves that the budget stopped.", status.budgetStops());
        metrics.counter("weir_meter_changes_total", "Limits set, changed or lifted.", status.meterChanges());
        metrics.counter("weir_meter_failures_total", "Writes that a switch or ONOS refused.", status.meterFailures());
    }

    private static void addCycle(Exposition metrics, Cycle cycle) {
        metrics.gauge("weir_utility", "Total utility of the last cycle's rates.", cycle.utility());
        metrics.gauge("weir_non_reliability", "Total non-reliability at those rates.", cycle.nonReliability());
        metrics.gauge("weir_gap", "The last solve's proven gap.", cycle.gap());
        metrics.gauge("weir_solve_seconds", "Duration of the last solve.", cycle.solveMillis() / 1000);
        metrics.gauge("weir_cycle_seconds", "Duration of the last cycle.", cycle.cycleMillis() / 1000);
        metrics.gauge("weir_cycle_timestamp_seconds", "When the last cycle began.", cycle.timeMillis() / 1000.0);
    }

    private static void addArcs(Exposition metrics, List<ArcInfo> arcs) {
        metrics.gauges("weir_arc_capacity_bytes_per_second", "An arc's capacity.", "arc",
                rates(arcs, ArcInfo::capacity));
        metrics.gauges("weir_arc_load_bytes_per_second", "The sum of the rates of an arc's flows.", "arc",
                rates(arcs, ArcInfo::load));
        metrics.gauges("weir_arc_measured_bytes_per_second", "What an arc carries, by its port's counters.", "arc",
                rates(arcs, ArcInfo::measured));
    }

    private static Map<String, Double> rates(List<ArcInfo> arcs, Function<ArcInfo, @Nullable Double> megabits) {
        Map<String, Double> rates = new HashMap<>();
        for (ArcInfo arc : arcs) {
            Double rate = megabits.apply(arc);
            if (rate != null) {
                rates.put(arc.id(), rate * BYTES_PER_MEGABIT);
            }
        }
        return rates;
    }
}
