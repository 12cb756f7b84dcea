package org.weir.agent.enforce;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.UnaryOperator;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.meter.MeterFailReason;
import org.onosproject.net.meter.MeterOperation;
import org.weir.agent.enforce.SwitchChannel.Refusal;
import org.weir.agent.enforce.meter.MeterSetting;
import org.weir.agent.enforce.rule.Rules;

/** A switch in memory, with Open vSwitch's habits and the faults that a test turns on. */
public final class FakeSwitch {

    final DeviceId id;
    final Map<Long, MeterSetting> meters = new HashMap<>();
    final Map<FlowRule, FlowRule> rules = new HashMap<>();
    /** What it was sent, as in "add meter 3", in order; kept only while {@code logging}. */
    final List<String> log = new ArrayList<>();

    boolean logging;
    boolean online = true;
    boolean mastered = true;
    /** False while its connection has another role than ONOS's mastership says. */
    boolean takesWrites = true;
    /** Runs after each message that it has acted on. */
    Runnable afterEach = () -> { };
    long maxMeters = 200_000;
    boolean refusesMeters;
    boolean refusesChanges;
    boolean refusesMeteredRules;
    boolean stripsMeters;
    UnaryOperator<MeterSetting> rounding = setting -> setting;

    private final FakeOnos onos;
    private final Queue<Runnable> unread = new ArrayDeque<>();
    private boolean stalled;
    private long writes;

    FakeSwitch(FakeOnos onos, DeviceId id) {
        this.onos = onos;
        this.id = id;
    }

    /** Returns how many meter and rule messages it has been sent. */
    public long writes() {
        synchronized (onos) {
            return writes;
        }
    }

    /** Returns how many of its rules have a meter. */
    public long meteredRules() {
        synchronized (onos) {
            return rules.values().stream().filter(rule -> Rules.meterOf(rule) != Rules.NO_METER).count();
        }
    }

    void stall() {
        stalled = true;
    }

    void resume() {
        stalled = false;
        while (!unread.isEmpty()) {
            unread.remove().run();
        }
    }

    void receive(Runnable message) {
        if (online && stalled) {
            unread.add(message);
        } else if (online) {
            message.run();
            afterEach.run();
        }
    }

    void receive(MeterOperation.Type type, long meter, MeterSetting setting) {
        receive(() -> {
            if (type == MeterOperation.Type.ADD) {
                addMeter(meter, setting);
            } else if (type == MeterOperation.Type.MODIFY) {
                changeMeter(meter, setting);
            } else {
                note("delete meter", meter);
                deleteMeter(meter);
            }
        });
    }

    /** Tells whether ONOS takes the rule for accepted, which it does when the meter is unknown. */
    boolean addRule(FlowRule rule) {
        long meter = Rules.meterOf(rule);
        note("add rule", meter);
        if (meter != Rules.NO_METER && refusesMeteredRules) {
            return false;
        }
        if (meter != Rules.NO_METER && !meters.containsKey(meter)) {
            onos.tell(listener -> listener.meterMissing(id));
        } else {
            rules.put(rule, stripsMeters ? withoutMeter(rule) : rule);
        }
        return true;
    }

    /** Deletes whichever rule is in that place, whoever wrote it. */
    void deleteRule(FlowRule rule) {
        note("delete rule", Rules.meterOf(rule));
        FlowRule removed = rules.remove(rule);
        if (removed != null) {
            onos.rules.removedFromSwitch(removed);
        }
    }

    /** Takes the meter's rules with it. */
    void deleteMeter(long meter) {
        if (meters.remove(meter) != null) {
            rules.values().stream().filter(rule -> Rules.meterOf(rule) == meter).findAny().ifPresent(rule -> {
                rules.remove(rule);
                onos.rules.removedFromSwitch(rule);
            });
        }
    }

    static FlowRule withoutMeter(FlowRule rule) {
        return DefaultFlowRule.builder().withCookie(rule.id().value()).forDevice(rule.deviceId())
                .withPriority(rule.priority()).withSelector(rule.selector()).makePermanent()
                .withTreatment(DefaultTrafficTreatment.builder(rule.treatment()).build()).build();
    }

    private void addMeter(long meter, MeterSetting setting) {
        note("add meter", meter);
        if (meters.containsKey(meter)) {
            refuse(meter, Refusal.EXISTS, MeterFailReason.EXISTING_METER);
        } else if (refusesMeters || meter > maxMeters) {
            refuse(meter, Refusal.ADD, MeterFailReason.BAD_BAND);
        } else {
            meters.put(meter, rounding.apply(setting));
        }
    }

    private void changeMeter(long meter, MeterSetting setting) {
        note("change meter", meter);
        if (!meters.containsKey(meter)) {
            onos.tell(listener -> listener.meterMissing(id));
        } else if (refusesChanges) {
            refuse(meter, Refusal.CHANGE, MeterFailReason.UNKNOWN_COMMAND);
        } else {
            meters.put(meter, rounding.apply(setting));
        }
    }

    private void refuse(long meter, Refusal refusal, MeterFailReason reason) {
        onos.tell(listener -> listener.refused(id, meter, refusal, PlainWords.of(reason)));
        onos.meters.failed(id, meter, reason);
    }

    private void note(String what, long meter) {
        writes++;
        if (logging) {
            log.add(what + " " + meter);
        }
    }
}
