package org.weir.agent.enforce.meter;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.meter.Meter;
import org.onosproject.net.meter.MeterState;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weir.agent.enforce.meter.HeldMeter.Agreement;
import org.weir.agent.enforce.meter.HeldMeter.Presence;
import org.weir.agent.enforce.meter.MeterWrite.Action;

/** The meters of one switch, as ONOS's store and the switch itself tell of them. It decides no write. */
public final class MeterTable {

    /** A longer answer to a poll comes in parts, and ONOS takes each part for the whole list. */
    private static final int REPLY_BYTES = 65_535 - 16;
    private static final int METER_BYTES = 40;
    private static final int BAND_BYTES = 16;
    /** The most meters of one band that fit one answer. */
    public static final int CEILING = REPLY_BYTES / (METER_BYTES + BAND_BYTES);
    /** A new master may learn of a meter before it learns of the rule that uses it. */
    private static final long ADOPTION_MILLIS = 3_000;
    /** Weir stores a meter no more often than ONOS's own poll does. */
    private static final long STORE_SPACING_MILLIS = 10_000;
    private static final Logger LOG = LoggerFactory.getLogger(MeterTable.class);

    private final DeviceId device;
    private final ApplicationId app;
    private final long maxMeters;
    private final long adoptUntil;
    private final Consumer<String> touched;
    private final ReadSchedule readings = new ReadSchedule();
    private final Map<Long, HeldMeter> held = new HashMap<>();
    private final Map<String, Long> inUse = new HashMap<>();
    private final Map<String, Long> replacements = new HashMap<>();
    private final Set<Long> spares = new LinkedHashSet<>();
    /** Weir's meters whose removal ONOS has yet to announce. Their ids may be in use again. */
    private final Set<Long> leaving = new HashSet<>();
    /** How many bands each meter of another application has. */
    private final Map<Long, Integer> foreignBands = new HashMap<>();
    private boolean changeable;
    private boolean readable;
    private boolean loaded;
    private boolean wantsCensus = true;

    /** Passes on the id of each flow for whose meter there is news. */
    public MeterTable(DeviceId device, ApplicationId app, long maxMeters, Consumer<String> touched, long now) {
        this.device = device;
        this.app = app;
        this.maxMeters = maxMeters;
        this.touched = touched;
        this.adoptUntil = now + ADOPTION_MILLIS;
    }

    public ReadSchedule readings() {
        return readings;
    }

    /** Tells whether the store has been read. Until then no meter may be written. */
    public boolean loaded() {
        return loaded;
    }

    public boolean wantsCensus() {
        return wantsCensus;
    }

    public @Nullable HeldMeter meterOf(String flowId) {
        return held.get(inUse.get(flowId));
    }

    public @Nullable HeldMeter replacementOf(String flowId) {
        return held.get(replacements.get(flowId));
    }

    public @Nullable String flowOf(long id) {
        HeldMeter meter = held.get(id);
        return meter == null ? null : meter.flowId();
    }

    /** Returns how many meters Weir may hold. */
    public int room() {
        int bytes = foreignBands.values().stream().mapToInt(bands -> METER_BYTES + bands * BAND_BYTES).sum();
        int fit = (REPLY_BYTES - bytes) / (METER_BYTES + BAND_BYTES);
        return (int) Math.max(0, Math.min(fit, maxMeters - foreignBands.size()));
    }

    public MeterConditions conditions(boolean rulesAtRest) {
        MeterConditions.Builder conditions = new MeterConditions.Builder().device(device).maxMeters(maxMeters)
                .room(room()).vacancies(room() - held.size() - leaving.size()).rulesAtRest(rulesAtRest)
                .draining(!leaving.isEmpty() || !replacements.isEmpty()).changeable(changeable).readable(readable);
        spares.stream().map(held::get).forEach(conditions::addSpares);
        return conditions.build();
    }

    /** Sets whether meters can be changed in place and read back, and tells whether that is news. */
    public boolean setAccess(boolean canChange, boolean canRead) {
        if (changeable == canChange && readable == canRead) {
            return false;
        }
        changeable = canChange;
        readable = canRead;
        List.copyOf(held.values()).forEach(this::put);
        return true;
    }

