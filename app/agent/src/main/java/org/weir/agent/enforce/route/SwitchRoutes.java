package org.weir.agent.enforce.route;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficTreatment;
import org.weir.agent.enforce.group.SelectGroups;
import org.weir.agent.enforce.rule.Clearance;
import org.weir.agent.enforce.rule.RuleTable;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.HopReport;
import org.weir.agent.model.RouteFault;

/** The routes that cross one switch or go around it: checks them against its other rules, and keeps their hops. */
public final class SwitchRoutes {

    /** Not every change of a rule raises an event. */
    private static final long REREAD_MILLIS = 5_000;
    /** A storm of changes is read this often. */
    private static final long SHORTEST_REREAD_MILLIS = 50;

    private final DeviceId device;
    private final RouteBoard board;
    private final RuleTable table;
    private final @Nullable SelectGroups groups;
    private final Supplier<Clearance> otherRules;
    private final Consumer<String> exitChanged;
    private final Map<String, Passage> passages = new HashMap<>();
    /** The courses that were checked against the rules as last read. */
    private final Set<Course> checked = new HashSet<>();
    private @Nullable Clearance clearance;
    private boolean fresh = true;
    private long readAt = -REREAD_MILLIS;
    private long rereadAt;
    private long boardVersion = -1;
    private long tableVersion;
    private long dueAt;

    /**
     * Starts from what is on the switch.
     *
     * @param otherRules  reads the other applications' rules from the store
     * @param exitChanged hears of each flow whose metered copy needs another output
     */
    public SwitchRoutes(DeviceId device, RouteBoard board, RuleTable table, @Nullable SelectGroups groups,
            Supplier<Clearance> otherRules, Consumer<String> exitChanged) {
        this.device = device;
        this.board = board;
        this.table = table;
        this.groups = groups;
        this.otherRules = otherRules;
        this.exitChanged = exitChanged;
    }

    /** Returns what a flow's metered copy does in place of the intent's output, if anything. */
    public @Nullable TrafficTreatment exitOf(String flowId) {
        Passage passage = passages.get(flowId);
        return passage == null ? null : passage.exit();
    }

    public boolean isEmpty() {
        return passages.values().stream().allMatch(Passage::isEmpty);
    }

    /** Returns the hops that are fed by a switch whose master does not answer, and so must outlive Weir. */
    public Stream<FlowRule> fedOutOfReach(long now) {
        return passages.entrySet().stream().filter(flow -> board.isDivertedOutOfReach(flow.getKey(), now))
                .flatMap(flow -> flow.getValue().onwardRules());
    }

    /** Tells whether another application has a rule in the very place of a hop. */
    public boolean hasTwin(FlowRule own) {
        return clearance != null && clearance.hasTwin(own);
    }

    /** Notes that another application's rule has changed. */
    public void doubtOthers() {
        rereadAt = Math.min(rereadAt, readAt + SHORTEST_REREAD_MILLIS);
    }

    /** Notes that one of Weir's groups has changed, or that a look at them has ended. */
    public void groupsChanged(boolean inStore) {
        if (groups != null && inStore) {
            groups.doubt();
        }
        dueAt = 0;
    }

    /** Takes the switch's entry for one of Weir's rules. */
    public void counted(FlowEntry entry, long now) {
        if (passages.values().stream().anyMatch(passage -> passage.counted(entry, now))) {
            dueAt = 0;
        }
    }

    /** Says which hops the switch should hold, reports on them, and returns when to be called again at the latest. */
    public long reconcile(long now) {
        boolean busy = !passages.isEmpty();
        if (board.version() != boardVersion || now >= dueAt
                || (busy && (table.version() != tableVersion || now >= rereadAt))) {
            update(now);
            boardVersion = board.version();
            tableVersion = table.version();
        }
        return passages.isEmpty() ? dueAt : Math.min(dueAt, rereadAt);
    }

    private void update(long now) {
        List<Course> courses = board.coursesAt(device);
        if (courses.isEmpty() && passages.isEmpty()) {
            clearance = null;
            checked.clear();
        } else if (clearance == null || now >= rereadAt) {
            clearance = otherRules.get();
            checked.clear();
            readAt = now;
            rereadAt = now + REREAD_MILLIS;
        }
        Map<String, Course> involved = new HashMap<>();
        for (Course course : courses) {
            String flowId = course.flow.id();
            involved.put(flowId, course);
            Passage passage = passages.computeIfAbsent(flowId,
                    id -> new Passage(id, device, board, table, () -> exitChanged.accept(id)));
            if (fresh) {
                passage.adopt(course);
            }
        }
        fresh = false;
        dueAt = Long.MAX_VALUE;
        Map<String, HopReport> reports = new HashMap<>();
        Map<String, List<PortNumber>> wantedGroups = new HashMap<>();
        passages.forEach((flowId, passage) -> {
            Course course = board.courseOf(flowId);
            if (involved.containsKey(flowId) && course != null && course.fault() == null && checked.add(course)) {
                check(course, passage, Objects.requireNonNull(clearance));
            }
            dueAt = Math.min(dueAt, passage.follow(course, groups, now));
            if (involved.containsKey(flowId) || !passage.isEmpty()) {
                reports.put(flowId, passage.report(involved.get(flowId)));
            }
            wantedGroups.compute(flowId, (id, none) -> passage.buckets());
        });
        passages.keySet().retainAll(reports.keySet());
        board.report(device, reports, now);
        if (groups != null) {
            dueAt = Math.min(dueAt, groups.want(wantedGroups, now));
        }
    }

    /** The ingress needs no check of its own port: what outranks the intent's rule there goes on doing so. */
    private void check(Course course, Passage own, Clearance rules) {
        ArcId intents = course.intentArrivalAt(device);
        Clearance.View view = rules.seenBy(course.flow.rule(), course.rules.at(device));
        if (intents != null && !device.equals(course.flow.device())) {
            object(course, view.rivalAt(Objects.requireNonNull(intents.dst()).port()), intents);
        }
        for (Hop hop : course.hopsAt(device)) {
            if (!hop.isEntrance()) {
                object(course, view.rivalAt(hop.in.port()), hop.arrival);
                passages.forEach((flowId, other) -> object(course, other != own && other.contests(hop)
                        ? "on " + device + ", the route of " + flowId + " matches some of the same packets" : null,
                        hop.arrival));
            }
            hop.departures.stream().filter(course::divertsFrom)
                    .forEach(arc -> object(course, view.feederOf(Hop.portOf(arc)), arc));
        }
    }

    private static void object(Course course, @Nullable String objection, @Nullable ArcId arc) {
        if (objection != null) {
            course.fail(RouteFault.of(objection, arc));
        }
    }
}
