package org.weir.agent.report;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.onlab.packet.IpPrefix;
import org.onosproject.net.DeviceId;
import org.weir.agent.allocate.ArcUse;
import org.weir.agent.allocate.Share;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.Endpoint;
import org.weir.agent.model.Flow;
import org.weir.agent.model.MeterState;
import org.weir.agent.model.SkippedIntent;
import org.weir.agent.model.SwitchReport;
import org.weir.agent.policy.Group;
import org.weir.api.FlowInfo;
import org.weir.api.FlowInfo.State;
import org.weir.api.Query;

/** A line of the list of flows: a flow with its meter, or an intent in which no flow was found. */
final class FlowRow {
    static final Listing<FlowRow> LISTING = new Listing<>(FlowRow::id)
            .by("app", row -> row.app).by("intentKey", FlowRow::intentKey).by("ingress", FlowRow::ingress)
            .by("source", FlowRow::source).by("destination", FlowRow::destination)
            .by("className", FlowRow::className).by("state", FlowRow::state).by("reason", FlowRow::reason)
            .by("priority", FlowRow::priority).by("group", FlowRow::group)
            .by("weight", FlowRow::weight).by("guarantee", FlowRow::guarantee).by("cap", FlowRow::cap)
            .by("demand", FlowRow::demand).by("rate", FlowRow::rate).by("limit", FlowRow::limit)
            .by("offered", FlowRow::offered).by("dropped", FlowRow::dropped).by("heldBy", FlowRow::heldBy)
            .by("appliedLimit", FlowRow::appliedLimit).by("measured", FlowRow::measured)
            .by("bottleneck", FlowRow::bottleneck);

    private final String id;
    private final String app;
    private final String intentKey;
    private final @Nullable String plannedReason;
    private final @Nullable Share share;
    private final @Nullable MeterState meter;

    private FlowRow(String id, String app, String intentKey, @Nullable String plannedReason, @Nullable Share share,
            @Nullable MeterState meter) {
        this.id = id;
        this.app = app;
        this.intentKey = intentKey;
        this.plannedReason = plannedReason;
        this.share = share;
        this.meter = meter;
    }

    static FlowRow of(Share share, Map<DeviceId, SwitchReport> switches) {
        Flow flow = share.flow();
        SwitchReport report = switches.get(flow.device());
        return new FlowRow(flow.id(), flow.app(), flow.intentKey(), share.reason(), share,
                report == null ? null : report.meters().get(flow.id()));
    }

    static FlowRow of(SkippedIntent intent) {
        return new FlowRow(intent.id(), intent.app(), intent.intentKey(), intent.reason(), null, null);
    }

    FlowInfo info() {
        return new FlowInfo.Builder().id(id).app(app).intentKey(intentKey).ingress(ingress()).source(source())
                .destination(destination()).path(path().stream().map(ArcId::toString).collect(Collectors.toList()))
                .priority(priority()).group(group())
                .className(className()).state(state()).reason(reason()).weight(weight()).guarantee(guarantee())
                .offered(offered()).heldBy(heldBy())
                .cap(cap()).demand(demand()).rate(rate()).limit(limit()).appliedLimit(appliedLimit())
                .measured(measured()).bottleneck(bottleneck()).build();
    }

    boolean matches(Query query) {
        String arc = query.arc();
        return (query.state() == null || query.state() == state())
                && (!query.heldBack() || (share != null && HeldBack.is(share)))
                && (arc == null || path().stream().anyMatch(crossed -> crossed.toString().equals(arc)))
                && (query.search() == null
                        || Listing.found(query, id, className(), reason(), source(), destination())
                        || groups().stream().anyMatch(group -> Listing.found(query, group.name())));
    }

    @Nullable Share share() {
        return share;
    }

    String id() {
        return id;
    }

    String intentKey() {
        return intentKey;
    }

    State state() {
        if (plannedReason != null || (meter != null && meter.phase() == MeterState.Phase.BLOCKED)) {
            return State.UNMETERED;
        }
        return meter != null && meter.phase() == MeterState.Phase.METERED ? State.METERED : State.PENDING;
    }

    @Nullable String className() {
        return share == null || share.trafficClass().name().isEmpty() ? null : share.trafficClass().name();
    }

    @Nullable Double rate() {
        return ifMetered(Share::rate);
    }

    @Nullable Double limit() {
        return ifMetered(Share::limit);
    }

    private List<ArcId> path() {
        return share == null ? List.of() : share.flow().path();
    }

    private @Nullable String ingress() {
        return share == null ? null : share.flow().ingress().toString();
    }

    private @Nullable String source() {
        return share == null ? null : describe(share.flow().source());
    }

    private @Nullable String destination() {
        return share == null ? null : describe(share.flow().destination());
    }

    private @Nullable String reason() {
        return plannedReason != null || meter == null ? plannedReason : meter.reason();
    }

    private @Nullable Integer priority() {
        return share == null || share.trafficClass().exempt() ? null : share.trafficClass().priority();
    }

    private @Nullable String group() {
        Group group = share == null ? null : share.trafficClass().group();
        return group == null ? null : group.name();
    }

    private List<Group> groups() {
        return share == null ? List.of() : share.trafficClass().groups();
    }

    private @Nullable Double weight() {
        return ifMetered(Share::weight);
    }

    private @Nullable Double guarantee() {
        return share != null && share.promised() > 0 ? ifMetered(Share::guarantee) : null;
    }

    private @Nullable Double cap() {
        return ifMetered(metered -> metered.trafficClass().cap());
    }

    private @Nullable Double demand() {
        return ifMetered(Share::demand);
    }

    private @Nullable Double appliedLimit() {
        return meter != null && meter.limit() > 0 ? meter.limit() : null;
    }

    private @Nullable Double offered() {
        return share != null && share.traffic().measured() ? share.traffic().offered() : null;
    }

    private @Nullable Double dropped() {
        return share != null && share.traffic().measured()
                ? share.traffic().offered() - share.traffic().passed() : null;
    }

    private @Nullable String heldBy() {
        return share == null ? null : HeldBack.by(share);
    }

    private @Nullable Double measured() {
        return share != null && share.traffic().measured() ? share.traffic().passed() : null;
    }

    private @Nullable String bottleneck() {
        ArcUse arc = share == null ? null : share.bottleneck();
        return arc == null ? null : arc.id().toString();
    }

    private @Nullable Double ifMetered(ToDoubleFunction<Share> figure) {
        double value = share != null && share.metered() ? figure.applyAsDouble(share) : Double.NaN;
        return Double.isFinite(value) ? value : null;
    }

    /** Names an end by its addresses if it has any, as operators do. */
    private static @Nullable String describe(Endpoint end) {
        if (!end.prefixes().isEmpty()) {
            return end.prefixes().stream().map(FlowRow::describe).collect(Collectors.joining(", "));
        }
        List<?> names = end.hosts().isEmpty() ? end.macs() : end.hosts();
        return names.isEmpty() ? null : names.stream().map(Object::toString).collect(Collectors.joining(", "));
    }

    private static String describe(IpPrefix prefix) {
        return prefix.equals(prefix.address().toIpPrefix()) ? prefix.address().toString() : prefix.toString();
    }
}
