package org.weir.agent.model;

import org.immutables.value.Value;
import org.onosproject.net.intent.IntentState;

/** An intent that ONOS knows and has no rules for: it has failed, is withdrawn, or is still on its way. */
@Value.Immutable
public interface UninstalledIntent {

    String app();

    String intentKey();

    IntentState state();

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableUninstalledIntent.Builder {
    }
}
