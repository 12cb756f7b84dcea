package org.weir.agent.enforce;

import com.google.common.collect.BiMap;
import com.google.common.collect.HashBiMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.DeviceId;
import org.weir.agent.enforce.BackOff.Failure;
import org.weir.agent.enforce.meter.FlowMeters;
import org.weir.agent.enforce.meter.HeldMeter;
import org.weir.agent.enforce.meter.MeterSetting;
import org.weir.agent.enforce.rule.HeldRule;
import org.weir.agent.enforce.rule.Placement;
import org.weir.agent.model.MeterState;
import org.weir.agent.model.MeterState.Phase;
import org.weir.agent.model.SwitchReport;

/** Says how far each flow of one switch has come, and what is wrong there. */
final class SwitchReporter {

    /** A switch that rounds a rate by less than this share is not worth a word. */
    private static final double NOTABLE_ROUNDING = 0.05;

    private final DeviceId device;
    private final @Nullable String fault;
    private final Map<String, MeterState> states = new HashMap<>();
    /** The meters that a flow's packets pass through. */
    private final BiMap<String, Long> carrying = HashBiMap.create();
    private final Set<String> lost = new HashSet<>();
    private @Nullable SwitchReport report;
    private @Nullable Map<Long, String> flowsByMeter;
    private boolean statesChanged;
    private boolean affectsPlan;

    SwitchReporter(DeviceId device, @Nullable String fault) {
        this.device = device;
        this.fault = fault;
    }

    /** Takes a flow that is blocked, or with no reason one that there is nothing to say of. */
    void unmetered(String flowId, @Nullable String reason) {
        set(flowId, reason == null ? null : new MeterState.Builder().phase(Phase.BLOCKED).reason(reason).build());
        setCarrying(flowId, null);
        lost.remove(flowId);
    }

    /** Takes a flow that nothing blocks. */
    void update(FlowMeters flow, Placement placement, @Nullable HeldRule copy, @Nullable BackOff last, int room) {
        HeldMeter meter = flow.meter();
        MeterSetting setting = flow.wanted() == null && meter != null ? meter.written() : flow.wanted();
        if (setting == null) {
            unmetered(flow.flowId(), null);
            return;
        }
        HeldMeter inForce = meter != null && meter.usable() && copy != null && copy.installed() ? meter : null;
        boolean metered = inForce != null && setting.equals(inForce.written());
        String trouble = trouble(flow, copy, room);
        String remark = metered || last == null ? placement.remark() : last.reason;
        set(flow.flowId(), new MeterState.Builder().phase(metered ? Phase.METERED : Phase.PENDING)
                .limit(setting.limit()).reason(trouble == null ? remark : trouble).build());
        setCarrying(flow.flowId(), inForce == null ? null : inForce.id());
        if ((meter != null && meter.lost()) || (copy != null && copy.fault() != null)) {
            lost.add(flow.flowId());
        } else {
            lost.remove(flow.flowId());
        }
    }

    /** Returns the report, which is the same instance until it changes. */
    SwitchReport report(int room, long failures, Collection<BackOff> backOffs, boolean silent, boolean replacing,
            long now) {
        List<String> warnings = new ArrayList<>();
        if (silent) {
            warnings.add("switch " + device + " does not answer when asked for its meters");
        }
        for (Failure failure : backOffs.isEmpty() ? new Failure[0] : Failure.values()) {
            warn(warnings, failure.warning,
                    backOffs.stream().filter(backOff -> backOff.failure == failure && now < backOff.until).count());
        }
        warn(warnings, "switch %s has lost the meter or the rule of %s", lost.size());
        if (replacing && !carrying.isEmpty()) {
            warnings.add("ONOS offers no way to change a meter of switch " + device
                    + " in place, so its limits change slowly");
        }
        affectsPlan |= report == null || report.meterRoom() != room;
        if (report == null || statesChanged || report.meterRoom() != room || report.failures() != failures
                || !report.warnings().equals(warnings)) {
            report = new SwitchReport.Builder().meterRoom(room).fault(fault).failures(failures).warnings(warnings)
                    .meters(states).build();
            statesChanged = false;
        }
        return report;
    }

    /** Returns the flow of each meter that has its rule. */
    Map<Long, String> flowsByMeter() {
        if (flowsByMeter == null) {
            flowsByMeter = Map.copyOf(carrying.inverse());
        }
        return flowsByMeter;
    }

    /** Tells, once, that a flow became blocked or free, or that the room changed. */
    boolean takeAffectsPlan() {
        boolean result = affectsPlan;
        affectsPlan = false;
        return result;
    }

    private static @Nullable String trouble(FlowMeters flow, @Nullable HeldRule copy, int room) {
        HeldMeter meter = flow.meter();
        if (!flow.forwarding()) {
            return "its intent's rule is not installed";
        }
        if (meter == null) {
            return flow.rank() >= room ? "the switch has no room for another meter" : null;
        }
        if (meter.lost()) {
            return "the switch has lost its meter";
        }
        if (meter.unchangeable() != null) {
            return meter.unchangeable();
        }
        if (copy != null && copy.fault() != null) {
            return copy.fault();
        }
        MeterSetting rounded = meter.rounded();
        long asked = meter.written().rate();
        return rounded == null || Math.abs(rounded.rate() - asked) <= NOTABLE_ROUNDING * asked ? null
                : "the switch holds " + rounded.rate() + " kbit/s when asked for " + asked;
    }

    private void set(String flowId, @Nullable MeterState state) {
        MeterState old = state == null ? states.remove(flowId) : states.put(flowId, state);
        statesChanged |= !Objects.equals(old, state);
        affectsPlan |= isBlocked(old) != isBlocked(state);
    }

    private void setCarrying(String flowId, @Nullable Long meterId) {
        if (!Objects.equals(meterId, meterId == null ? carrying.remove(flowId) : carrying.forcePut(flowId, meterId))) {
            flowsByMeter = null;
        }
    }

    private static boolean isBlocked(@Nullable MeterState state) {
        return state != null && state.phase() == Phase.BLOCKED;
    }

    private void warn(List<String> warnings, String format, long flows) {
        if (flows > 0) {
            warnings.add(String.format(format, device, flows == 1 ? "1 flow" : flows + " flows"));
        }
    }
}
