package org.weir.agent.enforce;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.group.GroupService;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weir.agent.enforce.BackOff.Failure;
import org.weir.agent.enforce.group.SelectGroups;
import org.weir.agent.enforce.meter.FlowMeters;
import org.weir.agent.enforce.meter.HeldMeter;
import org.weir.agent.enforce.meter.MeterCalls;
import org.weir.agent.enforce.meter.MeterDiff;
import org.weir.agent.enforce.meter.MeterSetting;
import org.weir.agent.enforce.meter.MeterTable;
import org.weir.agent.enforce.meter.MeterWrite;
import org.weir.agent.enforce.meter.ReadSchedule;
import org.weir.agent.enforce.route.RouteBoard;
import org.weir.agent.enforce.route.SwitchRoutes;
import org.weir.agent.enforce.rule.Clearance;
import org.weir.agent.enforce.rule.HeldRule;
import org.weir.agent.enforce.rule.Neighbourhood;
import org.weir.agent.enforce.rule.Placement;
import org.weir.agent.enforce.rule.RuleReader;
import org.weir.agent.enforce.rule.RuleSender;
import org.weir.agent.enforce.rule.RuleTable;
import org.weir.agent.enforce.rule.Rules;
import org.weir.agent.model.Flow;
import org.weir.agent.model.Limit;
import org.weir.agent.model.Settings;
import org.weir.agent.model.SwitchReport;

/**
 * Joins, flow by flow, what should be on one switch with what is, and hands both to the diffs. It lives from one
 * connection or change of master to the next, and starts from what ONOS's stores hold, so a restart of either side
 * needs no code of its own.
 */
final class SwitchReconciler {

    private static final Logger LOG = LoggerFactory.getLogger(SwitchReconciler.class);

    final DeviceId device;
    final MeterCalls calls;
    final RuleTable rules;
    final RuleReader ruleReader;
    final SwitchReporter reporter;
    final SwitchRoutes routes;

    private final SwitchAccess access;
    private final Inbox inbox;
    private final AtomicLong failures;
    private final @Nullable String fault;
    private final Agenda agenda = new Agenda();
    private final Neighbourhood neighbourhood;
    private final RuleSender ruleSender;
    private final MeterTable meters;
    private final Map<String, BackOff> backOffs = new HashMap<>();
    /** Null until the loop has named the switch. Its flows then keep the limits that they are found with. */
    private @Nullable RankedLimits limits;
    private List<MeterWrite> dueWrites = List.of();
    private long burstMillis;
    private int room;
    private boolean silent;

    SwitchReconciler(DeviceId device, SwitchAccess access, Inbox inbox, AtomicLong failures, RouteBoard board,
            Executor storeThread) {
        this.device = device;
        this.access = access;
        this.inbox = inbox;
        this.failures = failures;
        long maxMeters = access.maxMeters(device);
        fault = maxMeters == 0 ? access.whyNoMeters(device) : null;
        calls = access.meterCalls(device, maxMeters);
        meters = new MeterTable(device, access.app, maxMeters, agenda::touch, inbox.now());
        rules = new RuleTable(access.app, agenda::touch);
        neighbourhood = new Neighbourhood(access.app, access::ownerOf, agenda::touch);
        ruleReader = new RuleReader(access.services.rules(), access.app, device, rules, neighbourhood, inbox.now());
        ruleSender = new RuleSender(access.services.rules(), access.services.ruleStore(), rules, inbox);
        reporter = new SwitchReporter(device, fault);
        GroupService groups = access.services.groups();
        routes = new SwitchRoutes(device, board, rules,
                groups == null ? null : new SelectGroups(groups, access.app, device, storeThread, this::groupsAnswered),
                () -> new Clearance(access.services.rules().getFlowEntries(device), access.app, access::ownerOf),
                agenda::touch);
    }

    private void groupsAnswered(Runnable answer) {
        inbox.execute(() -> {
            answer.run();
            routes.groupsChanged(false);
        });
    }

