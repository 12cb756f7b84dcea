package org.weir.agent.observe.trace;

import java.util.List;
import org.weir.agent.model.Flow;
import org.weir.agent.model.SkippedIntent;

/** What Weir made of one intent. */
public final class TracedIntent {

    public static final TracedIntent NONE = new TracedIntent(List.of(), List.of(), false);

    public final List<Flow> flows;
    public final List<SkippedIntent> skipped;
    /** Whether the result can change with groups, ports or mastership while the intent stays as it is. */
    public final boolean unsettled;

    TracedIntent(List<Flow> flows, List<SkippedIntent> skipped, boolean unsettled) {
        this.flows = List.copyOf(flows);
        this.skipped = List.copyOf(skipped);
        this.unsettled = unsettled;
    }
}
