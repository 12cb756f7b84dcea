package org.weir.api;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.util.List;
import org.immutables.value.Value;

/** Why a flow has its limit. */
@Value.Immutable
@JsonSerialize(as = ImmutableExplanation.class)
@JsonDeserialize(builder = Explanation.Builder.class)
public interface Explanation {

    FlowInfo flow();

    /** What binds, as one word: {@code bottleneck}, {@code guarantee}, {@code cap}, {@code demand} etc. */
    String boundBy();

    /** The part of its path's price that full arcs cause. */
    double scarcityPrice();

    /** The part of its path's price that non-reliability causes. */
    double riskPrice();

    /** The ids of the largest other flows on its bottleneck. */
    List<String> sharedWith();

    /** The whole explanation in plain words, a sentence to an item. */
    List<String> text();

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableExplanation.Builder {
    }
}
