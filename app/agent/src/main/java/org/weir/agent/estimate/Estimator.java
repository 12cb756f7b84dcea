package org.weir.agent.estimate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.weir.agent.index.NetworkIndex;
import org.weir.agent.model.Arc;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.Sample;
import org.weir.agent.model.Settings;
import org.weir.agent.policy.LinkPolicy;
import org.weir.api.ArcInfo.CapacitySource;

/** The estimate stage. */
public final class Estimator {

    private Estimator() {
    }

    /** Returns the estimate for a new cycle. {@code network} must be the next index after the last estimate's. */
    public static Estimate estimate(Estimate last, NetworkIndex network, List<Sample> samples, Settings settings) {
        ArcSums sums = new ArcSums(network);
        FlowEstimate[] flows = new FlowEstimate[network.flowCount()];
        for (int flow = 0; flow < flows.length; flow++) {
            int was = network.was(flow);
            flows[flow] = was >= 0 ? last.flows[was] : last.inherited.flow(network.flow(flow).id);
            sums.add(network.flow(flow), flows[flow].reading(), 1);
            sums.addSwing(network.flow(flow), flows[flow].swing());
        }
        Map<ArcId, ArcEstimate> absent = new HashMap<>(last.absentArcs);
        ArcEstimate[] arcs = carryArcsOver(last, network, absent, settings);
        var switches = new HashMap<>(last.switches);
        switches.keySet().retainAll(sums.counted().keySet());
        StoredEstimate unclaimed = last.inherited.unclaimedBy(network.arcs().observed(),
                network.observation().timeMillis(), settings.riskHalfLife());

        Revision revision = new Revision(new Estimate(network, flows, arcs, absent, switches, sums, unclaimed));
        samples.forEach(revision::read);
        revision.readPolls();
        return revision.estimate();
    }

    /** Returns the estimate with the samples that came between two cycles. */
    public static Estimate absorb(Estimate last, List<Sample> samples) {
        Revision revision = new Revision(new Estimate(last.network, last.flows.clone(), last.arcs.clone(),
                last.absentArcs, new HashMap<>(last.switches), new ArcSums(last.sums), last.inherited));
        samples.forEach(revision::read);
        return revision.estimate();
    }

    private static ArcEstimate[] carryArcsOver(Estimate last, NetworkIndex network, Map<ArcId, ArcEstimate> absent,
                                               Settings settings) {
        long now = network.observation().timeMillis();
        for (ArcEstimate arc : last.arcs) {
            if (network.arcs().number(arc.arc().id()) < 0) {
                absent.put(arc.arc().id(), arc);
            }
        }
        List<Arc> observed = network.arcs().observed();
        ArcEstimate[] arcs = new ArcEstimate[observed.size()];
        for (int number = 0; number < arcs.length; number++) {
            Arc arc = underPolicy(observed.get(number), network.policy().link(observed.get(number).id()));
            int was = last.network.arcs().number(arc.id());
            ArcEstimate known = was >= 0 ? last.arcs[was] : absent.remove(arc.id());
            arcs[number] = (known != null ? known : last.inherited.arc(arc, now)).observed(arc, now, settings);
        }
        absent.values().removeIf(arc -> arc.forgotten(now, settings.riskHalfLife()));
        return arcs;
    }

    private static Arc underPolicy(Arc arc, LinkPolicy link) {
        return link.capacity() == 0 ? arc
                : new Arc.Builder().from(arc).capacity(link.capacity()).capacitySource(CapacitySource.POLICY).build();
    }
}
