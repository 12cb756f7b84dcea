package org.weir.agent.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.onosproject.net.DeviceId;
import org.weir.agent.allocate.Allocation;
import org.weir.agent.allocate.Share;
import org.weir.agent.model.Observation;
import org.weir.agent.model.SwitchReport;
import org.weir.api.ArcInfo;
import org.weir.api.Explanation;
import org.weir.api.FlowChange;
import org.weir.api.FlowInfo;
import org.weir.api.GroupTree;
import org.weir.api.Page;
import org.weir.api.Query;
import org.weir.api.WeirException;

/**
 * An allocation as the API shows it. It costs nothing until it is asked, and builds values only for the page that it
 * returns. A list refuses an unknown sort field with a {@link WeirException} that names the known ones.
 */
public final class AllocationReport {
    private static final int MOST_NAMED = 5;

    private final Allocation allocation;
    private final Map<DeviceId, SwitchReport> switches;

    /** The reports may be newer than the allocation, and tell how far its limits have come. */
    public AllocationReport(Allocation allocation, Map<DeviceId, SwitchReport> fresh) {
        this.allocation = allocation;
        this.switches = fresh;
    }

    /** Returns a page of the flows, with the intents in which none was found. */
    public Page<FlowInfo> flows(Query query) {
        return FlowRow.LISTING.page(rows(), row -> row.matches(query), query, FlowRow::info);
    }

    /** Returns a page of the arcs. */
    public Page<ArcInfo> arcs(Query query) {
        return ArcRows.page(allocation, query);
    }

    public GroupTree groups() {
        return new GroupRows(allocation).tree();
    }

    /** Counts the flows in a state; intents in which none was found count as unmetered. */
    public int count(FlowInfo.State state) {
        return (int) rows().stream().filter(row -> row.state() == state).count();
    }

    /** Counts the intents that ONOS has not installed, by their state. */
    public Map<String, Integer> uninstalledIntents() {
        Map<String, Integer> counts = new TreeMap<>();
        observation().uninstalled().forEach(intent -> counts.merge(intent.state().name(), 1, Integer::sum));
        return counts;
    }

    public int arcCount() {
        return allocation.arcs().size();
    }

    /**
     * Says why a flow has its limit.
     *
     * @param flow a flow's id, or the key of an intent that has one flow
     * @throws WeirException of kind {@code NOT_FOUND} if no flow fits, or {@code INVALID} if several do
     */
    public Explanation explain(String flow) {
        Optional<Share> share = allocation.share(flow);
        return new Explainer(allocation, share.isPresent() ? FlowRow.of(share.get(), switches) : find(flow)).explain();
    }

    /** Returns the id of the flow that {@link #explain} would explain. */
    public String idOf(String flow) {
        return allocation.share(flow).isPresent() ? flow : find(flow).id();
    }

    /** Returns a page of what another allocation of the same observation would change, with that one's warnings. */
    public Page<FlowChange> compare(Allocation proposed, Query query) {
        return new Page.Builder<FlowChange>().from(ChangeRow.page(allocation, proposed, switches, query))
                .warnings(proposed.planWarnings()).build();
    }

    private FlowRow find(String name) {
        List<FlowRow> named = rows().stream()
                .filter(row -> row.id().equals(name) || row.intentKey().equals(name)).collect(Collectors.toList());
        if (named.isEmpty()) {
            throw new WeirException(WeirException.Kind.NOT_FOUND, whyNoFlow(name));
        }
        if (named.size() > 1) {
            throw new WeirException(WeirException.Kind.INVALID, name + " has " + named.size() + " flows; name one: "
                    + named.stream().limit(MOST_NAMED).map(FlowRow::id).collect(Collectors.joining(", ")));
        }
        return named.get(0);
    }

    private String whyNoFlow(String name) {
        return observation().uninstalled().stream().filter(intent -> intent.intentKey().equals(name)).findFirst()
                .map(intent -> "intent " + name + " has no flow, because its state in ONOS is " + intent.state())
                .orElse("no flow has the id or intent key " + name);
    }

    private Observation observation() {
        return allocation.plan().network.observation();
    }

    private List<FlowRow> rows() {
        List<FlowRow> rows = new ArrayList<>();
        allocation.shares().forEach(share -> rows.add(FlowRow.of(share, switches)));
        observation().skipped().forEach(intent -> rows.add(FlowRow.of(intent)));
        return rows;
    }
}
