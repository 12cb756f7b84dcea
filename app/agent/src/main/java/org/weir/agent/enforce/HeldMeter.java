package org.weir.agent.enforce;

import org.jspecify.annotations.Nullable;

/** One of Weir's meters, and what is known of it in ONOS's store and on the switch. */
final class HeldMeter {

    final long id;
    /** What was last sent, or found in the store; null until the store has been read. */
    @Nullable MeterSetting written;
    /** What the switch made of that, if it rounds. */
    @Nullable MeterSetting rounded;
    /** Whether the next reading is the switch's answer to a write, and so is to be accepted as it is. */
    boolean acceptReading;
    /** Whether the switch holds something else than was written, or may. */
    boolean rewrite;
    /** Whether its rate on the switch has been read, or failing that written a second time. */
    boolean checked;
    /** Whether the switch took the rule away along with the meter. */
    boolean ruleLost;
    /** Why the switch would not change it in place. */
    @Nullable String unchangeable;

    /** Whether ONOS has seen it on the switch; only then may its stored rate be changed. */
    boolean added;
    /** Whether the store has an older rate than the switch, which ONOS would bring back after a restart. */
    boolean storeBehind;
    /** Readings up to this number were asked for before the last write. */
    long lastStaleReading;
    /** When it may be removed if no flow holds it. */
    long spareUntil;

    private Presence presence = Presence.AWAITED;
    private long absentSince;
    private @Nullable FlowState owner;
    private boolean released;

    HeldMeter(long id, long now) {
        this.id = id;
        this.absentSince = now;
    }

    @Nullable FlowState owner() {
        return owner;
    }

    /** Gives the meter to a flow, unless it has ever belonged to another. */
    boolean claim(FlowState flow) {
        if (owner != null || released) {
            return false;
        }
        owner = flow;
        return true;
    }

    void release() {
        owner = null;
        released = true;
        spareUntil = Long.MIN_VALUE;
    }

    Presence presence() {
        return presence;
    }

    void setPresence(Presence next, long now) {
        if (presence == Presence.PRESENT) {
            absentSince = now;
        }
        presence = next;
    }

    long absentSince() {
        return absentSince;
    }

    boolean present() {
        return presence == Presence.PRESENT;
    }

    /** Tells whether a rule that names it would be accepted, and held to the right rate. */
    boolean usable() {
        return present() && !rewrite;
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
}
