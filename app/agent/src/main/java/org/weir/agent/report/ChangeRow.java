package org.weir.agent.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.onosproject.net.DeviceId;
import org.weir.agent.allocate.Allocation;
import org.weir.agent.model.SwitchReport;
import org.weir.api.FlowChange;
import org.weir.api.Page;
import org.weir.api.Query;

/** A line of a preview: one flow as it is, and as it would be. */
final class ChangeRow {
    private static final Listing<ChangeRow> LISTING = new Listing<ChangeRow>(row -> row.now.id())
            .by("className", row -> row.now.className()).by("proposedClassName", row -> row.proposed.className())
            .by("rate", row -> row.now.rate()).by("proposedRate", row -> row.proposed.rate())
            .by("limit", row -> row.now.limit()).by("proposedLimit", row -> row.proposed.limit())
            .by("change", ChangeRow::change);

    private final FlowRow now;
    private final FlowRow proposed;

    private ChangeRow(FlowRow now, FlowRow proposed) {
        this.now = now;
        this.proposed = proposed;
    }

    static Page<FlowChange> page(Allocation now, Allocation proposed, Map<DeviceId, SwitchReport> switches,
            Query query) {
        List<ChangeRow> rows = new ArrayList<>();
        now.shares().forEach(share -> proposed.share(share.flow().id()).ifPresent(
                other -> rows.add(new ChangeRow(FlowRow.of(share, switches), FlowRow.of(other, switches)))));
        return LISTING.page(rows, row -> row.now.matches(query) || row.proposed.matches(query), query, ChangeRow::info);
    }

    /** Returns how far the limit would move, either way; infinity if the flow would gain or lose its meter. */
    private double change() {
        Double from = now.limit();
        Double to = proposed.limit();
        if (from == null || to == null) {
            return from == null && to == null ? 0 : Double.POSITIVE_INFINITY;
        }
        return Math.abs(to - from);
    }

    private FlowChange info() {
        return new FlowChange.Builder().id(now.id()).className(now.className())
                .proposedClassName(proposed.className()).rate(now.rate()).proposedRate(proposed.rate())
                .limit(now.limit()).proposedLimit(proposed.limit()).build();
    }
}
