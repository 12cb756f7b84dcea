package org.weir.agent.enforce.route;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.Flow;
import org.weir.agent.model.FlowCatalog;
import org.weir.agent.model.HopReport;
import org.weir.agent.model.IntentRules;
import org.weir.agent.model.Limit;
import org.weir.agent.model.Route;
import org.weir.agent.model.RouteFault;
import org.weir.agent.model.RouteProgress;

/**
 * Every route that the leader wants, and what every switch's master says of it. Each node has one, and all act on it
 * by the same rules, so a route is entered and left with no word from the leader. All but {@link #progress} run on the
 * enforcer's thread.
 */
public final class RouteBoard {

    private static final long REPEAT_MILLIS = 1_000;
    private static final long SILENT_MILLIS = 2 * REPEAT_MILLIS;
    /** Long after another node would have taken over from a dead master. */
    private static final long FORGET_MILLIS = 30_000;

    private final FlowCatalog catalog;
    private final Consumer<Map<DeviceId, Map<String, HopReport>>> otherNodes;
    private final Map<DeviceId, Map<String, Route>> wanted = new HashMap<>();
    private final Map<DeviceId, Map<String, HopReport>> reports = new HashMap<>();
    private final Map<DeviceId, Long> heardAt = new HashMap<>();
    private final Map<DeviceId, Map<String, HopReport>> unsent = new HashMap<>();
    private Map<String, Course> courses = Map.of();
    private ListMultimap<DeviceId, Course> coursesBySwitch = ArrayListMultimap.create();
    private Set<String> diverted = Set.of();
    private boolean stale;
    private boolean leaving;
    private long version;
    private long digestedVersion;
    private long repeatAt;
    private volatile Map<String, RouteProgress> progress = Map.of();

    /** {@code otherNodes} is given the reports of this node's switches, and may lose some. */
    public RouteBoard(FlowCatalog catalog, Consumer<Map<DeviceId, Map<String, HopReport>>> otherNodes) {
        this.catalog = catalog;
        this.otherNodes = otherNodes;
    }

    /** Returns how far each wanted route has come, by flow id. Safe on any thread. */
    public Map<String, RouteProgress> progress() {
        return progress;
    }

    /** Takes all the limits of the flows that enter at a switch. */
    public void want(DeviceId device, List<Limit> limits) {
        Map<String, Route> routes = Limit.routesOf(limits);
        stale |= !routes.equals(wanted.getOrDefault(device, Map.of()));
        wanted.compute(device, (key, old) -> routes.isEmpty() ? null : routes);
    }

    /** Notes that flows or links have changed. */
    public void networkChanged() {
        stale |= !wanted.isEmpty() || !reports.isEmpty();
    }

    /** Notes that a switch is offline, or has been. It may come back without its rules. */
    public void lost(DeviceId device) {
        coursesBySwitch.get(device).forEach(course ->
                course.fail(RouteFault.of("switch " + device + " went offline", null)));
        stale |= reports.remove(device) != null || coursesBySwitch.containsKey(device);
    }

    /** Gives up every route, now and from now on. */
    public void leave() {
        leaving = true;
        stale = true;
    }

    /** Takes the reports of another node. */
    public void hear(Map<DeviceId, Map<String, HopReport>> news, long now) {
        news.forEach((device, report) -> note(device, report, now));
    }

    /** Brings the courses up to date. It comes before each look at the switches. */
    public void digest() {
        if (stale) {
            stale = false;
            version++;
            layOut();
        }
        if (version == digestedVersion) {
            return;
        }
        diverted = new HashSet<>();
        reports.values().forEach(byFlow -> byFlow.forEach((flowId, report) -> {
            Course course = courses.get(flowId);
            RouteFault fault = report.fault();
            if (course != null && fault != null && report.serial() == course.route.serial()) {
                course.fail(fault);
            }
            if (report.diverts()) {
                diverted.add(flowId);
            }
        }));
        digestedVersion = version;
        progress = Map.copyOf(Maps.transformValues(courses, this::progressOf));
    }

    /** Tells the other nodes what is new, or all once in a while, and returns when a pass is due. */
    public long publish(Set<DeviceId> mastered, long now) {
        if (now >= repeatAt) {
            repeatAt = now + REPEAT_MILLIS;
            unsent.putAll(Maps.filterKeys(reports, mastered::contains));
            unsent.keySet().forEach(device -> heardAt.put(device, now));
            heardAt.values().removeIf(time -> now - time > FORGET_MILLIS);
            stale |= reports.keySet().retainAll(heardAt.keySet());
        }
        if (!unsent.isEmpty()) {
            otherNodes.accept(Map.copyOf(unsent));
            unsent.clear();
        }
        return stale || version != digestedVersion ? now : Long.MAX_VALUE;
    }

