package org.weir.agent.observe;

import java.util.List;
import org.weir.agent.model.Flow;
import org.weir.agent.model.SkippedIntent;

/** What Weir made of one intent. */
final class IntentFlows {

    static final IntentFlows NONE = new IntentFlows(List.of(), List.of(), false);

    final List<Flow> flows;
    final List<SkippedIntent> skipped;
    /** Whether the result can change with groups, ports or mastership while the intent stays as it is. */
    final boolean unsettled;

    IntentFlows(List<Flow> flows, List<SkippedIntent> skipped, boolean unsettled) {
        this.flows = List.copyOf(flows);
        this.skipped = List.copyOf(skipped);
        this.unsettled = unsettled;
    }
}
