package org.weir.agent.enforce.meter;

import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** One of Weir's meters, and what is known of it on the switch and in ONOS's store. Times are in milliseconds. */
@Value.Immutable
public interface HeldMeter extends WithHeldMeter {

    long id();

    /** Null for a spare meter, which is deleted. */
    @Nullable String flowId();

    /** Until when a spare meter may still be claimed by the flow whose rule names it. */
    @Value.Default
    default long spareUntil() {
        return 0;
    }

    Presence presence();

    /** Since when it has been in that state, unless it is present. */
    long absentSince();

    /** What was last sent, or found. */
    MeterSetting written();

    long writtenAt();

    Agreement agreement();

    /** What the switch made of the written setting, if it rounds. */
    @Nullable MeterSetting rounded();

    /** Readings up to this number were asked for before the last write. */
    @Value.Default
    default long lastStaleReading() {
        return 0;
    }

    /** Why the switch would not change it in place. */
    @Nullable String unchangeable();

    /** What ONOS shows, and gives to a switch that has lost the meter; null while that cannot be changed. */
    @Nullable MeterSetting stored();

    /** From when the stored setting may be changed again. */
    @Value.Default
    default long storableAt() {
        return 0;
    }

    static HeldMeter awaited(long id, MeterSetting written, Agreement agreement, long now) {
        return ImmutableHeldMeter.builder().id(id).presence(Presence.AWAITED).absentSince(now).written(written)
                .writtenAt(now).agreement(agreement).build();
    }

    default boolean present() {
        return presence() == Presence.PRESENT;
    }

    default boolean lost() {
        return presence() == Presence.MISSING || presence() == Presence.RESTORED;
    }

    /** Tells whether a rule that names it would be accepted, and held to the right rate. */
    default boolean usable() {
        return present() && agreement() != Agreement.DIFFERS;
    }

    default HeldMeter changed(MeterSetting setting, long lastReading, long now) {
        return withWritten(setting).withWrittenAt(now).withRounded(null).withLastStaleReading(lastReading)
                .withAgreement(agreement() == Agreement.AGREES ? Agreement.AGREES : Agreement.REWRITTEN);
    }

    /** Takes ONOS's word that its poll has found the meter; only then may the stored setting be changed. */
    default HeldMeter seenByOnos(MeterSetting inStore) {
        return withStored(inStore).withPresence(presence() == Presence.AWAITED ? Presence.PRESENT : presence());
    }

    /** Takes what the switch says that it holds under this id. */
    default HeldMeter read(@Nullable MeterSetting actual, long now) {
        if (actual == null) {
            return present() ? withPresence(Presence.MISSING).withAbsentSince(now) : this;
        }
        HeldMeter agreed = withPresence(Presence.PRESENT).withAgreement(Agreement.AGREES);
        if (actual.equals(written()) || actual.equals(rounded())) {
            return agreed;
        }
        if (agreement() == Agreement.INHERITED && !actual.equals(MeterSetting.OTHER)) {
            return agreed.withWritten(actual);
        }
        return agreement() == Agreement.REWRITTEN ? agreed.withRounded(actual)
                : agreed.withAgreement(Agreement.DIFFERS);
    }

    /** Whether the switch has the meter. */
    enum Presence {
        /** Not seen there yet. */
        AWAITED,
        PRESENT,
        /** It was there, and is not. */
        MISSING,
        /** It was missing, and has been sent again. */
        RESTORED
    }

    /** Whether the switch holds the written setting. */
    enum Agreement {
        /** The setting is the store's, which lags: what the switch holds is the last that anyone wrote. */
        INHERITED,
        /** It was added, but the switch may have kept an older meter's rate under the same id. */
        UNCHECKED,
        AGREES,
        DIFFERS,
        /** It was written once more, so the next reading is the switch's rounding and is accepted. */
        REWRITTEN
    }
}
