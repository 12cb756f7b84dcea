package org.weir.agent.model;

import java.util.List;
import java.util.Map;
import org.immutables.value.Value;
import org.onosproject.net.DeviceId;

/** The network at the start of a cycle. */
@Value.Immutable
public interface Observation {

    long timeMillis();

    /** Every arc that is up, and every arc on the path of a flow. */
    List<Arc> arcs();

    /** Most keep their order from one cycle to the next. */
    List<Flow> flows();

    /** For each flow, in the same order, what its ingress rules matched, before any meter dropped. */
    List<Traffic> offered();

    List<SkippedIntent> skipped();

    List<UninstalledIntent> uninstalled();

    /** Lacks a switch that has no master, or whose master did not answer. */
    Map<DeviceId, SwitchReport> switches();

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableObservation.Builder {
    }
}