    void want(List<Limit> wanted) {
        RankedLimits next = new RankedLimits(wanted);
        if (limits == null || limits.size() > room) {
            touchAll();
        } else {
            next.differences(limits, agenda::touch);
        }
        limits = next;
    }

    /** A new setting may be the cure for a meter that passed nothing. */
    void settingsChanged() {
        backOffs.values().removeIf(backOff -> backOff.failure == Failure.PASSED_NOTHING);
        touchAll();
    }

    /** Gives news to the table of meters. */
    void tell(Consumer<MeterTable> news) {
        news.accept(meters);
        agenda.wakeAt(0);
    }

    boolean wantsCensus() {
        return meters.wantsCensus();
    }

    boolean rulesUnderWay() {
        return inbox.now() < ruleSender.busyUntil();
    }

    /** Returns the meter writes that were due at the last {@link #reconcile}. */
    List<MeterWrite> dueWrites() {
        return dueWrites;
    }

    /** Counts a write that failed. */
    void failed() {
        failures.incrementAndGet();
        agenda.wakeAt(0);
    }

    /** Leaves a flow unmetered for a while. */
    void backOff(@Nullable String flowId, Failure failure, String reason) {
        if (flowId != null) {
            BackOff last = backOffs.put(flowId, new BackOff(failure, reason, backOffs.get(flowId), inbox.now()));
            if (last == null || !last.reason.equals(reason)) {
                LOG.warn("A flow at {} stays unmetered for now: {}", device, reason);
            }
            meters.release(flowId);
            agenda.touch(flowId);
            failed();
        }
    }

    void meterRefused(long id, String cause) {
        backOff(meters.flowOf(id), Failure.SWITCH_REFUSED, "the switch refused its meter: " + cause);
    }

    void changeRefused(long id, String cause) {
        if (meters.flowOf(id) != null) {
            meters.changeRefused(id, "the switch refused to change its meter: " + cause);
            failed();
        }
    }

    /** Takes the news that a meter passed nothing between two times, and dropped all that came after them. */
    void meterStarved(long id, long from, long to) {
        if (meters.shouldHavePassed(id, from, to)) {
            backOff(meters.flowOf(id), Failure.PASSED_NOTHING, "its meter dropped every packet, so Weir lifted it;"
                    + " it is tried again when the switch reconnects or a setting of Weir changes");
        }
    }

    /** Sends the rules that are due and lists the meter writes, and returns when to be called again at the latest. */
    long reconcile(Map<String, Flow> entering, Settings settings) {
        long now = inbox.now();
        long next = ruleReader.read(entering, now);
        boolean rulesFree = !rulesUnderWay();
        if (rulesFree && rules.changed()) {
            ruleReader.refreshOwn().forEach(rule -> adopt(rule, now));
        }
        next = Math.min(Math.min(next, routes.reconcile(now)), readMeters(now));
        if (rulesFree && rules.changed()) {
            agenda.wakeAt(0);
        }
        if (now >= agenda.dueAt()) {
            burstMillis = settings.burst().toMillis();
            plan(rulesFree, now);
        }
        long rulesAt = rules.changed() ? ruleSender.busyUntil() : Long.MAX_VALUE;
        return Math.min(Math.min(next, rulesAt), agenda.dueAt());
    }

    /** Returns what the switch holds as of the last {@link #reconcile}. */
    SwitchReport report() {
        return reporter.report(room, failures.get(), backOffs.values(), silent, access.provider == null, inbox.now());
    }

