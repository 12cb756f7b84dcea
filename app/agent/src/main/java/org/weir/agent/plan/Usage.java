package org.weir.agent.plan;

import org.jspecify.annotations.Nullable;
import org.weir.agent.model.MeterState;
import org.weir.agent.model.SwitchReport;
import org.weir.agent.model.Traffic;

/**
 * What one flow sends and what its meter lets through. Each cycle copies the last one's and updates the copy. A sample
 * counts once, however many cycles see it.
 */
final class Usage {
    /** Pings and keep-alives stay below this; TCP on a full link does not. */
    static final double AWAKE = 0.02;

    private static final double PEAK_FADING = 0.9;
    /** The sample in which a flow moves holds some of its old path, so it takes two more to be rid of that. */
    private static final int SAMPLES_TO_MOVE = 3;

    private final boolean firstCycle;
    private final double lastLimit;
    private double applied;
    private boolean blocked;
    /** The flow had room for no more than {@code roomBefore} until {@code roomSince}. */
    private double roomBefore;
    private long roomSince;

    private boolean newSample;
    private long sampleEnd;
    private long sampleSpan;
    private double offered;
    private double offeredBefore;
    private double passed;
    private double passedBefore;
    /** Setting a meter refills its bucket, so in such a sample more may have passed than any of its limits. */
    private double mostPassed;
    private double mostPassedBefore;
    private boolean refilled;
    private double peak;
    private int samplesToMove;

    Usage() {
        firstCycle = true;
        lastLimit = 0;
    }

    Usage(Usage last, double lastLimit) {
        firstCycle = false;
        this.lastLimit = lastLimit;
        applied = last.applied;
        roomBefore = last.roomBefore;
        roomSince = last.roomSince;
        sampleEnd = last.sampleEnd;
        sampleSpan = last.sampleSpan;
        offered = last.offered;
        offeredBefore = last.offeredBefore;
        passed = last.passed;
        passedBefore = last.passedBefore;
        mostPassed = last.mostPassed;
        mostPassedBefore = last.mostPassedBefore;
        refilled = last.refilled;
        peak = last.peak;
        samplesToMove = last.samplesToMove;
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
            boolean stillRising = roomSince > sampleEnd - sampleSpan;
            gainRoom(stillRising ? Math.min(roomBefore, applied) : applied, Math.max(roomSince, lastCycleMillis));
        }
        refilled |= limit != applied;
        applied = limit;
    }

    void seeTraffic(Traffic traffic, long burstMillis) {
        newSample = traffic.known() && traffic.endMillis() != sampleEnd;
        if (newSample) {
            double nowPassed = applied > 0 ? Math.min(applied, traffic.rate()) : traffic.rate();
            offeredBefore = measured() ? offered : traffic.rate();
            passedBefore = measured() ? passed : nowPassed;
            double bucket = refilled ? applied * burstMillis / traffic.spanMillis() : 0;
            mostPassedBefore = measured() ? mostPassed : traffic.rate();
            mostPassed = Math.min(traffic.rate(), nowPassed + bucket);
            refilled = false;
            offered = traffic.rate();
            passed = nowPassed;
            peak = Math.max(PEAK_FADING * peak, offered);
            samplesToMove = Math.max(0, samplesToMove - 1);
            sampleEnd = traffic.endMillis();
            sampleSpan = traffic.spanMillis();
        }
    }

    /** Notes a reroute. The sample under way includes the outage, which must not pass for a fall in demand. */
    void seeNewPath(long nowMillis) {
        samplesToMove = SAMPLES_TO_MOVE;
        gainRoom(0, nowMillis);
    }

    /** Notes that the flow could send no more than a rate until a time. */
    void gainRoom(double rateBefore, long sinceMillis) {
        roomBefore = rateBefore;
        roomSince = sinceMillis;
    }

    /** Returns what the flow could have sent during its last sample. A ramp takes time, so late room counts less. */
    double room() {
        double part = Math.max(0, Math.min(1, (double) (sampleEnd - roomSince) / sampleSpan));
        return Math.min(applied, Math.max(AWAKE, roomBefore + part * part * (applied - roomBefore)));
    }

    /** Tells whether the flow was already metered when it was first seen, as after a change of leader. */
    boolean inherited() {
        return firstCycle && applied > 0;
    }

    boolean measured() {
        return sampleSpan > 0;
    }

    long sampleSpan() {
        return sampleSpan;
    }

    boolean newSample() {
        return newSample;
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

    /** Returns how far that rose since the sample before. */
    double rise() {
        return offered - offeredBefore;
    }

    /** Returns what got past its meter in the last sample. */
    double passed() {
        return passed;
    }

    /** Returns its highest recent rate, which fades. */
    double peak() {
        return peak;
    }

    /** Returns the least that it sent over the last two samples, before or after its meter. */
    double least(boolean beforeMeter) {
        if (beforeMeter) {
            return Math.min(offered, offeredBefore);
        }
        return samplesToMove > 0 ? 0 : Math.min(passed, passedBefore);
    }

    /** Returns the most that it sent over the last two samples, before or after its meter; infinity if unknown. */
    double most(boolean beforeMeter) {
        if (!measured()) {
            return applied > 0 && !beforeMeter ? applied : Double.POSITIVE_INFINITY;
        }
        return beforeMeter ? Math.max(offered, offeredBefore) : Math.max(mostPassed, mostPassedBefore);
    }
}