    /** Gives a flow the meter that its rule names, unless that has ever been another's. */
    public void adopt(long id, String flowId, long now) {
        HeldMeter meter = loaded || held.containsKey(id) ? held.get(id) : inherited(id, MeterSetting.OTHER, now);
        if (meter != null && meter.spareUntil() > 0 && id <= maxMeters && inUse.putIfAbsent(flowId, id) == null) {
            spares.remove(id);
            put(meter.withFlowId(flowId).withSpareUntil(0));
            readings.soon(now);
        }
    }

    /** Makes spares of a flow's meters. */
    public void release(String flowId) {
        spare(inUse.remove(flowId));
        spare(replacements.remove(flowId));
    }

    /** Notes a write as it goes out. */
    public void sent(MeterWrite write, long now) {
        long id = write.meterId();
        HeldMeter meter = held.get(id);
        if (meter == null || write.action() == Action.STORE) {
            return;
        }
        if (write.action() == Action.CHANGE || write.action() == Action.RESTORE) {
            HeldMeter next = meter.changed(write.setting(), readings.asked(), now);
            put(meter.present() ? next : next.withPresence(Presence.RESTORED).withAgreement(Agreement.UNCHECKED));
            if (!meter.present() || next.agreement() != meter.agreement()) {
                readings.soon(now);
            }
        } else if (spares.remove(id)) {
            held.remove(id);
            leaving.add(id);
        } else {
            release(write.flowId());
        }
    }

    /** Takes the id that ONOS gave to a new meter. */
    public void created(MeterWrite write, long id, long now) {
        lose(id);
        foreignBands.remove(id);
        boolean replacing = inUse.putIfAbsent(write.flowId(), id) != null;
        if (replacing) {
            spare(replacements.put(write.flowId(), id));
        }
        // Replacing a meter because the switch rounded it would never end.
        put(HeldMeter.awaited(id, write.setting(), replacing || !changeable ? Agreement.REWRITTEN : Agreement.UNCHECKED,
                now).withFlowId(write.flowId()).withLastStaleReading(readings.asked()));
        readings.soon(now);
    }

    /** Takes what the store holds after a write to it; null if it would not take the write. */
    public void stored(long id, @Nullable MeterSetting setting, long now) {
        update(id, meter -> meter.withStored(setting).withStorableAt(now + STORE_SPACING_MILLIS));
    }

    /** Notes that the store is not as this table has it. */
    public void doubtStore() {
        wantsCensus = true;
    }

    /** Takes all that the store holds for the switch. */
    public void census(List<Meter> stored, long now) {
        Set<Long> vanished = new HashSet<>(held.keySet());
        foreignBands.clear();
        leaving.clear();
        for (Meter meter : stored) {
            long id = MeterCalls.idOf(meter);
            if (!app.equals(meter.appId())) {
                foreignBands.put(id, meter.bands().size());
            } else if (meter.state() == MeterState.PENDING_REMOVE) {
                leaving.add(id);
            } else {
                vanished.remove(id);
                found(id, MeterSetting.of(meter), meter.state() == MeterState.ADDED, now);
            }
        }
        vanished.forEach(this::lose);
        if (!held.isEmpty()) {
            readings.soon(now);
        }
        loaded = true;
        wantsCensus = false;
    }

    /** Takes ONOS's word that its poll has found a new meter. */
    public void added(Meter stored) {
        long id = MeterCalls.idOf(stored);
        if (app.equals(stored.appId()) != held.containsKey(id)) {
            wantsCensus = true;
        } else if (held.containsKey(id)) {
            update(id, meter -> meter.seenByOnos(MeterSetting.of(stored)));
        } else {
            foreignBands.put(id, stored.bands().size());
        }
    }

    /** Takes ONOS's word that a meter has left its store. A change to that id could now hit another's meter. */
    public void removed(Meter stored) {
        long id = MeterCalls.idOf(stored);
        if (!app.equals(stored.appId())) {
            foreignBands.remove(id);
        } else if (!leaving.remove(id) && held.containsKey(id)) {
            lose(id);
            wantsCensus = true;
        }
    }