    private void plan(boolean rulesFree, long now) {
        int before = room;
        room = meters.room();
        if (room != before || (limits != null && limits.size() > room)) {
            touchAll();
        }
        List<FlowMeters> flows = new ArrayList<>();
        agenda.take(now).forEach(flowId -> review(flowId, flows, now));
        if (rulesFree && rules.changed()) {
            ruleSender.send(rules.writes(rule -> neighbourhood.hasTwin(rule) || routes.hasTwin(rule), now), now);
        }
        flows.sort(Comparator.comparingInt(FlowMeters::rank));
        dueWrites = new ArrayList<>();
        for (MeterWrite write : meters.loaded() ? MeterDiff.writes(flows, meters.conditions(!rulesUnderWay()))
                : List.<MeterWrite>of()) {
            if (write.notBefore() > now) {
                agenda.defer(write.flowId(), write.notBefore());
            } else {
                dueWrites.add(write);
                agenda.keep(write.flowId());
            }
        }
    }

    /** Says which rules a flow wants, reports on it, and adds it to the flows whose meters are compared. */
    private void review(String flowId, List<FlowMeters> flows, long now) {
        Placement placement = neighbourhood.placement(flowId);
        String blocked = placement == null ? null : blocked(flowId, placement, now);
        if (placement == null || blocked != null) {
            meters.release(flowId);
            rules.release(flowId);
            reporter.unmetered(flowId, blocked);
            if (placement == null) {
                backOffs.remove(flowId);
            }
            return;
        }
        HeldMeter meter = meters.meterOf(flowId);
        rules.want(flowId, placement, meter == null ? Rules.NO_METER : meter.id(), meter != null && meter.usable(),
                routes.exitOf(flowId));
        if (meter != null && meter.lost()) {
            rules.meterLost(flowId);
        }
        HeldRule copy = rules.copyOf(flowId);
        if (copy != null && copy.standing() == HeldRule.Standing.SEEN) {
            backOffs.remove(flowId);
        }
        int rank = limits == null ? 0 : limits.rankOf(flowId);
        MeterSetting found = meter == null ? null : meter.written();
        FlowMeters flow = new FlowMeters.Builder().flowId(flowId).rank(rank).forwarding(placement.original() != null)
                .wanted(limits == null ? found : limits.settingAt(rank, burstMillis))
                .meter(meter).replacement(meters.replacementOf(flowId)).build();
        flows.add(flow);
        reporter.update(flow, placement, copy, backOffs.get(flowId), room);
        if (!flow.met()) {
            agenda.keep(flowId);
        }
    }

    /** Returns why a flow must not be metered now, if so. */
    private @Nullable String blocked(String flowId, Placement placement, long now) {
        String refusal = rules.refusal(flowId);
        if (refusal != null) {
            backOff(flowId, Failure.SWITCH_REFUSED, refusal);
        }
        BackOff backOff = backOffs.get(flowId);
        if (backOff != null && now < backOff.until) {
            agenda.defer(flowId, backOff.until);
            return backOff.reason;
        }
        return fault == null ? placement.obstacle() : fault;
    }

    /** Gives the meter of a rule that this node did not write to the flow beneath. Otherwise both are orphans. */
    private void adopt(FlowRule rule, long now) {
        String flowId = neighbourhood.flowBeneath(rule);
        if (flowId != null && Rules.meterOf(rule) != Rules.NO_METER) {
            meters.adopt(Rules.meterOf(rule), flowId, now);
        }
    }

    /** Asks the switch for its meters if it is time, and returns when to be called again. */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback takes both outcomes.
    private long readMeters(long now) {
        SwitchChannel channel = access.channel;
        ReadSchedule readings = meters.readings();
        silent = readings.silent(now);
        if (meters.setAccess(access.provider != null, channel != null && readings.answers(now))) {
            agenda.wakeAt(0);
        }
        if (channel == null) {
            return Long.MAX_VALUE;
        }
        if (now >= readings.askAt()) {
            long number = readings.ask(now);
            channel.readMeters(device).whenComplete((onSwitch, error) ->
                    inbox.execute(() -> tell(table -> table.read(number, onSwitch, inbox.now()))));
        }
        return readings.nextEventAt(now);
    }

    private void touchAll() {
        neighbourhood.flowIds().forEach(agenda::touch);
    }
}
