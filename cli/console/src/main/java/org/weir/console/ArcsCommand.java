package org.weir.console;

import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.weir.api.ArcInfo;
import org.weir.api.Page;

/** Lists arcs. */
@Service
@Command(scope = "weir", name = "arcs", description = "Lists the arcs, each with its capacity, load, price and risk")
public final class ArcsCommand extends ListCommand {

    @Option(name = "--sort", description = "Order by this field of the JSON; a minus before it reverses the order")
    @Completion(value = StringsCompleter.class, values = {"id", "capacity", "load", "measured", "flows", "price"})
    String sort = "id";

    @Override
    void run() {
        show(weir.arcs(query(sort).build()), this::sayArcs);
    }

    private void sayArcs(Page<ArcInfo> page) {
        sayPage(page, new Table<ArcInfo>()
                .text("Arc", ArcInfo::id)
                .number("Capacity", ArcsCommand::capacity)
                .number("Load", ArcInfo::load)
                .number("Unmetered", ArcInfo::unmetered)
                .number("Measured", ArcInfo::measured)
                .number("Flows", ArcInfo::flows)
                .number("Price", ArcInfo::price)
                .number("Target", ArcInfo::targetLoad)
                .text("Risk", ArcInfo::risk), "arcs");
        if (page.items().stream().anyMatch(arc -> arc.capacitySource() == ArcInfo.CapacitySource.PORT_SPEED)) {
            say("* The port's speed, which may be far above what the link carries. "
                    + "Set the capacity in network configuration.");
        }
        if (page.items().stream().anyMatch(arc -> arc.capacitySource() == ArcInfo.CapacitySource.LEARNT)) {
            say("~ Learnt from what the link carried when it was full.");
        }
    }

    private static String capacity(ArcInfo arc) {
        switch (arc.capacitySource()) {
            case UNKNOWN:
                return "unknown";
            case PORT_SPEED:
                return Text.of(arc.capacity()) + "*";
            case LEARNT:
                return Text.of(arc.capacity()) + "~";
            default:
                return Text.of(arc.capacity());
        }
    }
}
