package org.weir.agent.enforce.group;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.GroupId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.group.DefaultGroupBucket;
import org.onosproject.net.group.DefaultGroupDescription;
import org.onosproject.net.group.DefaultGroupKey;
import org.onosproject.net.group.Group;
import org.onosproject.net.group.GroupBuckets;
import org.onosproject.net.group.GroupDescription;
import org.onosproject.net.group.GroupKey;
import org.onosproject.net.group.GroupService;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps Weir's select groups on one switch as they are wanted. ONOS's group store may stall, so it is read and written
 * on another thread, one comparison at a time. Not thread-safe.
 */
public final class SelectGroups {

    private static final long RETRY_MILLIS = 5_000;
    private static final Logger LOG = LoggerFactory.getLogger(SelectGroups.class);

    private final GroupService service;
    private final ApplicationId app;
    private final DeviceId device;
    private final Executor storeThread;
    private final Executor answers;
    private Map<String, List<PortNumber>> wanted = Map.of();
    /** What was wanted when the store was last compared, and the ids of those groups that the switch has. */
    private Map<String, List<PortNumber>> written = Map.of();
    private Map<String, GroupId> ids = Map.of();
    private boolean doubted = true;
    private boolean busy;
    private boolean failed;
    private long restsUntil;

    public SelectGroups(GroupService service, ApplicationId app, DeviceId device, Executor storeThread,
            Executor answers) {
        this.service = service;
        this.app = app;
        this.device = device;
        this.storeThread = storeThread;
        this.answers = answers;
    }

    /** Removes all of Weir's groups from a switch that has a master. */
    public static void removeAll(GroupService service, ApplicationId app, DeviceId device) {
        service.getGroups(device, app).forEach(group -> service.removeGroup(device, group.appCookie(), app));
    }

    /** Takes the output of each bucket, by flow id, compares if that is due, and returns when to be called again. */
    public long want(Map<String, List<PortNumber>> groups, long now) {
        doubted |= failed || !groups.equals(wanted);
        wanted = groups;
        restsUntil = failed ? now + RETRY_MILLIS : restsUntil;
        failed = false;
        if (doubted && !busy && now >= restsUntil) {
            doubted = false;
            busy = true;
            storeThread.execute(() -> compareInBackground(groups));
        }
        return doubted && !busy ? restsUntil : Long.MAX_VALUE;
    }

    /** Notes that one of Weir's groups has changed in the store. */
    public void doubt() {
        doubted = true;
    }

    /** Returns the id of a flow's group, once the switch has confirmed it and has been sent these buckets. */
    public @Nullable GroupId idOf(String flowId, List<PortNumber> buckets) {
        return buckets.equals(written.get(flowId)) ? ids.get(flowId) : null;
    }

    private void compareInBackground(Map<String, List<PortNumber>> groups) {
        try {
            Map<String, GroupId> confirmed = compare(groups);
            answers.execute(() -> {
                busy = false;
                written = groups;
                ids = confirmed;
            });
        } catch (RuntimeException e) {
            LOG.warn("Could not bring Weir's groups on {} up to date: {}", device, e.toString());
            answers.execute(() -> {
                busy = false;
                failed = true;
            });
        }
    }

    private Map<String, GroupId> compare(Map<String, List<PortNumber>> groups) {
        Map<String, GroupId> confirmed = new HashMap<>();
        Map<GroupKey, String> missing = new HashMap<>();
        groups.keySet().forEach(flowId -> missing.put(keyOf(flowId), flowId));
        for (Group group : service.getGroups(device, app)) {
            String flowId = missing.remove(group.appCookie());
            List<PortNumber> outputs = flowId == null ? null : groups.get(flowId);
            if (group.state() == Group.GroupState.PENDING_DELETE) {
                continue;
            }
            if (outputs == null) {
                service.removeGroup(device, group.appCookie(), app);
                continue;
            }
            if (!buckets(outputs).buckets().equals(group.buckets().buckets())) {
                service.setBucketsForGroup(device, group.appCookie(), buckets(outputs), group.appCookie(), app);
            }
            if (group.state() == Group.GroupState.ADDED || group.state() == Group.GroupState.PENDING_UPDATE) {
                confirmed.put(flowId, group.id());
            }
        }
        missing.forEach((key, flowId) -> service.addGroup(new DefaultGroupDescription(device,
                GroupDescription.Type.SELECT, buckets(groups.getOrDefault(flowId, List.of())), key, null, app)));
        return confirmed;
    }

    private GroupKey keyOf(String flowId) {
        return new DefaultGroupKey((app.name() + "/" + flowId).getBytes(StandardCharsets.UTF_8));
    }

    /** All have one weight, because a change of weights would make the switch deal out all connections anew. */
    private static GroupBuckets buckets(List<PortNumber> outputs) {
        return new GroupBuckets(outputs.stream().map(port -> DefaultGroupBucket.createSelectGroupBucket(
                DefaultTrafficTreatment.builder().setOutput(port).build())).collect(Collectors.toList()));
    }
}
