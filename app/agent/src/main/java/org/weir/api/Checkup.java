package org.weir.api;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.util.List;
import org.immutables.value.Value;

/** What stands between the network's traffic and its limits. */
@Value.Immutable
@JsonSerialize(as = ImmutableCheckup.class)
@JsonDeserialize(builder = Checkup.Builder.class)
public interface Checkup {

    int flows();

    /** Flows whose meter and rule are on their switch. */
    int metered();

    /** Problems first, then warnings; empty when all is well. */
    List<Finding> findings();

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableCheckup.Builder {
    }
}
