package org.weir.agent.plan;

import java.util.Arrays;
import org.weir.agent.estimate.ArcEstimate;
import org.weir.agent.estimate.Estimate;
import org.weir.agent.estimate.FlowEstimate;
import org.weir.agent.index.NetworkIndex;
import org.weir.agent.model.Settings;

/**
 * The traffic on each arc that Weir does not meter, as a competitor. Each unmetered flow counts as one, and so does all
 * the rest. Metered flows make way for them only up to their max-min share, since nothing can hold them to it.
 */
public final class Others {
    /** An unmetered flow that sends less than this part of an arc does not count as a competitor. */
    private static final double SLIGHT = 0.015;

    private final FlowBounds bounds;
    private final double[] rate;
    private final double[] competitors;
    private final FlowsByArc flows;

    Others(Estimate estimate, Coverage coverage, FlowBounds bounds, double[] capacity, Settings settings) {
        NetworkIndex network = estimate.network();
        this.bounds = bounds;
        rate = new double[capacity.length];
        competitors = new double[capacity.length];
        // What the ports' figure counts wrongly, since a flow's meter comes and goes later than its place in the plan.
        double[] miscounted = new double[capacity.length];
        for (int flow = 0; flow < network.flowCount(); flow++) {
            FlowEstimate traffic = estimate.flow(flow);
            if (traffic.passed() > 0 && coverage.metered(flow) != traffic.policed()) {
                network.flow(flow).addTo(miscounted, traffic.policed() ? traffic.passed() : -traffic.passed());
            }
            if (!coverage.metered(flow)) {
                double sends = traffic.policed() ? traffic.passed() : traffic.level();
                for (int arc : network.flow(flow).arcs) {
                    rate[arc] += sends;
                    competitors[arc] += sends > SLIGHT * capacity[arc] ? 1 : 0;
                }
            }
        }
        int observed = network.arcs().observed().size();
        Arrays.fill(rate, observed, rate.length, 0);
        for (int arc = 0; arc < observed && settings.followDemand(); arc++) {
            ArcEstimate port = estimate.arc(arc);
            double seen = Math.max(0, port.others() + miscounted[arc]);
            competitors[arc] += seen > rate[arc] + SLIGHT * capacity[arc] ? 1 : 0;
            rate[arc] = port.sampled() ? seen : Math.max(seen, rate[arc]);
        }
        flows = new FlowsByArc(network, coverage::metered, arc -> rate[arc] > 0);
    }

    public double rate(int arc) {
        return rate[arc];
    }

    /** Returns how much of some room on an arc the metered flows may be allotted. */
    double leave(int arc, double room) {
        if (rate[arc] == 0 || !Double.isFinite(room)) {
            return room;
        }
        double share = share(arc, room);
        // Beyond their share the queue decides, and it serves each side in proportion to what that side sends.
        return rate[arc] <= share ? room - rate[arc] : Math.min(room, rate[arc] * (room - share) / share);
    }

    /** The largest metered flow is taken to want any rate, because limits must hold for the moment when one does. */
    private double share(int arc, double room) {
        double[] demands = Arrays.stream(flows.on(arc)).mapToDouble(bounds::max).sorted().toArray();
        double count = Math.max(1, competitors[arc]);
        double left = room;
        int unsated = Math.max(1, demands.length);
        for (int next = 0; unsated > 1 && demands[next] * (unsated + count) < left; next++) {
            left -= demands[next];
            unsated--;
        }
        return left * count / (unsated + count);
    }
}
