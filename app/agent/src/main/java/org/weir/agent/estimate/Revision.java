package org.weir.agent.estimate;

import java.util.ArrayList;
import java.util.List;
import org.weir.agent.index.IndexedFlow;
import org.weir.agent.index.NetworkIndex;
import org.weir.agent.model.Arc;
import org.weir.agent.model.Observation;
import org.weir.agent.model.PortSample;
import org.weir.agent.model.Sample;
import org.weir.agent.model.Traffic;

/** Works readings into a draft of an estimate, which nobody else sees until it is done. */
final class Revision {
    /** A port that sends this part of its capacity may be where its switch loses packets. */
    private static final double QUEUEING = 0.96;

    private final Estimate draft;
    private final NetworkIndex network;
    private final ArcSums sums;

    Revision(Estimate draft) {
        this.draft = draft;
        this.network = draft.network;
        this.sums = draft.sums;
    }

    Estimate estimate() {
        return draft;
    }

    /** All of a switch's meters are counted before any is judged, because together they tell whether a link is full. */
    void read(Sample sample) {
        List<Runnable> judgements = new ArrayList<>();
        sample.meters().forEach((id, meter) -> {
            int flow = network.find(id);
            if (flow >= 0) {
                Reading reading = Reading.of(meter, sample.endMillis());
                count(flow, reading);
                judgements.add(() -> judge(flow, reading, 0));
            }
        });
        judgements.forEach(Runnable::run);
        readPorts(sample, true);
    }

    /** Takes in ONOS's polls of the rules and ports that no sample covers. */
    void readPolls() {
        Observation observation = network.observation();
        long now = observation.timeMillis();
        Reading[] readings = new Reading[network.flowCount()];
        for (int flow = 0; flow < readings.length; flow++) {
            Traffic polled = observation.offered().get(flow);
            if (draft.flows[flow].needs(polled, now)) {
                readings[flow] = Reading.of(polled, network.applied(flow), now);
                count(flow, readings[flow]);
            }
        }
        for (int flow = 0; flow < readings.length; flow++) {
            if (readings[flow] != null) {
                judge(flow, readings[flow], observation.offered().get(flow).endMillis());
            }
        }
        Polls.asSamples(observation.arcs(), draft.switches).forEach(poll -> readPorts(poll, false));
    }

    private void count(int flow, Reading reading) {
        IndexedFlow indexed = network.flow(flow);
        sums.add(indexed, draft.flows[flow].reading(), -1);
        sums.add(indexed, reading, 1);
        if (reading.limit > 0 && reading.offered > 0 && !draft.flows[flow].policed()) {
            for (int arc : indexed.arcs) {
                if (arc < draft.arcs.length && draft.arcs[arc].port().measured()) {
                    draft.arcs[arc] = draft.arcs[arc].withoutOthers(reading.offered);
                }
            }
        }
    }

    private void judge(int flow, Reading reading, long pollMillis) {
        FlowEstimate last = draft.flows[flow];
        PathLoad path = new PathLoad(reading.offered > 0 ? pathLoad(flow) : 0, reading);
        draft.flows[flow] = last.next(reading, pollMillis, path);
        sums.addSwing(network.flow(flow), draft.flows[flow].swing() - last.swing());
    }

    /** Returns the most that an arc of the flow's path is given, as a part of its capacity. */
    private double pathLoad(int flow) {
        double most = 0;
        for (int arc : network.flow(flow).arcs) {
            if (arc < draft.arcs.length) {
                ArcEstimate known = draft.arcs[arc];
                double given = Math.max(sums.passed[arc] + known.others(), known.port().lastSent());
                most = Math.max(most, given / known.capacity());
            }
        }
        return most;
    }

    private void readPorts(Sample sample, boolean sampled) {
        List<Integer> arcs = sums.counted().getOrDefault(sample.device(), List.of());
        double missing = 0;
        for (PortSample port : sample.ports().values()) {
            missing += port.received() - port.sent();
        }
        double missingDoubt = 0;
        int queueing = 0;
        for (int arc : arcs) {
            missing -= sums.dropped[arc];
            missingDoubt += sums.dropDoubt[arc];
            queueing += queues(arc, carried(arc, sample)) ? 1 : 0;
        }
        SwitchLoss loss = draft.switches.getOrDefault(sample.device(), SwitchLoss.NONE)
                .next(missing, queueing > 0, sample.endMillis(), sample.spanMillis(), sampled);
        draft.switches.put(sample.device(), loss);
        for (int arc : arcs) {
            double carried = carried(arc, sample);
            if (carried >= 0) {
                boolean fromHosts = fromHosts(arc);
                double beyondFlows = carried - sums.passed[arc] - (fromHosts ? sums.dropped[arc] : 0);
                double doubt = sums.doubt[arc] + (fromHosts ? sums.dropDoubt[arc] : 0);
                double partOfLoss = queues(arc, carried) ? 1.0 / queueing : 0;
                // The flows' own loss is in both terms and cancels, so only their sum may be doubted away.
                double others = unlessDoubtful(beyondFlows + partOfLoss * loss.inQueues(),
                        doubt + partOfLoss * missingDoubt);
                // Flows that arrive short lost their packets here only if the switch misses as many.
                double lost = fromHosts ? 0 : Math.min(-unlessDoubtful(beyondFlows, doubt), missing);
                PortHistory later = draft.arcs[arc].port()
                        .with(sample.endMillis(), sample.spanMillis(), carried, others, lost, sums.swing[arc]);
                draft.arcs[arc] = draft.arcs[arc].read(later, sums.senders[arc], sums.pressing[arc] > 0);
            }
        }
    }

    /** Returns 0 for a difference between ports and meters that the timing of their readings could explain. */
    private static double unlessDoubtful(double difference, double doubt) {
        return Math.abs(difference) > doubt ? difference : 0;
    }

    /** Returns -1 if the sample lacks the arc's port. */
    private double carried(int arc, Sample sample) {
        Arc seen = draft.arcs[arc].arc();
        PortSample port = sample.ports().get(ArcSums.counter(seen).port().toLong());
        if (port == null) {
            return -1;
        }
        return fromHosts(arc) ? port.received() : port.sent();
    }

    private boolean queues(int arc, double carried) {
        return !fromHosts(arc) && carried >= QUEUEING * draft.arcs[arc].capacity();
    }

    /** Such an arc lies before the meters, so it also carries what they drop. */
    private boolean fromHosts(int arc) {
        return draft.arcs[arc].arc().id().src() == null;
    }
}
