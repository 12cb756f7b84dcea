package org.weir.api;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import org.immutables.value.Value;

/** The figures of one turn of the loop. */
@Value.Immutable
@JsonSerialize(as = ImmutableCycle.class)
@JsonDeserialize(builder = Cycle.Builder.class)
public interface Cycle {

    /** Rises by one with each cycle. */
    long number();

    /** When it began, in milliseconds since the epoch. */
    long timeMillis();

    /** Why it ran: {@code period}, {@code change}, {@code traffic} or {@code command}. */
    String trigger();

    /** How the solve ended, as in a solution file: {@code optimal}, {@code budget} and so on. */
    String status();

    double utility();

    double nonReliability();

    double gap();

    int iterations();

    double solveMillis();

    /** From observing to handing over the limits. */
    double cycleMillis();

    /** Flows that were given a limit. */
    int flows();

    /** Limits set, changed or lifted; in the history, also by the cycles that were left out just before it. */
    int metersChanged();

    /** False if the limits were only computed: Weir was paused or in a dry run. */
    boolean applied();

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableCycle.Builder {
    }
}
