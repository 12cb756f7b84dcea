package org.weir.agent.plan;

import org.jspecify.annotations.Nullable;
import org.weir.agent.model.Arc;
import org.weir.agent.model.Traffic;

/** What crosses one arc, by its port and by the rules of its flows. See {@link Background}. */
final class Crossing {
    private static final double FULL = 0.96;
    /** Parts of the capacity: less foreign traffic is noise, and smaller moves of the estimate are skipped. */
    private static final double NOISE = 0.015;
    private static final double SKIPPED_RISE = 0.005;
    private static final double SKIPPED_FALL = 0.02;
    /** Bounds that are this near mean steady traffic, and the estimate then drifts to their middle. */
    private static final double AGREEMENT = 0.05;
    /** The sample in which a flow leaves still holds some of it, and the next does not. */
    private static final int SAMPLES_TO_FORGET = 2;

    private final double capacity;
    /** An arc from the edge lies before the meters, so it also carries what they drop. */
    private final boolean beforeMeters;
    private final Traffic carried;
    private final boolean newSample;
    private final double carriedBefore;
    private double departed;
    private int departedSamples;
    private double foreign;
    private double unmetered;

    private double passed;
    private double leastOfFlows;
    private double mostOfFlows;
    private double ofUnmeteredFlows;

    Crossing(Arc arc, double capacity, @Nullable Crossing last) {
        this.capacity = capacity;
        beforeMeters = arc.id().src() == null;
        carried = arc.carried();
        newSample = last == null || carried.endMillis() != last.carried.endMillis();
        if (last == null) {
            carriedBefore = Double.NaN;
            return;
        }
        carriedBefore = newSample ? last.carried.rate() : last.carriedBefore;
        departedSamples = Math.max(0, last.departedSamples - (newSample ? 1 : 0));
        departed = departedSamples > 0 ? last.departed : 0;
        foreign = last.foreign;
        unmetered = last.unmetered;
    }

    void add(Usage flow, double ifUnmetered) {
        passed += flow.passed();
        leastOfFlows += flow.least(beforeMeters);
        mostOfFlows += flow.most(beforeMeters);
        ofUnmeteredFlows += ifUnmetered;
    }

    void addDeparted(Usage flow) {
        departed += flow.most(beforeMeters);
        departedSamples = SAMPLES_TO_FORGET;
    }

    /** Moves the estimates, given what the sending switch's queues lose. */
    void estimate(boolean findForeign, Balance sender) {
        if (!findForeign || !Double.isFinite(capacity)) {
            foreign = 0;
        } else if (comparable()) {
            double least = portFull() ? sender.leastForeignAt(this, foreign > 0) : leastForeign();
            double most = mostForeign() + (portFull() ? sender.mostLost() : 0);
            if (newSample && foreign > 0 && most - least < AGREEMENT * capacity) {
                foreign += ((least + most) / 2 - foreign) / 2;
            }
            foreign = Math.min(most, Math.max(foreign, least));
            foreign = foreign < NOISE * capacity ? 0 : foreign;
        }
        double sum = foreign + ofUnmeteredFlows;
        if (sum == 0 || !Double.isFinite(capacity) || sum > unmetered + SKIPPED_RISE * capacity
                || sum < unmetered - SKIPPED_FALL * capacity) {
            unmetered = sum;
        }
    }

    /** Is negative where flows lost packets on the way here. */
    double leastForeign() {
        return comparable() ? Math.min(carried.rate(), carriedBefore) - mostOfFlows - departed
                : Double.NEGATIVE_INFINITY;
    }

    double mostForeign() {
        return comparable() ? Math.max(carried.rate(), carriedBefore) - leastOfFlows : Double.POSITIVE_INFINITY;
    }

    private boolean comparable() {
        return measured() && !Double.isNaN(carriedBefore);
    }

    boolean measured() {
        return carried.known();
    }

    double carried() {
        return measured() ? carried.rate() : 0;
    }

    boolean portFull() {
        return measured() && carried.rate() >= FULL * capacity;
    }

    boolean full() {
        return portFull() || passed + foreign >= FULL * capacity;
    }

    double unmetered() {
        return unmetered;
    }
}
