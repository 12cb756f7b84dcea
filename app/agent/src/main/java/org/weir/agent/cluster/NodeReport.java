package org.weir.agent.cluster;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.util.List;
import java.util.Map;
import org.immutables.value.Value;
import org.weir.agent.model.HopReport;
import org.weir.agent.model.SwitchReport;
import org.weir.agent.model.Traffic;

/** What one node knows and the leader does not. Switches are named by their device ids. */
@Value.Immutable(copy = false)
@Value.Style(visibility = Value.Style.ImplementationVisibility.PACKAGE, overshadowImplementation = true,
        jdkOnly = true)
@JsonSerialize(as = ImmutableNodeReport.class)
@JsonDeserialize(builder = NodeReport.Builder.class)
public interface NodeReport {

    /** The switches that it masters. */
    Map<String, SwitchReport> switches();

    /** For each of those, what its flows offer, by flow id; empty unless asked for. */
    Map<String, Map<String, Traffic>> offered();

    /** For some of those, how far the routes have come there, by flow id; empty unless that is the message. */
    Map<String, Map<String, HopReport>> hops();

    List<String> warnings();

    /** Builds the value. */
    final class Builder extends ImmutableNodeReport.Builder {
    }
}
