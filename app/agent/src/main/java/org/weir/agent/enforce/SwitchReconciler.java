package org.weir.agent.enforce;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weir.agent.model.Flow;
import org.weir.agent.model.Limit;

/**
 * Moves one switch toward its limits. It lives from one connection or change of master to the next, and starts from
 * what ONOS's stores hold, so a restart of either side needs no code of its own.
 */
final class SwitchReconciler implements SwitchNews {

    /** Three of ONOS's meter polls. */
    static final long CONFIRM_MILLIS = 30_000;
    /** A new master's copy of the rule store may still be catching up, which raises no events. */
    private static final long SECOND_LOOK_MILLIS = 2_000;
    private static final Logger LOG = LoggerFactory.getLogger(SwitchReconciler.class);

    private final Context context;
    private final DeviceId device;
    private final MeterOffer offer;
    private final AtomicLong failures;
    private final long secondLookAt;
    private final IngressFlows flows = new IngressFlows();
    private final CopyTable copies;
    private final MeterTable meters;
    private final MeterWrites writes;
    private final SwitchReporter reporter;
    private final Set<Match> doubted = new HashSet<>();
    /** The flows that should have a limit, most important first. */
    private final List<FlowState> ranked = new ArrayList<>();

    private @Nullable Map<String, Flow> catalogued;
    /** Null until the loop has named the switch. */
    private @Nullable List<Limit> limits;
    private boolean rerank = true;
    private long loadRulesAt = Long.MIN_VALUE;
    private long dueAt = Long.MIN_VALUE;

    SwitchReconciler(Context context, DeviceId device, @Nullable List<Limit> limits, AtomicLong failures) {
        this.context = context;
        this.device = device;
        this.limits = limits;
        this.failures = failures;
        this.secondLookAt = context.now() + SECOND_LOOK_MILLIS;
        this.offer = MeterOffer.of(context, device);
        this.copies = new CopyTable(context, this);
        this.meters = new MeterTable(context, device, offer.maxMeters, this);
        this.writes = new MeterWrites(context, device, meters, this);
        this.reporter = new SwitchReporter(context, device, offer.fault, meters, writes);
    }

    MeterTable meters() {
        return meters;
    }

    CopyTable copies() {
        return copies;
    }

    SwitchReporter reporter() {
        return reporter;
    }

    List<Write> writes() {
        return writes.ready();
    }

    void pauseWrites(Throwable error) {
        writes.pause(error);
    }

    void want(List<Limit> wanted) {
        limits = wanted;
        reconsider();
    }

    /** Has the wanted settings worked out again. */
    void reconsider() {
        rerank = true;
        changed();
    }

    /** Notes that a rule has changed in the store. Events come in no sure order, so it is read from there. */
    void doubt(FlowRule rule) {
        if (rule.appId() == context.app.id()) {
            copies.doubt(rule);
            changed();
        } else if (flows.concerns(rule)) {
            doubted.add(new Match(rule));
        }
    }

    /** Has all rules read again, for the changes that raise no event. */
    void auditRulesAt(long time) {
        loadRulesAt = Math.min(loadRulesAt, time);
    }

    @Override
    public void changed() {
        dueAt = Long.MIN_VALUE;
    }

    @Override
    public void failed() {
        failures.incrementAndGet();
        changed();
    }

    @Override
    public void refused(FlowState flow, String reason) {
        if (!reason.equals(flow.refusal())) {
            LOG.warn("A flow at {} stays unmetered for now: {}", flow.flow.ingress(), reason);
        }
        flow.backOff(reason, context.now());
        failed();
    }

    /** Sends the rules that are due and lists the meter writes, and returns when to be called again at the latest. */
    long reconcile() {
        long now = context.now();
        followCatalog();
        if (now >= loadRulesAt) {
            loadRules(now);
        }
        rereadDoubted();
        if (now >= dueAt) {
            dueAt = Long.MAX_VALUE;
            flows.judge();
            plan(now);
        }
        return Math.min(dueAt, loadRulesAt);
    }

    private void loadRules(long now) {
        List<FlowEntry> own = new ArrayList<>();
        List<FlowEntry> foreign = new ArrayList<>();
        for (FlowEntry entry : context.services.rules().getFlowEntries(device)) {
            if (entry.appId() == context.app.id()) {
                own.add(entry);
            } else if (flows.concerns(entry)) {
                foreign.add(entry);
            }
        }
        flows.setRules(foreign);
        copies.setRules(own);
        loadRulesAt = now < secondLookAt ? secondLookAt : Long.MAX_VALUE;
        changed();
    }

