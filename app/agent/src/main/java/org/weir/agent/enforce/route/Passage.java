package org.weir.agent.enforce.route;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onosproject.core.GroupId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.instructions.Instruction;
import org.weir.agent.enforce.group.SelectGroups;
import org.weir.agent.enforce.rule.Clearance;
import org.weir.agent.enforce.rule.HeldRule;
import org.weir.agent.enforce.rule.RuleTable;
import org.weir.agent.enforce.rule.Rules;
import org.weir.agent.model.HopReport;
import org.weir.agent.model.RouteFault;

/**
 * One flow's hops on one switch. A hop comes only when confirmed rules lead on from it to the egress, so a packet that
 * meets one arrives, whatever else is under way. Forks go as soon as their route is given up, since the intent's rule
 * lies beneath them. The other hops go once nothing has fed them for a while. Not thread-safe.
 */
final class Passage {

    /** Longer than a packet is under way. */
    private static final long DRAIN_MILLIS = 300;
    /** How long a flow keeps its route after a better one was refused, for the leader to ask for it again. */
    private static final long GRACE_MILLIS = 2_000;

    private final String flowId;
    private final DeviceId device;
    private final RouteBoard board;
    private final RuleTable table;
    private final Runnable exitChanged;
    private final Map<PortNumber, Placed> placed = new HashMap<>();
    /** Forks that were given up, until the switch has confirmed that. */
    private final List<Placed> leaving = new ArrayList<>();
    private @Nullable Course followed;
    private long unfedSince = Long.MAX_VALUE;
    private long faultedAt = Long.MAX_VALUE;
    private @Nullable List<PortNumber> buckets;

    Passage(String flowId, DeviceId device, RouteBoard board, RuleTable table, Runnable exitChanged) {
        this.flowId = flowId;
        this.device = device;
        this.board = board;
        this.table = table;
        this.exitChanged = exitChanged;
    }

    /** Returns what the flow's metered copy does in place of the intent's output, if anything. */
    @Nullable TrafficTreatment exit() {
        return placed.values().stream().filter(held -> held.hop.isEntrance()).map(held -> held.rule.treatment())
                .findAny().orElse(null);
    }

    /** Returns the outputs of the group that the flow needs on this switch, if any. */
    @Nullable List<PortNumber> buckets() {
        return buckets;
    }

    boolean isEmpty() {
        return placed.isEmpty() && leaving.isEmpty();
    }

    /** Returns the rules that lead on, without those that take the flow off its intent's path. */
    Stream<FlowRule> onwardRules() {
        return placed.values().stream().filter(held -> !held.hop.fork && !held.hop.isEntrance()).map(held -> held.rule);
    }

    /** Tells whether this flow has a rule at a hop's port, or leave to put one, that would match the hop's packets. */
    boolean contests(Hop other) {
        return Stream.concat(placed.values().stream().map(held -> held.hop),
                        followed == null ? Stream.empty() : followed.hopsAt(device).stream())
                .anyMatch(hop -> hop.in.equals(other.in)
                        && Clearance.headersOverlap(hop.course.flow.rule(), other.course.flow.rule()));
    }

    /** Takes over the hops that an earlier master left, so that a change of master moves no flow. */
    void adopt(Course course) {
        for (Hop hop : course.hopsAt(device)) {
            HeldRule found = table.at(ruleFor(hop, DefaultTrafficTreatment.emptyTreatment()));
            TrafficTreatment treatment = found == null || !found.live() ? null : found.rule().treatment();
            if (treatment != null && (hop.splits() ? usesGroup(treatment) : treatment.equals(hop.treatment()))) {
                place(hop, treatment);
                buckets = hop.splits() ? hop.buckets() : buckets;
            }
        }
    }

    /**
     * Moves toward the wanted route, and returns when to be called again if there is no news.
     *
     * @param wanted null if the flow should be on its intent's path
     */
    long follow(@Nullable Course wanted, @Nullable SelectGroups groups, long now) {
        RouteFault fault = wanted == null ? null : wanted.fault();
        Course course = fault == null ? wanted : null;
        faultedAt = fault == null ? Long.MAX_VALUE : Math.min(faultedAt, now);
        boolean grace = fault != null && fault.arc() != null && now - faultedAt < GRACE_MILLIS;
        boolean unfed = course == null ? !board.isDiverted(flowId) : board.isEntered(course);
        unfedSince = !unfed ? Long.MAX_VALUE : course == followed ? Math.min(unfedSince, now) : now;
        followed = course;
        long next = grace ? faultedAt + GRACE_MILLIS : Long.MAX_VALUE;
        for (Placed held : List.copyOf(placed.values())) {
            Course old = held.hop.course;
            if (held.hop.fork && held.losesItsWay(board.isKeptBeyond(held.hop))) {
                remove(held);
            } else if (old != course) {
                old.check(board.catalog());
                if (old.outdated() || now - unfedSince >= DRAIN_MILLIS
                        || (held.hop.fork && ((course == null && !grace) || old.fault() != null))) {
                    remove(held);
                } else if (unfed) {
                    next = Math.min(next, unfedSince + DRAIN_MILLIS);
                }
            }
        }
        leaving.removeIf(gone -> !mayBeOnSwitch(gone) || !gone.hop.stillForks(board.catalog()));
        if (course != null) {
            course.hopsAt(device).stream().filter(board::isOpenBeyond).filter(board::isKeptBeyond)
                    .forEach(hop -> advance(hop, groups));
        }
        // Deleting a group would delete the metered copy that names it.
        boolean splitting = course != null && course.route.splits();
        buckets = splitting || all().anyMatch(held -> held.hop.splits()) ? buckets : null;
        return next;
    }

