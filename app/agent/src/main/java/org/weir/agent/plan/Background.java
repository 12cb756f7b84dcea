package org.weir.agent.plan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.weir.agent.model.Arc;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.Settings;

/**
 * The traffic on each arc that Weir does not meter: that of its own unmetered flows, by their rules, and the foreign
 * traffic that the ports carry beyond all flows.
 *
 * <p>Ports and rules are polled out of step, so their difference jumps whenever a flow changes. The last two samples of
 * each give it a least and a greatest value instead, and the estimate moves only as far as those force it to.
 */
final class Background {
    static final Background NONE = new Background();

    /** What metered flows keep of an arc whatever else crosses it. */
    static final double LEAST_LEFT = 0.1;

    private final Crossing[] crossings;
    private final double[] usable;
    private final Map<DeviceId, Balance> balances = new HashMap<>();

    private Background() {
        crossings = new Crossing[0];
        usable = new double[0];
    }

    Background(Roster roster, Usage[] usage, Coverage coverage, Settings settings, Inputs before) {
        List<Arc> arcs = roster.arcs.observed();
        crossings = new Crossing[arcs.size()];
        for (int arc = 0; arc < crossings.length; arc++) {
            int was = before.roster.arcs.number(arcs.get(arc).id());
            crossings[arc] = new Crossing(arcs.get(arc), roster.arcs.capacity(arc),
                    was < 0 ? null : before.background.crossings[was]);
        }
        addFlows(roster, usage, coverage);
        addDepartedFlows(roster, before);
        balanceSwitches(arcs, before.background);
        usable = new double[roster.arcs.size()];
        for (int arc = 0; arc < usable.length; arc++) {
            usable[arc] = roster.arcs.capacity(arc);
            if (!roster.arcs.isPool(arc)) {
                crossings[arc].estimate(settings.followDemand(), balanceAt(arcs.get(arc).id().src()));
                usable[arc] = Math.max(LEAST_LEFT * usable[arc], usable[arc] - crossings[arc].unmetered());
            }
        }
    }

    private void addFlows(Roster roster, Usage[] usage, Coverage coverage) {
        for (int flow = 0; flow < usage.length; flow++) {
            double unmetered = coverage.metered(flow) ? 0 : usage[flow].passed();
            for (int arc : roster.member(flow).arcs) {
                if (arc < crossings.length) {
                    unmetered = Math.min(unmetered, roster.arcs.capacity(arc));
                    crossings[arc].add(usage[flow], unmetered);
                }
            }
        }
    }

    /** A flow that was withdrawn or rerouted lingers in the ports' samples, where it would pass for foreign traffic. */
    private void addDepartedFlows(Roster roster, Inputs before) {
        boolean[] stayed = new boolean[before.usage.length];
        for (int flow = 0; flow < roster.flowCount(); flow++) {
            int was = roster.was(flow);
            if (was >= 0) {
                stayed[was] = roster.member(flow).samePath(before.roster.member(was));
            }
        }
        for (int was = 0; was < stayed.length; was++) {
            if (!stayed[was]) {
                for (ArcId id : before.roster.member(was).flow.path()) {
                    int arc = roster.arcs.number(id);
                    if (arc >= 0) {
                        crossings[arc].addDeparted(before.usage[was]);
                    }
                }
            }
        }
    }

    private void balanceSwitches(List<Arc> arcs, Background before) {
        for (int arc = 0; arc < crossings.length; arc++) {
            balanceAt(arcs.get(arc).id().dst()).enter(crossings[arc]);
            balanceAt(arcs.get(arc).id().src()).leave(crossings[arc]);
        }
        balances.forEach((device, balance) -> balance.close(before.balances.get(device)));
    }

    /** Hosts have no counters, so their end of an arc gets an empty balance. */
    private Balance balanceAt(@Nullable ConnectPoint port) {
        return port == null ? new Balance() : balances.computeIfAbsent(port.deviceId(), device -> new Balance());
    }

    /** Returns what is left for metered flows; infinity if the capacity is unknown. */
    double usable(int arc) {
        return usable[arc];
    }

    double unmetered(int arc) {
        return arc < crossings.length ? crossings[arc].unmetered() : 0;
    }

    /** Tells whether one of the arcs was full in its last sample. */
    boolean isFull(int[] arcs) {
        for (int arc : arcs) {
            if (arc < crossings.length && crossings[arc].full()) {
                return true;
            }
        }
        return false;
    }

    /** Tells whether one of the arcs was full, or has no sample yet. */
    boolean mayBeFull(int[] arcs) {
        for (int arc : arcs) {
            if (arc < crossings.length && !crossings[arc].measured()) {
                return true;
            }
        }
        return isFull(arcs);
    }
}