    /** Notes that the switch had a meter with this id already, and has kept that one's rate. */
    public void existed(long id) {
        update(id, meter -> meter.agreement() == Agreement.REWRITTEN && !meter.present()
                ? meter.withAgreement(Agreement.UNCHECKED) : meter);
    }

    public void changeRefused(long id, String reason) {
        update(id, meter -> meter.withUnchangeable(reason).withAgreement(Agreement.DIFFERS).withRounded(null));
    }

    /** Tells whether a meter that passed nothing between two times had long enough to earn a packet's tokens. */
    public boolean shouldHavePassed(long id, long from, long to) {
        HeldMeter meter = held.get(id);
        return meter != null && to - Math.max(from, meter.writtenAt()) >= meter.written().refillMillis();
    }

    /** Takes the answer to a question for the switch's meters; null if it was refused. */
    public void read(long number, @Nullable Map<Long, MeterSetting> onSwitch, long now) {
        if (number != readings.asked()) {
            return;
        }
        readings.answered(onSwitch == null, !inUse.isEmpty());
        if (onSwitch == null) {
            return;
        }
        // A replacement that arrives makes a spare of another meter, so each is looked up when its turn comes.
        for (Long id : new ArrayList<>(held.keySet())) {
            HeldMeter old = held.get(id);
            if (old != null && old.flowId() != null) {
                read(old, number > old.lastStaleReading() ? old.read(onSwitch.get(id), now) : old, now);
            }
        }
    }

    private void read(HeldMeter old, HeldMeter next, long now) {
        if (!next.present() || next.agreement() == Agreement.REWRITTEN) {
            readings.again(now);
        }
        if (old.present() && !next.present()) {
            LOG.warn("Switch {} has lost meter {}; restoring it", device, old.id());
        } else if (old.agreement() != Agreement.DIFFERS && next.agreement() == Agreement.DIFFERS) {
            LOG.info("Switch {} does not hold meter {} at {}; rewriting it", device, old.id(), old.written());
        }
        if (!next.equals(old)) {
            put(next);
        }
    }

    private void found(long id, MeterSetting setting, boolean added, long now) {
        if (!held.containsKey(id)) {
            spares.add(id);
            put(inherited(id, setting, now));
        }
        update(id, meter -> meter.written().equals(MeterSetting.OTHER) ? meter.withWritten(setting) : meter);
        update(id, meter -> added ? meter.seenByOnos(setting) : meter);
    }

    private HeldMeter inherited(long id, MeterSetting setting, long now) {
        return HeldMeter.awaited(id, setting, Agreement.INHERITED, now).withSpareUntil(adoptUntil);
    }

    /** Forgets a meter that is no longer Weir's in the store. Its flow gets a new one. */
    private void lose(long id) {
        String flowId = flowOf(id);
        if (flowId != null) {
            LOG.warn("Meter {} has left ONOS's store for {}; its flow gets another", id, device);
            release(flowId);
        }
        held.remove(id);
        spares.remove(id);
    }

    private void spare(@Nullable Long id) {
        HeldMeter meter = held.get(id);
        if (meter != null && meter.flowId() != null) {
            touched.accept(meter.flowId());
            held.put(meter.id(), meter.withFlowId(null));
            spares.add(meter.id());
        }
    }

    private void update(long id, UnaryOperator<HeldMeter> change) {
        HeldMeter old = held.get(id);
        HeldMeter next = old == null ? null : change.apply(old);
        if (next != null && !next.equals(old)) {
            put(next);
        }
    }

    private void put(HeldMeter meter) {
        // ONOS compares ids alone, so a rate that cannot be read back is written once to be sure of it.
        boolean unsure = meter.agreement() == Agreement.INHERITED || meter.agreement() == Agreement.UNCHECKED;
        held.put(meter.id(), unsure && meter.present() && changeable && !readable
                ? meter.withAgreement(Agreement.DIFFERS) : meter);
        String flowId = meter.flowId();
        if (flowId != null) {
            touched.accept(flowId);
            if (meter.present() && replacements.remove(flowId, meter.id())) {
                spare(inUse.put(flowId, meter.id()));
            }
        }
    }
}
