package org.weir.agent.enforce;

import java.util.Map;
import java.util.function.BiConsumer;
import org.onosproject.net.DeviceId;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides when to ask one switch for its meters. It asks sparingly, as ONOS logs a warning for each answer. */
final class MeterReader {

    private static final long NEVER = Long.MAX_VALUE;
    /** ONOS sends a new meter a few milliseconds after it has stored it. */
    private static final long FIRST_DELAY_MILLIS = 25;
    private static final long LONGEST_DELAY_MILLIS = 2_000;
    private static final long SPACING_MILLIS = 150;
    private static final long OVERDUE_MILLIS = 3_000;
    private static final long GIVE_UP_MILLIS = 10_000;
    private static final Logger LOG = LoggerFactory.getLogger(MeterReader.class);

    private final Context context;
    private final DeviceId device;
    private final SwitchNews news;
    private final BiConsumer<Long, Map<Long, MeterSetting>> onReading;
    private long asked;
    private long askedAt = -SPACING_MILLIS;
    private long dueAt = NEVER;
    private long delay = FIRST_DELAY_MILLIS;
    private boolean waiting;
    private boolean silent;
    private boolean refuses;

    /** Readings are passed on with their number, which counts from 1. */
    MeterReader(Context context, DeviceId device, SwitchNews news,
            BiConsumer<Long, Map<Long, MeterSetting>> onReading) {
        this.context = context;
        this.device = device;
        this.news = news;
        this.onReading = onReading;
    }

    /** Tells whether readings can be expected. */
    boolean available() {
        return context.channel != null && !refuses;
    }

    /** Tells whether an answer is overdue. */
    boolean silent() {
        return silent;
    }

    /** Returns the number of the last reading that was asked for. */
    long asked() {
        return asked;
    }

    void soon() {
        delay = FIRST_DELAY_MILLIS;
        dueAt = Math.min(dueAt, context.now() + delay);
    }

    /** Asks once more for what the last reading lacked, each time after a longer wait. */
    void again() {
        dueAt = Math.min(dueAt, context.now() + delay);
    }

    /** Asks if it is time, and returns when to be called again. Not while a meter is being written. */
    long poll() {
        SwitchChannel channel = context.channel;
        long now = context.now();
        if (waiting && !silent && now >= askedAt + OVERDUE_MILLIS) {
            silent = true;
            news.changed();
        }
        if (channel == null) {
            return NEVER;
        }
        long askAt = waiting ? askedAt + GIVE_UP_MILLIS : Math.max(dueAt, askedAt + SPACING_MILLIS);
        if (now < askAt) {
            return askAt;
        }
        ask(channel, now);
        return now + OVERDUE_MILLIS;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback takes both outcomes.
    private void ask(SwitchChannel channel, long now) {
        long number = ++asked;
        askedAt = now;
        dueAt = NEVER;
        delay = Math.min(LONGEST_DELAY_MILLIS, 2 * delay);
        waiting = true;
        channel.readMeters(device).whenComplete((meters, error) -> context.postMeterNews(() -> {
            if (number != asked) {
                return;
            }
            waiting = false;
            silent = false;
            refuses = error != null;
            if (refuses) {
                LOG.debug("Could not read the meters of {}", device, error);
            } else {
                onReading.accept(number, meters);
            }
            news.changed();
        }));
    }
}
