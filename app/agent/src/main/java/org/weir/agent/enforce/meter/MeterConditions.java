package org.weir.agent.enforce.meter;

import java.util.List;
import org.immutables.value.Value;
import org.onosproject.net.DeviceId;

/** What holds for all the meters of one switch. */
@Value.Immutable
public interface MeterConditions {

    DeviceId device();

    /** The highest id that the switch takes. */
    long maxMeters();

    /** How many meters Weir may hold. */
    int room();

    /** How many more may be created now. */
    int vacancies();

    /** Whether a meter is being removed or replaced, which will make a vacancy. */
    boolean draining();

    /** Weir's meters that no flow has. */
    List<HeldMeter> spares();

    /** Whether no rule is on its way to the switch or off it. Deleting a meter deletes the rules that name it. */
    boolean rulesAtRest();

    /** Whether ONOS offers a way to change a meter in place. */
    boolean changeable();

    /** Whether the switch can be expected to tell its meters' rates. */
    boolean readable();

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableMeterConditions.Builder {
    }
}
