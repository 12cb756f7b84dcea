package org.weir.api;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** Selects, orders and pages a list. */
@Value.Immutable
@JsonSerialize(as = ImmutableQuery.class)
@JsonDeserialize(builder = Query.Builder.class)
public interface Query {

    /** The most items that one page holds. */
    int MAX_LIMIT = 10_000;

    /** Keeps the items whose id, class, groups, ends or reason contain this text, in any case. */
    @Nullable String search();

    /** Keeps the flows in this state. */
    FlowInfo.@Nullable State state();

    /** Keeps the flows that load this arc. */
    @Nullable String arc();

    /** Whether to keep only the flows that are held back. */
    @Value.Default
    default boolean heldBack() {
        return false;
    }

    /** The name of the field to order by, after a minus sign for descending order. */
    @Value.Default
    default String sort() {
        return "id";
    }

    @Value.Default
    default int offset() {
        return 0;
    }

    @Value.Default
    default int limit() {
        return 100;
    }

    /** Refuses a page that cannot exist, with a {@link WeirException}. */
    @Value.Check
    default void check() {
        if (offset() < 0) {
            throw new WeirException(WeirException.Kind.INVALID, "offset: " + offset() + " is negative");
        }
        if (limit() < 1 || limit() > MAX_LIMIT) {
            throw new WeirException(WeirException.Kind.INVALID,
                    "limit: " + limit() + " is not between 1 and " + MAX_LIMIT);
        }
    }

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableQuery.Builder {
    }
}
