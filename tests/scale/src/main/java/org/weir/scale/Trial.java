package org.weir.scale;

import com.google.common.math.Quantiles;
import com.google.common.util.concurrent.Uninterruptibles;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToDoubleFunction;
import org.weir.agent.enforce.FakeOnos;
import org.weir.api.Cycle;
import org.weir.api.OptimizeRequest;

/** Weir on one number of flows: cycle after cycle with 1% of the intents replaced, and then its heap. */
final class Trial {

    private static final long PERIOD_SECONDS = 5;
    private static final int CHURN_DIVISOR = 100;
    private static final int MEASURED_CYCLES = 11;
    private static final long QUIET_MILLIS = 100;
    private static final double NANOS_PER_MILLI = 1e6;

    final int flows;
    final List<Cycle> cycles = new ArrayList<>();
    /** For each cycle, the processor time of the threads that write to the switches and the store. */
    final List<Double> backgroundMillis = new ArrayList<>();
    int metered;
    double heapBytesPerFlow;

    private final FakeOnos onos = new FakeOnos();
    private final Intents intents;
    private final SteppedClock clock = new SteppedClock();

    Trial(int flows, int warmUpCycles) {
        this.flows = flows;
        FatTree tree = new FatTree();
        tree.switches().forEach(onos::connect);
        intents = new Intents(tree, onos.ruleService(), flows);
        onos.poll();
        long withWeir = run(warmUpCycles);
        heapBytesPerFlow = (double) (withWeir - usedHeap()) / flows;
    }

    double median(ToDoubleFunction<Cycle> figure) {
        return Quantiles.median().compute(cycles.stream().mapToDouble(figure).toArray());
    }

    /** Returns the heap in use at the end. Weir is garbage afterwards, while its rules and meters stay in ONOS. */
    private long run(int warmUpCycles) {
        try (OneNode node = new OneNode(intents.services(), onos.services(), clock)) {
            awaitQuiet();
            for (int i = -warmUpCycles; i < MEASURED_CYCLES; i++) {
                clock.millis.addAndGet(TimeUnit.SECONDS.toMillis(PERIOD_SECONDS));
                intents.poll(PERIOD_SECONDS);
                if (i == 1 - warmUpCycles) {
                    onos.poll();
                }
                intents.replace(flows / CHURN_DIVISOR);
                long before = awaitQuiet();
                Cycle cycle = node.service().optimize(new OptimizeRequest.Builder().build());
                long after = awaitQuiet();
                if (i >= 0) {
                    cycles.add(cycle);
                    backgroundMillis.add((double) (after - before) / NANOS_PER_MILLI);
                }
            }
            metered = node.service().status().meteredFlows();
            return usedHeap();
        }
    }

    /** Waits until the background threads rest, and returns their processor time. */
    private static long awaitQuiet() {
        long now = backgroundNanos();
        long before;
        do {
            before = now;
            Uninterruptibles.sleepUninterruptibly(QUIET_MILLIS, TimeUnit.MILLISECONDS);
            now = backgroundNanos();
        } while (now - before > TimeUnit.MILLISECONDS.toNanos(QUIET_MILLIS) / 20);
        return now;
    }

    private static long backgroundNanos() {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        return Arrays.stream(threads.getThreadInfo(threads.getAllThreadIds())).filter(Objects::nonNull)
                .filter(thread -> thread.getThreadName().matches("weir-(?!loop).*"))
                .mapToLong(thread -> threads.getThreadCpuTime(thread.getThreadId())).sum();
    }

    private static long usedHeap() {
        ManagementFactory.getMemoryMXBean().gc();
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    /** Lets a period pass for the counters without waiting for it. */
    private static final class SteppedClock extends Clock {

        private final AtomicLong millis = new AtomicLong();

        @Override
        public Instant instant() {
            return Instant.ofEpochMilli(millis.get());
        }

        @Override
        public ZoneId getZone() {
            return ZoneOffset.UTC;
        }

        @Override
        public Clock withZone(ZoneId zone) {
            throw new UnsupportedOperationException();
        }
    }
}
