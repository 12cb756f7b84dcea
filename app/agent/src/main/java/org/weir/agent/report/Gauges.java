package org.weir.agent.report;

import com.codahale.metrics.Gauge;
import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.onlab.metrics.MetricsComponent;
import org.onlab.metrics.MetricsFeature;
import org.onlab.metrics.MetricsService;
import org.weir.api.ArcInfo;
import org.weir.api.Cycle;
import org.weir.api.Page;
import org.weir.api.Query;
import org.weir.api.Status;
import org.weir.api.WeirException;
import org.weir.api.WeirService;

/** Weir's figures in ONOS's metrics service, under {@code Weir.loop}. They are fetched only when someone reads them. */
public final class Gauges {

    private static final int MOST_ARCS = 1000;
    private static final long FRESH_SECONDS = 1;

    private final MetricsService service;
    private final MetricsComponent component;
    private final MetricsFeature feature;
    private final Map<String, Gauge<?>> gauges = new LinkedHashMap<>();
    private final Supplier<Optional<Status>> status;

    public Gauges(MetricsService service, WeirService weir) {
        this.service = service;
        this.component = service.registerComponent("Weir");
        this.feature = component.registerFeature("loop");
        this.status = Suppliers.memoizeWithExpiration(() -> ask(weir::status), FRESH_SECONDS, TimeUnit.SECONDS);
        ofCycle("utility", Cycle::utility);
        ofCycle("nonReliability", Cycle::nonReliability);
        ofCycle("gap", Cycle::gap);
        ofCycle("solveMillis", Cycle::solveMillis);
        ofCycle("cycleMillis", Cycle::cycleMillis);
        ofStatus("budgetStops", Status::budgetStops);
        ofStatus("meterChanges", Status::meterChanges);
        ofStatus("meterFailures", Status::meterFailures);
        ofStatus("unmeteredFlows", Status::unmeteredFlows);
        Query busiest = new Query.Builder().sort("-load").limit(MOST_ARCS).build();
        gauges.put("arcLoad", () -> ask(() -> weir.arcs(busiest)).map(Page::items).orElse(List.of()).stream()
                .collect(ImmutableMap.toImmutableMap(ArcInfo::id, ArcInfo::load)));
    }

    public void start() {
        gauges.forEach((name, gauge) -> service.registerMetric(component, feature, name, gauge));
    }

    public void stop() {
        gauges.keySet().forEach(name -> service.removeMetric(component, feature, name));
    }

    private void ofCycle(String name, Function<Cycle, Double> figure) {
        gauges.put(name, () -> status.get().map(Status::lastCycle).map(figure).orElse(Double.NaN));
    }

    private void ofStatus(String name, Function<Status, Number> figure) {
        gauges.put(name, () -> status.get().map(figure).orElse(Double.NaN));
    }

    /** A gauge that throws would break the listing of every application's metrics. */
    private static <T> Optional<T> ask(Supplier<T> question) {
        try {
            return Optional.of(question.get());
        } catch (WeirException e) {
            return Optional.empty();
        }
    }
}
