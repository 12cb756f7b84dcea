package org.weir.agent.enforce;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.DeviceId;
import org.onosproject.net.meter.Meter;
import org.onosproject.net.meter.MeterState;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weir.agent.enforce.HeldMeter.Presence;
import org.weir.agent.enforce.SwitchChannel.Refusal;

/** The meters of one switch, as ONOS's store and the switch itself tell of them. */
final class MeterTable {

    /** With more, the switch's answer to a poll comes in parts, and ONOS takes each part for the whole list. */
    static final int CEILING = 1_169;
    /** A new master may learn of a meter before it learns of the rule that uses it. */
    private static final long ADOPTION_MILLIS = 3_000;
    private static final Logger LOG = LoggerFactory.getLogger(MeterTable.class);

    private final Context context;
    private final DeviceId device;
    private final SwitchNews news;
    private final MeterReader reader;
    private final long maxMeters;
    private final long adoptUntil;
    private final Map<Long, HeldMeter> held = new HashMap<>();
    private final Set<Long> foreign = new HashSet<>();
    /** Weir's meters that ONOS is still removing. */
    private final Set<Long> leaving = new HashSet<>();
    private boolean loaded;
    private boolean wantsCensus = true;

    MeterTable(Context context, DeviceId device, long maxMeters, SwitchNews news) {
        this.context = context;
        this.device = device;
        this.news = news;
        this.maxMeters = maxMeters;
        this.reader = new MeterReader(context, device, news, this::read);
        this.adoptUntil = context.now() + ADOPTION_MILLIS;
    }

    MeterReader reader() {
        return reader;
    }

    Collection<HeldMeter> held() {
        return held.values();
    }

    /** Tells whether the store has been read. Until then no meter may be written. */
    boolean loaded() {
        return loaded;
    }

    boolean wantsCensus() {
        return wantsCensus;
    }

    /** Returns how many meters Weir may hold. */
    int room() {
        return (int) Math.max(0, Math.min(CEILING, maxMeters) - foreign.size());
    }

    /** Returns how many more may be created now. */
    int vacancies() {
        return room() - held.size() - leaving.size();
    }

    /** Tells whether there is no vacancy, and no meter on its way out that would make one. */
    boolean jammed() {
        return vacancies() <= 0 && leaving.isEmpty() && held.values().stream()
                .map(HeldMeter::owner).allMatch(owner -> owner != null && owner.replacement == null);
    }

    /** Returns how many there are, of all applications. */
    int size() {
        return held.size() + leaving.size() + foreign.size();
    }

    /** Returns the meter that a rule of Weir's names, if the flow can have it. */
    @Nullable HeldMeter adopt(long id, FlowState flow) {
        if (id == Rules.NO_METER || id > maxMeters) {
            return null;
        }
        HeldMeter meter = loaded ? held.get(id) : held.computeIfAbsent(id, this::newMeter);
        return meter != null && meter.claim(flow) ? meter : null;
    }

    HeldMeter created(long id, MeterSetting setting) {
        lose(id);
        leaving.remove(id);
        foreign.remove(id);
        HeldMeter meter = newMeter(id);
        held.put(id, meter);
        written(meter, setting);
        reader.soon();
        return meter;
    }

    void written(HeldMeter meter, MeterSetting setting) {
        meter.written = setting;
        meter.rounded = null;
        meter.acceptReading = meter.rewrite;
        meter.lastStaleReading = reader.asked();
        if (meter.rewrite) {
            meter.rewrite = false;
            reader.soon();
        }
    }

    void removed(HeldMeter meter, boolean stillStored) {
        held.remove(meter.id, meter);
        if (stillStored) {
            leaving.add(meter.id);
        }
    }

    /** Forgets a meter that is no longer Weir's in the store. Its flow gets a new one. */
    void lose(long id) {
        HeldMeter meter = held.remove(id);
        FlowState owner = meter == null ? null : meter.owner();
        if (owner != null) {
            LOG.warn("Meter {} has left ONOS's store for {}; its flow gets another", id, device);
            owner.release();
        }
    }

