package org.weir.agent.enforce;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.meter.MeterProvider;
import org.weir.agent.model.FlowCatalog;
import org.weir.agent.model.Settings;

/** What the parts of the enforcer share. Other threads reach those parts only by posting tasks here. */
final class Context {

    final EnforcerServices services;
    final ApplicationId app;
    final FlowCatalog catalog;
    final Supplier<Settings> settings;
    final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
    final Queue<Runnable> meterNews = new ConcurrentLinkedQueue<>();

    /** The optional services, as they were at the start of the pass. */
    @Nullable MeterProvider provider;
    @Nullable SwitchChannel channel;

    private final LongSupplier clock;
    private final Runnable wake;
    private volatile boolean stopped;

    Context(EnforcerServices services, ApplicationId app, FlowCatalog catalog, Supplier<Settings> settings,
            LongSupplier clock, Runnable wake) {
        this.services = services;
        this.app = app;
        this.catalog = catalog;
        this.settings = settings;
        this.clock = clock;
        this.wake = wake;
    }

    /** Returns milliseconds from a clock that never goes back. */
    long now() {
        return clock.getAsLong();
    }

    boolean stopped() {
        return stopped;
    }

    void stop() {
        stopped = true;
        wake.run();
    }

    /** Runs a task at the start of the next pass. */
    void post(Runnable task) {
        tasks.add(task);
        wake.run();
    }

    /** Runs a task once no meter is being written: a switch may refuse a meter before ONOS has told us its id. */
    void postMeterNews(Runnable task) {
        meterNews.add(task);
        wake.run();
    }
}
