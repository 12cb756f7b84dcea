package org.weir.agent.enforce.meter;

import org.immutables.value.Value;
import org.onosproject.net.DeviceId;

/** One paced step toward the meters that a switch should have. */
@Value.Immutable
public interface MeterWrite {

    DeviceId device();

    Action action();

    Urgency urgency();

    /** Empty for a spare meter. */
    String flowId();

    /** Its flow's; a lower one goes first. */
    int rank();

    /** 0 for a meter that is yet to be created. */
    long meterId();

    MeterSetting setting();

    /** The time before which it must not be made. */
    @Value.Default
    default long notBefore() {
        return 0;
    }

    /** What it takes from the slow pace, if it makes ONOS poll the switch or leads to a write that does. */
    @Value.Default
    default double strain() {
        return 0;
    }

    /** Tells whether it calls ONOS's meter store, which may block for seconds. */
    default boolean needsStore() {
        return action() == Action.CREATE || urgency() == Urgency.TIDY;
    }

    /** What is done. */
    enum Action {
        /** Gives the flow its first meter, or one that will replace its present one. */
        CREATE,
        /** Sets the rate on the switch alone. */
        CHANGE,
        /** Sends a meter that the switch has lost, sooner than ONOS's next poll would. */
        RESTORE,
        /** Takes the flow's meters from it. Its rule then goes, and the meters after that. */
        LIFT,
        /** Lifts the limit of a flow whose meter the switch does not confirm, and has it back off. */
        GIVE_UP,
        /** Sets the rate in ONOS's store alone. */
        STORE,
        /** Removes a meter from the switch and the store, at the same cost on any switch. */
        DELETE,
        /** Removes from the store a meter whose id the switch no longer takes. */
        PURGE,
        /** Removes a meter through ONOS's service, which then polls the switch and rewrites each stored meter. */
        WITHDRAW
    }

    /** In the order in which writes go out, so that the limits on an arc never add up to more on the way. */
    enum Urgency {
        DECREASE,
        FIRST_LIMIT,
        /** A higher limit, or none any more. */
        INCREASE,
        /** Changes no flow's rate. */
        TIDY
    }

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableMeterWrite.Builder {
    }
}
