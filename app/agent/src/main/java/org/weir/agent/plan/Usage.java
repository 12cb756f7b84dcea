package org.weir.agent.plan;

import org.jspecify.annotations.Nullable;
import org.weir.agent.model.MeterState;
import org.weir.agent.model.SwitchReport;
import org.weir.agent.model.Traffic;

/**
 * What one flow sends, and what it is thought to want. Each cycle copies the last one's and updates the copy. The
 * estimate moves once for each poll of the counters, however many cycles run in between.
 *
 * <p>A flow is <em>hungry</em>, with no bound on its demand, while it fills its limit. Otherwise its demand is what it
 * sends plus headroom. TCP that meets a full link backs off long before its limit, so a flow that outgrows its demand
 * there is also tried as hungry, and stays so if it takes up the room.
 */
final class Usage {
    private static final double HUNGRY = Double.POSITIVE_INFINITY;
    /** The demand of a flow that sends nothing. Not zero, where a log utility has no value. */
    private static final double IDLE = 0.001;
    /** Pings and keep-alives stay below this; TCP on a full link does not. */
    private static final double AWAKE = 0.02;
    /** The part of its limit that TCP reaches behind a meter, with a margin. */
    private static final double FILLS = 0.85;
    private static final double LEAST_HEADROOM = 0.04;
    /** Enough that TCP, which uses as little as 70% of the room it has, is not squeezed further at each cycle. */
    private static final double MOST_HEADROOM = 0.43;
    /** A flow that falls may be backing off from a squeeze, and gets this many times the fall as headroom. */
    private static final double FALLS = 5;
    private static final double FADING = 0.9;

    private final double lastLimit;
    private double applied;
    private boolean blocked;
    /** The flow had room for no more than {@code roomBefore} until {@code roomSince}. */
    private double roomBefore;
    private long roomSince;

    private long sampleEnd;
    private long sampleSpan;
    private double offered;
    private double passed;
    private double passedBefore;
    private double peak;
    /** The last change between two polls, and the fading size of the changes that at once turned back. */
    private double move;
    private double swing;
    private boolean newSample;
    /** How many more samples it takes until the last two lie wholly on its present path. */
    private int samplesToSettle;

    private double demand = IDLE;
    private int overruns;
    private boolean firstCycle = true;

    Usage() {
        lastLimit = 0;
    }

    Usage(Usage last, double lastLimit) {
        this.lastLimit = lastLimit;
        applied = last.applied;
        roomBefore = last.roomBefore;
        roomSince = last.roomSince;
        sampleEnd = last.sampleEnd;
        sampleSpan = last.sampleSpan;
        offered = last.offered;
        passed = last.passed;
        passedBefore = last.passedBefore;
        peak = last.peak;
        move = last.move;
        swing = last.swing;
        samplesToSettle = last.samplesToSettle;
        demand = last.demand;
        overruns = last.overruns;
        firstCycle = false;
    }

    /** Takes the flow's meter from its switch's report. A switch that gave none still has the meter that it had. */
    void seeMeter(@Nullable SwitchReport report, String flowId, long lastCycleMillis) {
        if (report == null) {
            return;
        }
        MeterState meter = report.meters().get(flowId);
        double limit = meter == null ? 0 : meter.limit();
        blocked = meter != null && meter.phase() == MeterState.Phase.BLOCKED;
        if (limit > applied && !firstCycle) {
            roomBefore = roomSince > sampleEnd - sampleSpan ? Math.min(roomBefore, applied) : applied;
            roomSince = Math.max(roomSince, lastCycleMillis);
        }
        applied = limit;
    }