    /** Takes all that the store holds for the switch. */
    void census(List<Meter> stored) {
        Set<Long> vanished = new HashSet<>(held.keySet());
        foreign.clear();
        leaving.clear();
        for (Meter meter : stored) {
            long id = MeterCalls.idOf(meter);
            if (!context.app.equals(meter.appId())) {
                foreign.add(id);
            } else if (meter.state() == MeterState.PENDING_REMOVE) {
                leaving.add(id);
            } else {
                vanished.remove(id);
                found(held.computeIfAbsent(id, this::newMeter), meter);
            }
        }
        vanished.forEach(this::lose);
        if (!held.isEmpty()) {
            reader.soon();
        }
        loaded = true;
        wantsCensus = false;
        news.changed();
    }

    /** Takes ONOS's word that its poll has found a new meter. */
    void added(Meter stored) {
        long id = MeterCalls.idOf(stored);
        HeldMeter meter = held.get(id);
        if (context.app.equals(stored.appId()) != (meter != null)) {
            wantsCensus = true;
        } else if (meter != null) {
            seenByOnos(meter);
        } else {
            foreign.add(id);
        }
        news.changed();
    }

    /** Takes ONOS's word that a meter has left its store. The id may have been given out again since. */
    void dropped(long id) {
        wantsCensus |= held.containsKey(id);
        if (foreign.remove(id) || leaving.remove(id)) {
            news.changed();
        }
    }

    void refused(long id, Refusal refusal, String cause) {
        HeldMeter meter = held.get(id);
        FlowState owner = meter == null ? null : meter.owner();
        if (meter == null || owner == null) {
            return;
        }
        if (refusal == Refusal.EXISTS) {
            meter.acceptReading = false;
        } else if (refusal == Refusal.CHANGE) {
            meter.unchangeable = "the switch refused to change its meter: " + cause;
            meter.rewrite = true;
            news.failed();
        } else {
            news.refused(owner, "the switch refused its meter: " + cause);
        }
    }

    private HeldMeter newMeter(long id) {
        HeldMeter meter = new HeldMeter(id, context.now());
        meter.spareUntil = id > maxMeters ? Long.MIN_VALUE : adoptUntil;
        return meter;
    }

    private void found(HeldMeter meter, Meter stored) {
        MeterSetting setting = MeterSetting.of(stored);
        if (meter.written == null) {
            meter.written = setting;
        }
        meter.storeBehind = !setting.equals(meter.written);
        if (stored.state() == MeterState.ADDED) {
            seenByOnos(meter);
        }
    }

    private void seenByOnos(HeldMeter meter) {
        meter.added = true;
        if (meter.presence() == Presence.AWAITED) {
            meter.setPresence(Presence.PRESENT, context.now());
        }
        if (!meter.checked && !reader.available() && context.provider != null) {
            // ONOS compares ids alone, so the switch may have kept an older meter's rate under this one.
            meter.rewrite = true;
            meter.checked = true;
        }
    }

    private void read(long number, Map<Long, MeterSetting> onSwitch) {
        for (HeldMeter meter : held.values()) {
            if (meter.owner() == null) {
                continue;
            }
            MeterSetting actual = onSwitch.get(meter.id);
            if (number > meter.lastStaleReading && actual != null) {
                compare(meter, actual);
            } else if (number > meter.lastStaleReading && meter.present()) {
                LOG.warn("Switch {} has lost meter {}; restoring it", device, meter.id);
                meter.setPresence(Presence.MISSING, context.now());
                meter.ruleLost = true;
            }
            if (!meter.present() || meter.acceptReading) {
                reader.again();
            }
        }
    }

    private void compare(HeldMeter meter, MeterSetting actual) {
        meter.setPresence(Presence.PRESENT, context.now());
        meter.checked = true;
        if (actual.equals(meter.written) || actual.equals(meter.rounded)) {
            meter.rewrite = false;
        } else if (meter.acceptReading && !meter.rewrite) {
            meter.rounded = actual;
        } else {
            LOG.info("Switch {} holds meter {} at {}, not {}; rewriting it", device, meter.id, actual, meter.written);
            meter.rewrite = true;
        }
        meter.acceptReading = false;
    }
}
