package org.weir.agent.loop;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.weir.agent.allocate.Allocation;
import org.weir.agent.model.LiveLinks;
import org.weir.agent.report.RouteReport;
import org.weir.agent.route.Router;
import org.weir.agent.route.Routing;
import org.weir.agent.route.WhatIf;
import org.weir.api.RouteGain;

/** Finds what the network would gain if every flow could move. It works only when asked, and on the asker's thread. */
final class RouteSurvey {

    private static final Duration PATIENCE = Duration.ofSeconds(1);
    private static final long FRESH_MILLIS = 10_000;

    private @Nullable RouteGain gain;
    private long cycleMillis;

    /** A search that ran out of time is not repeated soon, so that asking often cannot keep a core busy. */
    synchronized RouteGain gain(Allocation now, Routing routing, LiveLinks links) {
        long time = now.plan().network.observation().timeMillis();
        if (gain == null || (gain.complete() ? time != cycleMillis : Math.abs(time - cycleMillis) > FRESH_MILLIS)) {
            Router router = Router.run(routing, now, links, new WhatIf(Loop::solve), Router.Purpose.EVERY_FLOW,
                    Loop.after(PATIENCE));
            gain = RouteReport.gain(now, router.allocation(), router.complete());
            cycleMillis = time;
        }
        return gain;
    }
}