    /** Takes a poll of one of Weir's rules, and tells whether it measures a path of a split route. */
    boolean counted(FlowEntry entry, long now) {
        Placed held = Iterables.find(placed.values(), candidate -> candidate.rule.equals(entry), null);
        if (held == null || !held.hop.course.route.splits() || held.hop.isEntrance()
                || !board.isEntered(held.hop.course)) {
            return false;
        }
        held.count(entry.bytes(), now);
        return true;
    }

    /** Reports on the route that the leader wants, if this switch has checked it. */
    HopReport report(@Nullable Course course) {
        HopReport.Builder report = new HopReport.Builder().serial(course == null ? 0 : course.route.serial())
                .diverts(all().anyMatch(held -> held.hop.fork));
        for (Placed held : placed.values()) {
            report.addKept(held.hop.in.port().toLong());
            HeldRule rule = table.at(held.rule);
            if (course == null || held.hop.course != course || rule == null) {
                continue;
            }
            if (rule.fault() != null && !held.hop.isEntrance()) {
                course.fail(RouteFault.of("on " + device + ", " + rule.fault(), held.hop.arrival));
            } else if (rule.installed() && Rules.forwardAlike(rule.rule(), held.rule) && board.isOpenBeyond(held.hop)) {
                report.addReady(held.hop.in.port().toLong());
            }
            if (!Double.isNaN(held.rate)) {
                report.putCarried(held.hop.in.port().toLong(), held.rate);
            }
        }
        return report.fault(course == null ? null : course.fault()).build();
    }

    private Stream<Placed> all() {
        return Stream.concat(placed.values().stream(), leaving.stream());
    }

    private void advance(Hop hop, @Nullable SelectGroups groups) {
        Placed held = placed.get(hop.in.port());
        if (held != null && held.hop == hop) {
            return;
        }
        if (!hop.splits()) {
            place(hop, hop.treatment());
            return;
        }
        buckets = hop.buckets();
        GroupId group = groups == null ? null : groups.idOf(flowId, buckets);
        if (group != null) {
            place(hop, DefaultTrafficTreatment.builder().group(group).build());
        }
    }

    private void place(Hop hop, TrafficTreatment treatment) {
        Placed next = new Placed(hop, ruleFor(hop, treatment));
        next.hadWay = board.isKeptBeyond(hop);
        Placed old = placed.put(hop.in.port(), next);
        if (hop.isEntrance()) {
            exitChanged.run();
        } else {
            table.pin(next.rule);
        }
        // The fork that it overwrites is there until the switch has confirmed that, and so needs its group.
        if (old != null && old.hop.fork) {
            leaving.add(old);
        }
        leaving.removeIf(gone -> gone.hop.in.equals(hop.in) && Rules.forwardAlike(gone.rule, next.rule));
    }

    private void remove(Placed held) {
        placed.remove(held.hop.in.port());
        if (held.hop.isEntrance()) {
            exitChanged.run();
        } else {
            table.unpin(held.rule);
        }
        if (held.hop.fork) {
            leaving.add(held);
        }
    }

    private boolean mayBeOnSwitch(Placed gone) {
        HeldRule rule = table.at(gone.rule);
        return rule != null && (!rule.installed() || Rules.forwardAlike(rule.rule(), gone.rule));
    }

    private FlowRule ruleFor(Hop hop, TrafficTreatment treatment) {
        return table.hop(hop.course.flow.rule(), hop.in, treatment);
    }

    private static boolean usesGroup(TrafficTreatment treatment) {
        return treatment.allInstructions().stream().anyMatch(step -> step.type() == Instruction.Type.GROUP);
    }

    /** A hop whose rule is wanted on the switch, and what the polls say that it carries. */
    private static final class Placed {

        private static final double MBPS_PER_BYTE_PER_MILLI = 8e-3;
        /** Closer polls measure the lag of the switch's counters. */
        private static final long SHORTEST_SPAN_MILLIS = 2_000;

        private final Hop hop;
        private final FlowRule rule;
        private long bytes = Long.MAX_VALUE;
        private long countedAt = -SHORTEST_SPAN_MILLIS;
        private double rate = Double.NaN;
        private boolean hadWay;

        Placed(Hop hop, FlowRule rule) {
            this.hop = hop;
            this.rule = rule;
        }

        /** A hop that was taken over has yet to hear of the rules after it, which is no sign that they are gone. */
        boolean losesItsWay(boolean hasWay) {
            hadWay |= hasWay;
            return hadWay && !hasWay;
        }

        void count(long total, long now) {
            if (now - countedAt >= SHORTEST_SPAN_MILLIS) {
                rate = total < bytes ? rate : MBPS_PER_BYTE_PER_MILLI * (double) (total - bytes) / (now - countedAt);
                bytes = total;
                countedAt = now;
            }
        }
    }
}
