package org.weir.agent.enforce;

import com.google.common.collect.Ordering;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.weir.agent.enforce.Write.Kind;

/** Picks the next writes from those of all switches: by kind, then by importance, and no faster than ONOS bears. */
final class Pacer {

    /** Writes go out in batches this far apart, once a second's allowance is spent. */
    static final long TICK_MILLIS = 100;
    /** The pace of writes that make ONOS poll a switch. A replacement is two. */
    private static final double STRAIN_PER_SECOND = 4;
    /** After this long behind, the kinds take turns, or a stream of decreases would hold increases back for ever. */
    private static final long PATIENCE_MILLIS = 30_000;
    private static final Kind[] KINDS = Kind.values();
    private static final Ordering<Write> BY_RANK = Ordering.from(Comparator.comparingInt(write -> write.rank));

    private double allowance = Double.POSITIVE_INFINITY;
    private double strainAllowance = STRAIN_PER_SECOND;
    private long refilledAt;
    private long behindSince;
    private boolean behind;
    private int turn;

    /** Tells whether writes were left over at the last call. */
    boolean behind() {
        return behind;
    }

    List<Write> next(List<List<Write>> bySwitch, int perSecond, long now) {
        double seconds = (now - refilledAt) / 1000.0;
        refilledAt = now;
        allowance = Math.min(perSecond, allowance + seconds * perSecond);
        strainAllowance = Math.min(STRAIN_PER_SECOND, strainAllowance + seconds * STRAIN_PER_SECOND);

        int waiting = bySwitch.stream().mapToInt(List::size).sum();
        int size = (int) Math.min(waiting, Math.max(1, perSecond * TICK_MILLIS / 1000));
        if (!behind) {
            behindSince = now;
        }
        List<Write> batch = new ArrayList<>();
        if (size > 0 && allowance >= size) {
            turn = now - behindSince < PATIENCE_MILLIS ? 0 : (turn + 1) % KINDS.length;
            fill(batch, size, bySwitch);
            allowance -= batch.size();
        }
        behind = batch.size() < waiting;
        return batch;
    }

    private void fill(List<Write> batch, int size, List<List<Write>> bySwitch) {
        boolean decreaseWaits = false;
        for (int i = 0; i < KINDS.length && batch.size() < size; i++) {
            Kind kind = KINDS[(turn + i) % KINDS.length];
            if (kind == Kind.INCREASE && decreaseWaits) {
                continue;
            }
            List<Write> candidates = new ArrayList<>();
            for (List<Write> writes : bySwitch) {
                writes.stream().filter(write -> write.kind == kind).limit(size).forEach(candidates::add);
            }
            for (Write write : BY_RANK.sortedCopy(candidates)) {
                if (write.strain > 0 && strainAllowance <= 0) {
                    decreaseWaits |= kind == Kind.DECREASE;
                } else if (batch.size() < size) {
                    strainAllowance -= write.strain;
                    batch.add(write);
                }
            }
        }
    }
}
