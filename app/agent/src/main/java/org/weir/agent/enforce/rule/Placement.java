package org.weir.agent.enforce.rule;

import java.util.List;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.flow.FlowRule;

/** How a metered copy of one flow's rule fits among the other rules of its switch. */
@Value.Immutable
public interface Placement extends WithPlacement {

    /** The intent's rule as ONOS stores it now, which in a reroute is newer than the flow's; null if it has none. */
    @Nullable FlowRule original();

    /** Why the flow must not be metered. */
    @Nullable String obstacle();

    /** What an operator should know although the flow can be metered. */
    @Nullable String remark();

    /** Rules without a meter, above the copy, that keep from it the packets which belong to other rules. */
    List<WantedRule> guards();

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutablePlacement.Builder {
    }
}
