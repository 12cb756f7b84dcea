package org.weir.agent.enforce;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Which flows of one switch need a look, and when. It is why a pass costs what changed, and not what there is. */
final class Agenda {

    /** In the order of the news, which for limits is that of their ranks and so is quickly sorted. */
    private final Set<String> open = new LinkedHashSet<>();
    private final Set<String> deferred = new HashSet<>();
    private long dueAt;
    private long deferredUntil = Long.MAX_VALUE;

    /** Notes news for a flow. */
    void touch(String flowId) {
        open.add(flowId);
        wakeAt(0);
    }

    /** Keeps a flow for the next look at the switch, without asking for one. */
    void keep(String flowId) {
        open.add(flowId);
    }

    /** Leaves a flow alone until a time, or until there is news for it. It may come up earlier. */
    void defer(String flowId, long time) {
        deferred.add(flowId);
        deferredUntil = Math.min(deferredUntil, time);
    }

    /** Asks for a look at the switch. */
    void wakeAt(long time) {
        dueAt = Math.min(dueAt, time);
    }

    long dueAt() {
        return Math.min(dueAt, deferredUntil);
    }

    /** Returns the flows to look at now, and forgets them. */
    List<String> take(long now) {
        if (now >= deferredUntil) {
            open.addAll(deferred);
            deferred.clear();
            deferredUntil = Long.MAX_VALUE;
        }
        List<String> flows = new ArrayList<>(open);
        open.clear();
        dueAt = Long.MAX_VALUE;
        return flows;
    }
}