    private void rereadDoubted() {
        for (Match match : doubted) {
            if (reread(match.rule())) {
                changed();
            }
        }
        doubted.clear();
    }

    private boolean reread(FlowRule rule) {
        return flows.setRule(rule, context.services.rules().getFlowEntry(rule));
    }

    @SuppressWarnings("ReferenceEquality") // The catalog keeps a map's instance until one of its flows changes.
    private void followCatalog() {
        Map<String, Flow> current = context.catalog.enteringAt(device);
        if (current != catalogued) {
            // ONOS raises no event when an intent modifies its rule.
            if (flows.setFlows(current, this::reread)) {
                auditRulesAt(Long.MIN_VALUE);
            }
            catalogued = current;
            reconsider();
        }
    }

    private void plan(long now) {
        boolean rulesFree = !copies.busy();
        if (rulesFree) {
            copies.refresh().forEach(this::adopt);
        }
        flows.all().forEach(flow -> review(flow, now));
        if (rerank || limits == null) {
            rank();
        }
        writes.begin();
        int room = meters.room();
        for (FlowState flow : ranked) {
            if (flow.wanted != null && reporter.blocked(flow, now) == null) {
                if (room-- > 0) {
                    writes.approach(flow, flow.wanted);
                } else {
                    flow.release();
                }
            }
        }
        for (FlowState flow : flows.all()) {
            hold(flow, rulesFree);
        }
        if (rulesFree) {
            copies.send(flows::hasTwin);
        }
        if (copies.busy()) {
            wakeAt(copies.busyUntil());
        } else if (rulesFree) {
            removeSpareMeters(now);
        } else {
            changed();
        }
        reporter.update(flows.all(), failures.get());
    }

    /** Gives a rule that this node did not write, and its meter, to the flow beneath. Otherwise both are orphans. */
    private void adopt(Copy copy) {
        FlowState flow = flows.beneath(copy.rule);
        if (flow != null) {
            if (flow.meter == null) {
                flow.meter = meters.adopt(copy.meterId, flow);
            }
            flow.copy = copy;
            copy.owner = flow;
        }
    }

    /** Takes from a flow what it may no longer hold, and moves it to a replacement that has arrived. */
    private void review(FlowState flow, long now) {
        HeldMeter awaited = flow.replacement == null ? flow.meter : flow.replacement;
        if (awaited != null && !awaited.present() && meters.loaded()) {
            if (now >= awaited.absentSince() + CONFIRM_MILLIS) {
                refused(flow, "the switch did not confirm its meter within " + CONFIRM_MILLIS / 1000 + " s");
            } else {
                wakeAt(awaited.absentSince() + CONFIRM_MILLIS);
            }
        }
        if (flow.backingOff(now)) {
            wakeAt(flow.retryAt());
        }
        if (reporter.blocked(flow, now) != null) {
            flow.release();
        } else if (flow.meter != null && flow.replacement != null && flow.replacement.present()) {
            flow.meter.release();
            flow.meter = flow.replacement;
            flow.replacement = null;
        }
    }

    private void rank() {
        ranked.forEach(flow -> flow.wanted = null);
        ranked.clear();
        rerank = false;
        if (limits == null) {
            for (FlowState flow : flows.all()) {
                if (flow.meter != null && flow.meter.written != null) {
                    enlist(flow, flow.meter.written);
                }
            }
            return;
        }
        Duration burst = context.settings.get().burst();
        for (Limit limit : limits) {
            FlowState flow = flows.get(limit.flowId());
            if (flow != null && flow.wanted == null) {
                enlist(flow, MeterSetting.of(limit.rate(), burst));
            }
        }
    }

    private void enlist(FlowState flow, MeterSetting wanted) {
        flow.wanted = wanted;
        flow.rank = ranked.size();
        ranked.add(flow);
    }

    private void hold(FlowState flow, boolean rulesFree) {
        HeldMeter meter = flow.meter;
        if (meter == null) {
            return;
        }
        if (flow.wanted == null && limits != null) {
            writes.lift(flow);
        }
        if (flow.original == null) {
            flow.copy = null;
        } else if (rulesFree) {
            copies.hold(flow, flow.original, meter);
        }
    }

    private void removeSpareMeters(long now) {
        for (HeldMeter meter : meters.held()) {
            if (meter.owner() == null && now >= meter.spareUntil) {
                writes.remove(meter, meter.id <= offer.maxMeters);
            } else if (meter.owner() == null) {
                wakeAt(meter.spareUntil);
            }
        }
    }

    private void wakeAt(long time) {
        dueAt = Math.min(dueAt, time);
    }
}
