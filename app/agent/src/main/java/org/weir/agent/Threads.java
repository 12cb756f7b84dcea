package org.weir.agent;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The named threads of one node. Work that arrives after they stop is dropped, since late events are normal. */
final class Threads {

    private static final Logger LOG = LoggerFactory.getLogger(Threads.class);
    private static final long PATIENCE_SECONDS = 5;

    private final List<ScheduledExecutorService> pools = new ArrayList<>();

    ScheduledExecutorService create(String name, int count) {
        ScheduledThreadPoolExecutor pool = new ScheduledThreadPoolExecutor(count,
                new ThreadFactoryBuilder().setNameFormat(count == 1 ? name : name + "-%d").setDaemon(true).build(),
                (task, executor) -> cancel(task));
        pool.setRemoveOnCancelPolicy(true);
        pools.add(pool);
        return pool;
    }

    /** Interrupts every thread, and waits for it to end. */
    void stop() {
        pools.forEach(pool -> pool.shutdownNow().forEach(Threads::cancel));
        try {
            for (ScheduledExecutorService pool : pools) {
                if (!pool.awaitTermination(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                    LOG.warn("A thread of Weir is still busy after {} s", PATIENCE_SECONDS);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void cancel(Runnable task) {
        if (task instanceof Future) {
            ((Future<?>) task).cancel(false);
        }
    }
}
