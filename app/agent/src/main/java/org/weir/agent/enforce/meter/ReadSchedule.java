package org.weir.agent.enforce.meter;

/** When to ask one switch for its meters' rates, and whether it answers. Readings are numbered from 1. */
public final class ReadSchedule {

    private static final long NEVER = Long.MAX_VALUE;
    /** ONOS sends a new meter a few milliseconds after it has stored it. */
    private static final long FIRST_DELAY_MILLIS = 25;
    private static final long LONGEST_DELAY_MILLIS = 2_000;
    private static final long SPACING_MILLIS = 150;
    /** How soon a meter that someone has altered is noticed. */
    private static final long ROUTINE_MILLIS = 5_000;
    private static final long OVERDUE_MILLIS = 3_000;
    private static final long GIVE_UP_MILLIS = 10_000;

    private long asked;
    private long askedAt = -SPACING_MILLIS;
    private long dueAt = NEVER;
    private long delay = FIRST_DELAY_MILLIS;
    /** From when the open question is overdue. */
    private long silentAt = NEVER;
    private boolean refuses;

    /** Tells whether an answer is overdue. */
    public boolean silent(long now) {
        return now >= silentAt;
    }

    public boolean answers(long now) {
        return !refuses && !silent(now);
    }

    public long askAt() {
        return silentAt == NEVER ? Math.max(dueAt, askedAt + SPACING_MILLIS) : askedAt + GIVE_UP_MILLIS;
    }

    /** Returns the next time at which the switch is to be asked, or counts as silent. */
    public long nextEventAt(long now) {
        return Math.min(askAt(), silent(now) ? NEVER : silentAt);
    }

    public void soon(long now) {
        delay = FIRST_DELAY_MILLIS;
        again(now);
    }

    /** Notes a question, and returns its number. */
    public long ask(long now) {
        askedAt = now;
        dueAt = NEVER;
        silentAt = Math.min(silentAt, now + OVERDUE_MILLIS);
        delay = Math.min(LONGEST_DELAY_MILLIS, 2 * delay);
        return ++asked;
    }

    /** Asks once more for what the last reading lacked, each time after a longer wait. */
    void again(long now) {
        dueAt = Math.min(dueAt, now + delay);
    }

    long asked() {
        return asked;
    }

    /** A switch that refuses is not asked again by routine, as ONOS logs each refusal. */
    void answered(boolean refused, boolean hasMeters) {
        silentAt = NEVER;
        refuses = refused;
        if (hasMeters && !refused) {
            dueAt = Math.min(dueAt, askedAt + ROUTINE_MILLIS);
        }
    }
}
