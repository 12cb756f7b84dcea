package org.weir.agent.report;

import com.google.common.collect.EvictingQueue;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weir.api.Cycle;
import org.weir.api.Status;

/** The log lines, the latest cycles' figures, and the totals of all. */
public final class History {

    /** More than an hour at the default period. */
    static final int LENGTH = 1000;

    private static final Logger LOG = LoggerFactory.getLogger(History.class);

    private final Queue<Cycle> latest = EvictingQueue.create(LENGTH);
    private @Nullable Cycle last;
    private @Nullable String failure;
    private long cycles;
    private long failedCycles;
    private long budgetStops;
    private long meterChanges;
    private int unlistedChanges;
    private long listedMillis;

    /** Goes on from earlier leaders' cycles. The totals start afresh. */
    public History(List<Cycle> earlier) {
        latest.addAll(earlier);
    }

    /**
     * Counts a cycle, and returns the entry that the history and the log got for it. Traffic can cause several cycles a
     * second, so those get one only a period after the last. Their changes count in the next entry, unless that is a
     * command's, which is listed just as it was answered.
     */
    public synchronized Optional<Cycle> add(Cycle cycle, Duration period) {
        last = cycle;
        failure = null;
        cycles++;
        budgetStops += cycle.status().equals("budget") ? 1 : 0;
        meterChanges += cycle.metersChanged();
        unlistedChanges += cycle.metersChanged();
        if (cycle.trigger().equals("traffic") && Math.abs(cycle.timeMillis() - listedMillis) < period.toMillis()) {
            return Optional.empty();
        }
        Cycle listed = cycle.trigger().equals("command") ? cycle
                : new Cycle.Builder().from(cycle).metersChanged(unlistedChanges).build();
        unlistedChanges -= listed.metersChanged();
        listedMillis = cycle.timeMillis();
        LOG.info("{}", line(listed));
        latest.add(listed);
        return Optional.of(listed);
    }

    /** Records a cycle that threw, and returns what an operator is told until one succeeds. */
    public synchronized String addFailure(String stage, Throwable cause) {
        String message = "The last cycle failed in its " + stage + " stage, and the limits stay as they are: " + cause;
        if (message.equals(failure)) {
            LOG.warn("{}", message);
        } else {
            LOG.error("{}", message, cause);
        }
        failure = message;
        failedCycles++;
        return message;
    }

    public synchronized List<Cycle> cycles() {
        return List.copyOf(latest);
    }

    /** Fills in a status's last cycle, its totals, and what is wrong with the cycles. */
    public synchronized void describe(Status.Builder status) {
        status.lastCycle(last).cycles(cycles).failedCycles(failedCycles).budgetStops(budgetStops)
                .meterChanges(meterChanges);
        if (failure != null) {
            status.addWarnings(failure);
        } else if (last != null && !last.status().equals("optimal")) {
            status.addWarnings(String.format(Locale.ROOT, "The last solve ended as \"%s\", at a gap of %.1e",
                    last.status(), last.gap()));
        }
    }

    static String line(Cycle cycle) {
        return String.format(Locale.ROOT,
                "cycle=%d utility=%.6g nonReliability=%.6g gap=%.1e status=%s iterations=%d solveMillis=%.2f"
                        + " flows=%d metersChanged=%d trigger=%s applied=%b",
                cycle.number(), cycle.utility(), cycle.nonReliability(), cycle.gap(), cycle.status(),
                cycle.iterations(), cycle.solveMillis(), cycle.flows(), cycle.metersChanged(), cycle.trigger(),
                cycle.applied());
    }
}
