package org.weir.agent.cluster;

import org.immutables.value.Value;
import org.onosproject.cluster.ClusterService;
import org.onosproject.cluster.LeadershipService;
import org.onosproject.store.cluster.messaging.ClusterCommunicationService;
import org.onosproject.store.service.StorageService;

/** The ONOS services that join the nodes. */
@Value.Immutable(copy = false)
@Value.Style(visibility = Value.Style.ImplementationVisibility.PACKAGE, overshadowImplementation = true)
public interface ClusterServices {

    ClusterService nodes();

    LeadershipService leadership();

    StorageService storage();

    ClusterCommunicationService messages();

    /** Builds the value. */
    final class Builder extends ImmutableClusterServices.Builder {
    }
}
