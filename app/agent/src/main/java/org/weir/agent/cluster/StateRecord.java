package org.weir.agent.cluster;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.util.List;
import java.util.Map;
import org.immutables.value.Value;
import org.weir.agent.model.Limit;

/** One entry of the cluster's map, stored as JSON. Which fields are filled depends on its key. */
@Value.Immutable(copy = false)
@Value.Style(visibility = Value.Style.ImplementationVisibility.PACKAGE, jdkOnly = true)
@JsonSerialize(as = ImmutableStateRecord.class)
@JsonDeserialize(as = ImmutableStateRecord.class)
interface StateRecord {

    /** Raise this only with a migration from every earlier format. */
    int FORMAT = 1;

    int format();

    /** The term of the leader that wrote it. */
    long term();

    List<Limit> limits();

    /** By arc id. */
    Map<String, Double> prices();

    /** The number of the cycle that found the prices. */
    @Value.Default
    default long cycle() {
        return 0;
    }

    @Value.Default
    default boolean paused() {
        return false;
    }

    static ImmutableStateRecord.Builder of(long term) {
        return ImmutableStateRecord.builder().format(FORMAT).term(term);
    }
}
