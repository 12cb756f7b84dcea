package org.weir.agent.cluster;

import java.util.List;
import java.util.Map;
import org.immutables.value.Value;
import org.onosproject.net.DeviceId;
import org.weir.agent.estimate.StoredEstimate;
import org.weir.agent.model.Limit;
import org.weir.api.Cycle;

/** What earlier leaders left for a new one to go on from. */
@Value.Immutable(copy = false)
@Value.Style(visibility = Value.Style.ImplementationVisibility.PACKAGE, overshadowImplementation = true)
public interface StoredState {

    Map<DeviceId, List<Limit>> limits();

    /** By arc id. */
    Map<String, Double> prices();

    @Value.Default
    default long lastCycle() {
        return 0;
    }

    @Value.Default
    default StoredEstimate estimate() {
        return StoredEstimate.none();
    }

    /** The oldest first. */
    List<Cycle> history();

    @Value.Default
    default boolean paused() {
        return false;
    }

    /** Builds the value. */
    final class Builder extends ImmutableStoredState.Builder {
    }
}
