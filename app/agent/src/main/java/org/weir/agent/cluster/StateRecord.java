package org.weir.agent.cluster;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.immutables.value.Value;
import org.weir.agent.estimate.StoredEstimate;
import org.weir.agent.model.Limit;
import org.weir.api.Cycle;

/** One entry of the cluster's map, stored as JSON. Which fields are filled depends on its key. */
@Value.Immutable(copy = false)
@Value.Style(visibility = Value.Style.ImplementationVisibility.PACKAGE, jdkOnly = true)
@JsonSerialize(as = ImmutableStateRecord.class)
@JsonDeserialize(as = ImmutableStateRecord.class)
@JsonPropertyOrder({"format", "term", "termStartMillis"})
interface StateRecord {

    /** Raise this only with a migration from every earlier format. */
    int FORMAT = 1;

    int format();

    /** The term of the leader that wrote it. */
    long term();

    /** When that term began. Terms start again at 1 when ONOS is upgraded, so they alone do not order entries. */
    @Value.Default
    default long termStartMillis() {
        return 0;
    }

    List<Limit> limits();

    /** By arc id. */
    Map<String, Double> prices();

    /** The number of the cycle that found the prices. */
    @Value.Default
    default long cycle() {
        return 0;
    }

    @Value.Default
    default StoredEstimate estimate() {
        return StoredEstimate.none();
    }

    List<Cycle> history();

    @Value.Default
    default boolean paused() {
        return false;
    }

    /** Tells whether an entry that this release can read is from a later leader. It reads only the first fields. */
    static boolean isLater(byte[] entry, long term, long termStartMillis) {
        Map<String, Long> head = new HashMap<>();
        try (JsonParser json = Json.MAPPER.getFactory().createParser(entry)) {
            json.nextToken();
            while (json.nextFieldName() != null && json.nextToken().isNumeric()) {
                head.put(json.getCurrentName(), json.getLongValue());
            }
        } catch (IOException e) {
            return false;
        }
        return head.getOrDefault("format", 0L) == FORMAT && head.getOrDefault("term", 0L) > term
                && head.getOrDefault("termStartMillis", 0L) >= termStartMillis;
    }

    static ImmutableStateRecord.Builder of(long term) {
        return ImmutableStateRecord.builder().format(FORMAT).term(term);
    }
}
