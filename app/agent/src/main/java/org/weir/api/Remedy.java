package org.weir.api;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import org.immutables.value.Value;

/** A command that an operator can run to mend a {@link Finding}. */
@Value.Immutable
@JsonSerialize(as = ImmutableRemedy.class)
@JsonDeserialize(builder = Remedy.Builder.class)
public interface Remedy {

    Where where();

    /** One line, quoted for its place. A word in capitals, such as {@code MBPS}, is for the operator to fill in. */
    String text();

    /** Where a command is typed. */
    enum Where {
        /** ONOS's console. */
        @JsonProperty("console") CONSOLE,
        /** A shell: on an ONOS node for {@code curl}, and on the switch's machine for {@code ovs-vsctl}. */
        @JsonProperty("shell") SHELL
    }

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableRemedy.Builder {
    }
}
