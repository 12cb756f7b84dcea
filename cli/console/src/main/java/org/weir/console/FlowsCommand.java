package org.weir.console;

import java.util.Arrays;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.CommandException;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.jspecify.annotations.Nullable;
import org.weir.api.FlowInfo;
import org.weir.api.Query;
import org.weir.api.RouteInfo;

/** Lists flows. */
@Service
@Command(scope = "weir", name = "flows", description = "Lists the flows, each with its limit and measured rate")
public final class FlowsCommand extends ListCommand {

    @Option(name = "--state", description = "Keep the flows that are metered, pending or unmetered")
    @Completion(value = StringsCompleter.class, values = {"metered", "pending", "unmetered"})
    @Nullable String state;

    @Option(name = "--arc", description = "Keep the flows that load this arc")
    @Completion(ArcCompleter.class)
    @Nullable String arc;

    @Option(name = "--sort", description = "Order by this field of the JSON; a minus before it reverses the order")
    @Completion(value = StringsCompleter.class,
            values = {"id", "className", "state", "demand", "rate", "limit", "measured"})
    String sort = "id";

    @Override
    void run() throws CommandException {
        Table<FlowInfo> table = new Table<FlowInfo>()
                .text("Flow", FlowInfo::id)
                .text("Class", FlowInfo::className)
                .text("State", FlowInfo::state)
                .number("Demand", FlowInfo::demand)
                .number("Rate", FlowInfo::rate)
                .number("Limit", FlowInfo::limit)
                .number("Measured", FlowInfo::measured)
                .text("Bottleneck or reason", flow -> flow.reason() == null ? flow.bottleneck() : flow.reason());
        Query query = query(sort).arc(arc).state(state == null ? null : stateNamed(state)).build();
        show(weir.flows(query), page -> {
            boolean routed = page.items().stream().anyMatch(flow -> flow.route() != null);
            sayPage(page, routed ? table.text("Route", flow -> describe(flow.route())) : table, "flows");
        });
    }

    private static @Nullable String describe(@Nullable RouteInfo route) {
        if (route == null) {
            return null;
        }
        if (route.state() == RouteInfo.State.INTENT) {
            return "intent";
        }
        return Text.of(route.state()) + (route.paths().size() > 1 ? " to " + route.paths().size() + " paths" : "")
                + ", gain " + Text.of(route.gain());
    }

    private static FlowInfo.State stateNamed(String name) throws CommandException {
        return Arrays.stream(FlowInfo.State.values()).filter(known -> known.name().equalsIgnoreCase(name)).findAny()
                .orElseThrow(() -> refusal("--state: '" + name + "' is not metered, pending or unmetered"));
    }
}
