package org.weir.agent.enforce;

import com.google.common.collect.Iterables;
import com.google.common.collect.Ordering;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.weir.agent.enforce.meter.MeterWrite;
import org.weir.agent.enforce.meter.MeterWrite.Urgency;

/** Picks the next meter writes from those of all switches: by urgency, then by rank, and no faster than ONOS bears. */
final class Pacer {

    /** Writes go out in batches this far apart, once a second's allowance is spent. */
    static final long TICK_MILLIS = 100;
    /** The pace of writes that make ONOS poll a switch. A replacement is two. */
    private static final double STRAIN_PER_SECOND = 4;
    /** After this long behind, the urgencies take turns, or a stream of decreases would hold the rest back for ever. */
    private static final long PATIENCE_MILLIS = 30_000;
    private static final Urgency[] URGENCIES = Urgency.values();
    private static final Ordering<MeterWrite> BY_RANK = Ordering.from(Comparator.comparingInt(MeterWrite::rank));

    private double allowance = Double.POSITIVE_INFINITY;
    private double strainAllowance = STRAIN_PER_SECOND;
    private int storeAllowance;
    private long refilledAt;
    private long behindSince;
    private boolean behind;
    private int turn;

    /** Tells whether writes were left over at the last call. */
    boolean behind() {
        return behind;
    }

    /** Returns the writes to make now, in their order. At most a tick's worth need the store, and only a free one. */
    List<MeterWrite> next(List<MeterWrite> due, boolean storeFree, int perSecond, long now) {
        double seconds = (now - refilledAt) / 1000.0;
        refilledAt = now;
        allowance = Math.min(perSecond, allowance + seconds * perSecond);
        strainAllowance = Math.min(STRAIN_PER_SECOND, strainAllowance + seconds * STRAIN_PER_SECOND);
        storeAllowance = storeFree ? (int) Math.max(1, perSecond * TICK_MILLIS / 1000) : 0;
        behindSince = behind ? behindSince : now;

        List<MeterWrite> batch = new ArrayList<>();
        if (!due.isEmpty() && allowance >= 1) {
            turn = now - behindSince < PATIENCE_MILLIS ? 0 : (turn + 1) % URGENCIES.length;
            Map<Urgency, List<MeterWrite>> waiting = due.stream().collect(Collectors.groupingBy(MeterWrite::urgency));
            boolean decreaseWaits = false;
            for (int i = 0; i < URGENCIES.length; i++) {
                Urgency urgency = URGENCIES[(turn + i) % URGENCIES.length];
                // Tidying leaves half of the allowance, so that a change of rate need not wait for it.
                double reserve = urgency == Urgency.TIDY && i > 0 ? (perSecond - 1) / 2.0 : 0;
                if (urgency != Urgency.INCREASE || !decreaseWaits) {
                    boolean all = take(waiting.getOrDefault(urgency, List.of()), reserve, batch);
                    decreaseWaits |= urgency == Urgency.DECREASE && !all;
                }
            }
            batch.sort(Comparator.comparing(MeterWrite::urgency));
        }
        behind = batch.size() < due.size();
        return batch;
    }

    /** Adds the most important that the allowances bear, and tells whether that was all. */
    private boolean take(List<MeterWrite> writes, double reserve, List<MeterWrite> batch) {
        int before = batch.size();
        int most = (int) Math.max(0, allowance - reserve);
        for (MeterWrite write : BY_RANK.leastOf(Iterables.filter(writes, this::bearable), most)) {
            if (bearable(write)) {
                allowance--;
                strainAllowance -= write.strain();
                storeAllowance -= write.needsStore() ? 1 : 0;
                batch.add(write);
            }
        }
        return batch.size() - before == writes.size();
    }

    private boolean bearable(MeterWrite write) {
        return (write.strain() == 0 || strainAllowance > 0) && (!write.needsStore() || storeAllowance > 0);
    }
}
