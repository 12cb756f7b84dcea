package org.weir.example;

import static java.util.concurrent.TimeUnit.SECONDS;
import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weir.api.FlowInfo;
import org.weir.api.Query;
import org.weir.api.WeirException;
import org.weir.api.WeirService;

/** Logs each flow that Weir begins to hold back, and why. It runs on every node. */
@Component(immediate = true)
public final class HeldBackLog {

    private static final Logger LOG = LoggerFactory.getLogger(HeldBackLog.class);
    private static final Query HELD_BACK = new Query.Builder().heldBack(true).limit(Query.MAX_LIMIT).build();
    private static final long PERIOD_SECONDS = 2;

    @Reference
    WeirService weir;

    // A call may wait for the leader, so it must not be made on one of ONOS's event threads.
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private Future<?> looks;
    private Set<String> logged = Set.of();

    @Activate
    void activate() {
        looks = timer.scheduleWithFixedDelay(this::look, 0, PERIOD_SECONDS, SECONDS);
    }

    @Deactivate
    void deactivate() {
        looks.cancel(true);
        timer.shutdown();
    }

    private void look() {
        try {
            List<FlowInfo> flows = weir.flows(HELD_BACK).items();
            flows.stream().filter(flow -> !logged.contains(flow.id())).forEach(HeldBackLog::log);
            logged = flows.stream().map(FlowInfo::id).collect(toSet());
        } catch (WeirException e) {
            LOG.debug("Weir has no answer yet, as during an election", e);
        }
    }

    private static void log(FlowInfo flow) {
        // An intent's key is a user's text, which must not start a line of its own in the log.
        LOG.info("{} is held to {} Mbit/s by its {}", flow.id().replaceAll("\\p{Cntrl}", "?"), flow.limit(),
                flow.heldBy());
    }
}
