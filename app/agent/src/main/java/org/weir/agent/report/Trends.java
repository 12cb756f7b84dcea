package org.weir.agent.report;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.weir.agent.allocate.Allocation;
import org.weir.agent.estimate.Estimate;
import org.weir.api.FlowReading;

/**
 * The last minutes of every flow, in bounded memory: the more flows there are, the less often they are noted. One
 * thread records, and any may read.
 */
public final class Trends {

    static final Duration SPAN = Duration.ofMinutes(5);
    private static final long LEAST_STEP_MILLIS = 1000;
    /** A reading takes 8 bytes, and 4 more while flows come and go. */
    private static final int MOST_READINGS = 3_000_000;

    private final int mostReadings;
    private final Deque<Snapshot> snapshots = new ArrayDeque<>();
    private volatile List<Snapshot> published = List.of();
    private long readings;

    public Trends() {
        this(MOST_READINGS);
    }

    Trends(int mostReadings) {
        this.mostReadings = mostReadings;
    }

    /**
     * Notes every flow's figures if that is due, and otherwise costs nothing.
     *
     * @param estimate the allocation's own, or that after more samples
     * @param applied whether the allocation's limits went to the switches
     */
    public void record(long nowMillis, Allocation allocation, Estimate estimate, boolean applied) {
        Snapshot last = snapshots.peekLast();
        int flows = estimate.network().flowCount();
        long step = Math.max(LEAST_STEP_MILLIS, SPAN.toMillis() * flows / mostReadings);
        if (last != null && Math.abs(nowMillis - last.millis) < step) {
            return;
        }
        // The clock may have been set back.
        while (!snapshots.isEmpty() && snapshots.getLast().millis > nowMillis) {
            readings -= snapshots.removeLast().ids.size();
        }
        snapshots.add(new Snapshot(nowMillis, allocation, estimate, applied, last == null ? List.of() : last.ids));
        readings += flows;
        while (snapshots.size() > 1
                && (readings > mostReadings || snapshots.getFirst().millis < nowMillis - SPAN.toMillis())) {
            readings -= snapshots.removeFirst().ids.size();
        }
        published = List.copyOf(snapshots);
    }

    /** Returns a flow's readings, oldest first. Where it was absent between two of them, one has only its time. */
    public List<FlowReading> of(String flowId) {
        List<FlowReading> found = new ArrayList<>();
        int place = -1;
        for (Snapshot snapshot : published) {
            place = snapshot.find(flowId, place);
            if (place >= 0) {
                found.add(snapshot.reading(place));
            } else if (!found.isEmpty()) {
                found.add(new FlowReading.Builder().timeMillis(snapshot.millis).build());
            }
        }
        return found;
    }
}
