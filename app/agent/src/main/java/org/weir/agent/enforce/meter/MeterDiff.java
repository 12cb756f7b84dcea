package org.weir.agent.enforce.meter;

import com.google.common.math.LongMath;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.weir.agent.enforce.meter.HeldMeter.Agreement;
import org.weir.agent.enforce.meter.HeldMeter.Presence;
import org.weir.agent.enforce.meter.MeterWrite.Action;
import org.weir.agent.enforce.meter.MeterWrite.Urgency;

/** Lists the next write for each meter of a switch that is not as it should be. It is pure, and has no clock. */
public final class MeterDiff {

    /** How long a switch has to confirm a meter: three of ONOS's polls. */
    public static final long CONFIRM_MILLIS = 30_000;
    /** A rate is stored once it has stood for this long, so limits that follow traffic cost the store nothing. */
    static final long STEADY_MILLIS = 2_000;
    /** Stores fall due at whole seconds, so that one pass takes many. */
    private static final long STORE_STEP_MILLIS = 1_000;
    /** How many replaced meters may await removal before no more are replaced. */
    private static final int REPLACED_BACKLOG = 4;
    /** A withdrawal makes ONOS rewrite each meter of the switch; this many count as one more slow write. */
    private static final double METERS_PER_STRAIN = 100;

    private final MeterConditions conditions;
    private final List<MeterWrite> writes = new ArrayList<>();
    private int room;
    private int vacancies;
    private int replacements;
    private boolean jammed;

    private MeterDiff(MeterConditions conditions) {
        this.conditions = conditions;
        room = conditions.room();
        vacancies = conditions.vacancies();
        replacements = REPLACED_BACKLOG - conditions.spares().size();
        jammed = vacancies <= 0 && !conditions.draining() && conditions.spares().isEmpty();
    }

    /** Takes flows by rank. Those whose meters are right may be left out, unless more want one than there is room. */
    public static List<MeterWrite> writes(List<FlowMeters> flows, MeterConditions conditions) {
        MeterDiff diff = new MeterDiff(conditions);
        flows.forEach(diff::compare);
        if (conditions.rulesAtRest()) {
            conditions.spares().forEach(diff::remove);
        }
        return diff.writes;
    }

    private void compare(FlowMeters flow) {
        HeldMeter meter = flow.meter();
        MeterSetting wanted = flow.wanted();
        if (wanted == null || room-- <= 0) {
            if (meter != null) {
                add(write(flow, Action.LIFT, Urgency.INCREASE));
            }
        } else if (meter != null) {
            approach(flow, meter, wanted);
        } else if (flow.forwarding() && vacancies > 0) {
            vacancies--;
            add(write(flow, Action.CREATE, Urgency.FIRST_LIMIT));
        }
    }

    private void approach(FlowMeters flow, HeldMeter meter, MeterSetting wanted) {
        HeldMeter replacement = flow.replacement();
        HeldMeter newest = replacement == null ? meter : replacement;
        if (meter.presence() == Presence.MISSING && conditions.changeable()) {
            add(write(flow, Action.RESTORE, Urgency.DECREASE));
        } else if (!newest.present()) {
            add(write(flow, Action.GIVE_UP, Urgency.DECREASE).notBefore(newest.absentSince() + CONFIRM_MILLIS));
        } else if (flow.met()) {
            store(flow, meter);
        } else if (meter.agreement() != Agreement.INHERITED || !conditions.readable()) {
            // An inherited meter waits for its reading, as it may hold the wanted rate already.
            change(flow, meter, meter.usable() && wanted.rate() >= meter.written().rate()
                    ? Urgency.INCREASE : Urgency.DECREASE);
        }
    }

    /** In a replacement the old meter holds the flow until the new one is there, unless there is no room for both. */
    private void change(FlowMeters flow, HeldMeter meter, Urgency urgency) {
        if (conditions.changeable() && meter.unchangeable() == null) {
            add(write(flow, Action.CHANGE, urgency));
        } else if (vacancies > 0 && replacements > 0) {
            vacancies--;
            replacements--;
            add(write(flow, Action.CREATE, urgency).meterId(0).strain(1));
        } else if (jammed) {
            jammed = false;
            add(write(flow, Action.LIFT, urgency).strain(1));
        }
    }

    private void store(FlowMeters flow, HeldMeter meter) {
        if (meter.stored() != null && !meter.written().equals(meter.stored())) {
            long due = Math.max(meter.writtenAt() + STEADY_MILLIS, meter.storableAt());
            add(write(flow, Action.STORE, Urgency.TIDY)
                    .notBefore(LongMath.divide(due, STORE_STEP_MILLIS, RoundingMode.UP) * STORE_STEP_MILLIS));
        }
    }

    private void remove(HeldMeter spare) {
        MeterWrite.Builder write = new MeterWrite.Builder().device(conditions.device()).urgency(Urgency.TIDY)
                .flowId("").rank(-1).meterId(spare.id()).setting(spare.written());
        if (spare.id() > conditions.maxMeters()) {
            add(write.action(Action.PURGE));
        } else if (conditions.changeable()) {
            add(write.action(Action.DELETE).notBefore(spare.spareUntil()));
        } else {
            add(write.action(Action.WITHDRAW).notBefore(spare.spareUntil())
                    .strain(1 + (conditions.room() - conditions.vacancies()) / METERS_PER_STRAIN));
        }
    }

    private MeterWrite.Builder write(FlowMeters flow, Action action, Urgency urgency) {
        HeldMeter meter = flow.meter();
        MeterSetting wanted = flow.wanted();
        return new MeterWrite.Builder().device(conditions.device()).action(action).urgency(urgency)
                .flowId(flow.flowId()).rank(flow.rank()).meterId(meter == null ? 0 : meter.id())
                .setting(wanted == null ? MeterSetting.OTHER : wanted);
    }

    private void add(MeterWrite.Builder write) {
        writes.add(write.build());
    }
}
