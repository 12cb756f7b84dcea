package org.weir.api;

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

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder<T> extends ImmutablePage.Builder<T> {
    }
}
