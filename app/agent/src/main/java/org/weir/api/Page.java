package org.weir.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.util.List;
import org.immutables.value.Value;

/** A stretch of a longer list. */
@Value.Immutable
@JsonSerialize(as = ImmutablePage.class)
public interface Page<T> {

    /** The length of the whole list, after filtering. */
    int total();

    int offset();

    List<T> items();

    /** Of a preview, what is amiss with the proposal, such as a class that matches no flow. Other lists have none. */
    @Value.Default
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    default List<String> warnings() {
        return List.of();
    }

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder<T> extends ImmutablePage.Builder<T> {
    }
}
