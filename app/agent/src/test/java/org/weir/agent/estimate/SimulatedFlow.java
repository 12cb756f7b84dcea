package org.weir.agent.estimate;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.weir.agent.model.MeterSample;

/** A path, with a meter behind its first link once Weir sets one. */
final class SimulatedFlow {
    private static final double LEAST_BUCKET = 0.53;
    private static final double SHORTEST_SPAN = 0.05;

    final Odometer polledOffer = new Odometer();
    private final List<SimulatedLink> path;
    private final Random random;
    private double limit;
    private double bucket;
    private double tokens;
    private double filledAt;
    private double countedSince;
    private double offered;
    private double dropped;

    SimulatedFlow(List<SimulatedLink> path, Random random) {
        this.path = path;
        this.random = random;
    }

    /** Returns how long the packet waits in queues, or NaN if it is dropped. */
    double carry(double now) {
        double delay = path.get(0).carry(now);
        if (Double.isNaN(delay) || !passesMeter(now)) {
            return Double.NaN;
        }
        for (int hop = 1; hop < path.size() && !Double.isNaN(delay); hop++) {
            SimulatedLink link = path.get(hop);
            delay += link.loss > 0 && random.nextDouble() < link.loss ? Double.NaN : link.carry(now);
        }
        return delay;
    }

    private boolean passesMeter(double now) {
        polledOffer.total += Simulation.PACKET;
        offered += Simulation.PACKET;
        tokens = Math.min(bucket, tokens + limit * (now - filledAt));
        filledAt = now;
        if (limit > 0 && tokens < Simulation.PACKET) {
            dropped += Simulation.PACKET;
            return false;
        }
        tokens -= Simulation.PACKET;
        return true;
    }

    /** Returns whether that took a write, which fills the bucket and zeroes the counters. */
    boolean setMeter(double rate, double burstSeconds, double now) {
        double size = Math.max(LEAST_BUCKET, rate * burstSeconds);
        if (rate == limit && size == bucket) {
            return false;
        }
        limit = rate;
        bucket = size;
        tokens = size;
        zeroCounters(now);
        return true;
    }

    Optional<MeterSample> readMeter(double now) {
        double span = now - countedSince;
        if (limit == 0 || span < SHORTEST_SPAN) {
            return Optional.empty();
        }
        MeterSample sample = MeterSample.of(offered / span, dropped / span, limit, Math.round(1000 * span));
        zeroCounters(now);
        return Optional.of(sample);
    }

    private void zeroCounters(double now) {
        countedSince = now;
        offered = 0;
        dropped = 0;
    }
}