    /** Rises with every change that a switch should look at. */
    long version() {
        return digestedVersion;
    }

    FlowCatalog catalog() {
        return catalog;
    }

    List<Course> coursesAt(DeviceId device) {
        return coursesBySwitch.get(device);
    }

    @Nullable Course courseOf(String flowId) {
        return courses.get(flowId);
    }

    /** Takes the report of one of this node's switches. */
    void report(DeviceId device, Map<String, HopReport> report, long now) {
        if (note(device, report, now)) {
            unsent.put(device, report);
        }
    }

    /** Tells whether no switch has an objection, and confirmed rules lead on from the hop to the egress. */
    boolean isOpenBeyond(Hop hop) {
        return hop.course.switches().stream().allMatch(device -> reportOf(hop.course, device) != null)
                && hop.departures.stream().map(ArcId::dst).allMatch(next -> next == null || isReady(hop.course, next));
    }

    /** Tells whether the masters keep all the rules after a hop. A new one drops those of a route that it lacks. */
    boolean isKeptBeyond(Hop hop) {
        return hop.departures.stream().flatMap(hop.course::hopsAfter).allMatch(later -> {
            HopReport report = reports.getOrDefault(later.in.deviceId(), Map.of()).get(hop.course.flow.id());
            return report != null && report.kept().contains(later.in.port().toLong());
        });
    }

    boolean isEntered(Course course) {
        return course.fault() == null && isReady(course, course.flow.ingress());
    }

    /** Tells whether any switch may still take the flow off its intent's path. */
    boolean isDiverted(String flowId) {
        return diverted.contains(flowId);
    }

    /** Tells whether a switch took the flow off its intent's path, and its master has since fallen silent. */
    boolean isDivertedOutOfReach(String flowId, long now) {
        return reports.entrySet().stream().anyMatch(at -> {
            HopReport report = at.getValue().get(flowId);
            return report != null && report.diverts() && now - heardAt.getOrDefault(at.getKey(), now) > SILENT_MILLIS;
        });
    }

    private boolean note(DeviceId device, Map<String, HopReport> report, long now) {
        if (report.equals(reports.getOrDefault(device, Map.of()))) {
            heardAt.replace(device, now);
            return false;
        }
        heardAt.put(device, now);
        reports.compute(device, (key, old) -> report.isEmpty() ? null : report);
        version++;
        return true;
    }

    private void layOut() {
        Map<String, Course> next = new HashMap<>();
        coursesBySwitch = ArrayListMultimap.create();
        wanted.forEach((device, routes) -> routes.forEach((flowId, route) -> {
            Course known = courses.get(flowId);
            Course course = known != null && known.route.serial() == route.serial() ? known
                    : courseFor(catalog.enteringAt(device).get(flowId), route);
            if (course != null) {
                course.check(catalog);
                if (leaving) {
                    course.fail(RouteFault.of("Weir was stopped on a node", null));
                }
                next.put(flowId, course);
                course.switches().forEach(involved -> coursesBySwitch.put(involved, course));
            }
        }));
        courses = next;
    }

    /** Returns null while this node sees another intent than the leader did. */
    private static @Nullable Course courseFor(@Nullable Flow flow, Route route) {
        IntentRules rules = flow != null && route.suits(flow) ? IntentRules.of(flow) : null;
        return flow == null || rules == null ? null : new Course(flow, route, rules);
    }

    private RouteProgress progressOf(Course course) {
        List<Double> carried = new ArrayList<>();
        for (List<ArcId> path : course.route.paths()) {
            ConnectPoint first = Objects.requireNonNull(path.get(1).dst());
            HopReport report = reportOf(course, first.deviceId());
            carried.add(report == null ? null : report.carried().get(first.port().toLong()));
        }
        return new RouteProgress.Builder().serial(course.route.serial()).entered(isEntered(course))
                .fault(course.fault()).carried(carried.contains(null) ? List.of() : carried).build();
    }

    private boolean isReady(Course course, ConnectPoint in) {
        HopReport report = reportOf(course, in.deviceId());
        return report != null && report.ready().contains(in.port().toLong());
    }

    /** Returns the switch's report if it is about this route, and has no objection. */
    private @Nullable HopReport reportOf(Course course, DeviceId device) {
        HopReport report = reports.getOrDefault(device, Map.of()).get(course.flow.id());
        return report != null && report.serial() == course.route.serial() && report.fault() == null ? report : null;
    }
}