    void seeTraffic(Traffic traffic, boolean newPath) {
        newSample = traffic.known() && traffic.endMillis() != sampleEnd;
        if (newSample) {
            double change = measured() ? traffic.rate() - offered : 0;
            double turn = change * move < 0 ? Math.min(Math.abs(change), Math.abs(move)) : 0;
            double nowPassed = applied > 0 ? Math.min(applied, traffic.rate()) : traffic.rate();
            swing = Math.min(MOST_HEADROOM / 2 * traffic.rate(), Math.max(FADING * swing, turn));
            move = change;
            passedBefore = measured() ? passed : nowPassed;
            passed = nowPassed;
            offered = traffic.rate();
            peak = Math.max(FADING * peak, offered);
            samplesToSettle = Math.max(0, samplesToSettle - 1);
            sampleEnd = traffic.endMillis();
            sampleSpan = traffic.spanMillis();
        }
        if (newPath) {
            // The next sample includes the outage, and must not be taken for a fall in demand.
            samplesToSettle = 3;
            roomBefore = 0;
            roomSince = sampleEnd + sampleSpan;
        }
    }

    /** Revises the demand; {@code held} tells whether the last cycle gave the flow less than that. */
    void estimateDemand(int[] arcs, Background background, boolean held, long nowMillis) {
        if (!measured()) {
            if (!hungry() && background.mayBeFull(arcs)) {
                tryAsHungry(nowMillis);
            }
            return;
        }
        if (!newSample) {
            return;
        }
        overruns = offered > demand ? overruns + 1 : 0;
        // A new leader finds a flow already metered, and has no reason to think that it just woke.
        boolean inherited = firstCycle && applied > 0;
        boolean surged = !inherited && overruns > 0 && offered > AWAKE && (overruns > 1 || offered > demand + swing);
        if (applied > 0 && (held || overruns > 0) && offered >= FILLS * room()) {
            demand = HUNGRY;
        } else if (surged && background.isFull(arcs)) {
            tryAsHungry(nowMillis);
        } else {
            settle();
        }
    }

    private void tryAsHungry(long nowMillis) {
        demand = HUNGRY;
        roomBefore = offered;
        roomSince = nowMillis;
    }

    /** Returns what the flow could have sent during its last sample. A ramp takes time, so late room counts less. */
    private double room() {
        double part = Math.max(0, Math.min(1, (double) (sampleEnd - roomSince) / sampleSpan));
        return Math.min(applied, Math.max(AWAKE, roomBefore + part * part * (applied - roomBefore)));
    }

    private void settle() {
        double unrest = Math.min(MOST_HEADROOM * offered, Math.max(2 * swing, Math.max(move, -FALLS * move)));
        double wanted = Math.max(IDLE, offered + Math.max(LEAST_HEADROOM * offered, unrest));
        double tolerance = Math.max(LEAST_HEADROOM * offered, Math.min(swing, unrest));
        if (demand < (offered + wanted) / 2 || demand > wanted + tolerance) {
            demand = wanted;
        }
    }

    boolean measured() {
        return sampleSpan > 0;
    }

    boolean hungry() {
        return demand == HUNGRY;
    }

    /** Returns infinity for a hungry flow. */
    double demand() {
        return demand;
    }

    /** Returns what the flow's meter is set to, or 0 if it has none. */
    double applied() {
        return applied;
    }

    /** Returns the limit that the last cycle gave it, or 0. A paused or dry run does not apply that. */
    double lastLimit() {
        return lastLimit;
    }

    boolean blocked() {
        return blocked;
    }

    /** Returns what reached its meter in the last sample. */
    double offered() {
        return offered;
    }

    /** Returns what got past its meter in the last sample. */
    double passed() {
        return passed;
    }

    /** Returns its highest recent rate, which fades. */
    double peak() {
        return peak;
    }

    /** Returns the least that it sent into its path, over the last two samples. */
    double leastPassed() {
        return samplesToSettle > 0 ? 0 : Math.min(passed, passedBefore);
    }

    /** Returns the most that it sent into its path, over the last two samples; infinity if nothing tells. */
    double mostPassed() {
        if (!measured()) {
            return applied > 0 ? applied : Double.POSITIVE_INFINITY;
        }
        return Math.max(passed, passedBefore);
    }

    /** Returns the least that reached its meter, over the last two samples. */
    double leastOffered() {
        return Math.min(offered, offered - move);
    }

    /** Returns the most that reached its meter, over the last two samples; infinity if nothing tells. */
    double mostOffered() {
        return measured() ? Math.max(offered, offered - move) : Double.POSITIVE_INFINITY;
    }
}
