package org.weir.agent.enforce;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.DeviceId;
import org.weir.agent.enforce.HeldMeter.Presence;
import org.weir.agent.model.MeterState;
import org.weir.agent.model.MeterState.Phase;
import org.weir.agent.model.SwitchReport;

/** Says how far each flow of one switch has come, and what is wrong there. */
final class SwitchReporter {

    /** A switch that rounds a rate by less than this share is not worth a word. */
    private static final double NOTABLE_ROUNDING = 0.05;

    private final Context context;
    private final DeviceId device;
    private final @Nullable String fault;
    private final MeterTable meters;
    private final MeterWrites writes;
    private @Nullable SwitchReport report;
    private Map<Long, String> flowsByMeter = Map.of();
    private boolean affectsPlan;

    SwitchReporter(Context context, DeviceId device, @Nullable String fault, MeterTable meters, MeterWrites writes) {
        this.context = context;
        this.device = device;
        this.fault = fault;
        this.meters = meters;
        this.writes = writes;
    }

    /** Returns the report, which is the same instance until it changes. */
    @Nullable SwitchReport report() {
        return report;
    }

    Map<Long, String> flowsByMeter() {
        return flowsByMeter;
    }

    /** Tells, once, that a flow became blocked or free, or that the room changed. */
    boolean takeAffectsPlan() {
        boolean result = affectsPlan;
        affectsPlan = false;
        return result;
    }

    /** Returns why a flow must not be metered now, if so. */
    @Nullable String blocked(FlowState flow, long now) {
        if (fault != null) {
            return fault;
        }
        if (flow.conflict != null) {
            return flow.conflict;
        }
        return flow.backingOff(now) ? flow.refusal() : null;
    }

    void update(Collection<FlowState> flows, long failures) {
        long now = context.now();
        boolean changed = false;
        int listed = 0;
        int refused = 0;
        int lost = 0;
        flowsByMeter = new HashMap<>();
        for (FlowState flow : flows) {
            boolean wasBlocked = flow.reportedBlocked();
            changed |= describe(flow, now);
            affectsPlan |= wasBlocked != flow.reportedBlocked();
            listed += flow.reported() == null ? 0 : 1;
            refused += flow.backingOff(now) ? 1 : 0;
            lost += isLost(flow) ? 1 : 0;
        }
        List<String> warnings = warnings(refused, lost);
        SwitchReport old = report;
        boolean roomChanged = old == null || old.meterRoom() != meters.room();
        affectsPlan |= roomChanged;
        if (old == null || changed || roomChanged || old.meters().size() != listed || old.failures() != failures
                || !old.warnings().equals(warnings)) {
            SwitchReport.Builder next = new SwitchReport.Builder()
                    .meterRoom(meters.room()).fault(fault).failures(failures).warnings(warnings);
            for (FlowState flow : flows) {
                MeterState state = flow.reported();
                if (state != null) {
                    next.putMeters(flow.flow.id(), state);
                }
            }
            report = next.build();
        }
    }

    private boolean describe(FlowState flow, long now) {
        String blocked = blocked(flow, now);
        if (blocked != null) {
            return flow.report(Phase.BLOCKED, 0, blocked);
        }
        HeldMeter meter = flow.meter;
        MeterSetting setting = flow.wanted == null && meter != null ? meter.written : flow.wanted;
        if (setting == null) {
            return flow.report(null, 0, null);
        }
        Copy copy = flow.copy;
        boolean metered = false;
        if (meter != null && meter.usable() && !meter.ruleLost && copy != null && copy.live && copy.installed
                && copy.meterId == meter.id) {
            flowsByMeter.put(meter.id, flow.flow.id());
            metered = setting.equals(meter.written);
        }
        String remark = remark(flow);
        return flow.report(metered ? Phase.METERED : Phase.PENDING, setting.limit(),
                remark == null && !metered ? flow.refusal() : remark);
    }

    private @Nullable String remark(FlowState flow) {
        HeldMeter meter = flow.meter;
        if (flow.original == null) {
            return "its intent's rule is not installed";
        }
        if (meter == null) {
            return flow.rank >= meters.room() ? "the switch has no room for another meter" : null;
        }
        if (isLost(meter)) {
            return "the switch has lost its meter";
        }
        if (meter.unchangeable != null) {
            return meter.unchangeable;
        }
        if (flow.copy != null && flow.copy.fault != null) {
            return flow.copy.fault;
        }
        if (meter.rounded != null && meter.written != null
                && Math.abs(meter.rounded.rate() - meter.written.rate()) > NOTABLE_ROUNDING * meter.written.rate()) {
            return "the switch holds " + meter.rounded.rate() + " kbit/s when asked for " + meter.written.rate();
        }
        return null;
    }

    private static boolean isLost(FlowState flow) {
        return (flow.meter != null && isLost(flow.meter)) || (flow.copy != null && flow.copy.fault != null);
    }

    private static boolean isLost(HeldMeter meter) {
        return meter.presence() == Presence.MISSING || meter.presence() == Presence.RESTORED;
    }

    private List<String> warnings(int refused, int lost) {
        List<String> warnings = new ArrayList<>();
        if (meters.reader().silent()) {
            warnings.add("switch " + device + " does not answer when asked for its meters");
        }
        if (refused > 0) {
            warnings.add("switch " + device + " did not take the meter or the rule of " + flows(refused));
        }
        if (lost > 0) {
            warnings.add("switch " + device + " has lost the meter or the rule of " + flows(lost));
        }
        if (writes.trouble() != null) {
            warnings.add("ONOS could not write a meter of switch " + device + ": " + writes.trouble());
        }
        if (context.provider == null && !meters.held().isEmpty()) {
            warnings.add("ONOS offers no way to change a meter of switch " + device
                    + " in place, so its limits change slowly");
        }
        return warnings;
    }

    private static String flows(int count) {
        return count == 1 ? "1 flow" : count + " flows";
    }
}
