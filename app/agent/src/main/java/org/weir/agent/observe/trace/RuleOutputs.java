package org.weir.agent.observe.trace;

import com.google.common.collect.Iterables;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.onosproject.core.GroupId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Port;
import org.onosproject.net.PortNumber;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.PortCriterion;
import org.onosproject.net.flow.instructions.Instruction;
import org.onosproject.net.flow.instructions.Instructions.GroupInstruction;
import org.onosproject.net.flow.instructions.Instructions.OutputInstruction;
import org.onosproject.net.group.Group;
import org.onosproject.net.group.GroupBucket;
import org.onosproject.net.group.GroupService;

/** Works out which ports a rule sends its packets to at this moment, through any groups. */
final class RuleOutputs {

    /** Switches refuse loops of groups, but ONOS's store does not. */
    private static final int MAX_GROUP_DEPTH = 8;

    private final GroupService groups;
    private final DeviceService devices;
    private final DeadPorts deadPorts;

    RuleOutputs(GroupService groups, DeviceService devices, DeadPorts deadPorts) {
        this.groups = groups;
        this.devices = devices;
        this.deadPorts = deadPorts;
    }

    /** Returns the port that a rule matches on, or null if it matches any. */
    static @Nullable ConnectPoint inPort(FlowRule rule) {
        PortCriterion match = (PortCriterion) rule.selector().getCriterion(Criterion.Type.IN_PORT);
        return match == null ? null : new ConnectPoint(rule.deviceId(), match.port());
    }

    /** Tells whether a rule's outputs can change while the rule stays the same. */
    static boolean usesGroup(FlowRule rule) {
        return rule.treatment().allInstructions().stream().anyMatch(GroupInstruction.class::isInstance);
    }

    Set<ConnectPoint> of(FlowRule rule, ConnectPoint inPort) throws UntraceableException {
        if (rule.treatment().tableTransition() != null) {
            throw new UntraceableException("its rule on " + rule.deviceId() + " goes on to another table");
        }
        Set<ConnectPoint> ports = new LinkedHashSet<>();
        collect(rule.treatment(), inPort, 0, ports);
        return ports;
    }

    private void collect(TrafficTreatment treatment, ConnectPoint inPort, int depth, Set<ConnectPoint> ports)
            throws UntraceableException {
        for (Instruction instruction : treatment.allInstructions()) {
            if (instruction instanceof OutputInstruction) {
                PortNumber port = ((OutputInstruction) instruction).port();
                if (port.equals(PortNumber.IN_PORT)) {
                    ports.add(inPort);
                } else if (!port.isLogical() || port.equals(PortNumber.LOCAL)) {
                    ports.add(new ConnectPoint(inPort.deviceId(), port));
                } else if (!port.equals(PortNumber.CONTROLLER)) {
                    throw new UntraceableException("its rule on " + inPort.deviceId() + " outputs to " + port);
                }
            } else if (instruction instanceof GroupInstruction) {
                GroupId id = ((GroupInstruction) instruction).groupId();
                for (GroupBucket bucket : liveBuckets(inPort.deviceId(), id, depth)) {
                    collect(bucket.treatment(), inPort, depth + 1, ports);
                }
            }
        }
    }

    private List<GroupBucket> liveBuckets(DeviceId device, GroupId id, int depth) throws UntraceableException {
        Group group = Iterables.find(groups.getGroups(device), candidate -> id.equals(candidate.id()), null);
        if (group == null || depth == MAX_GROUP_DEPTH) {
            throw new UntraceableException("ONOS cannot resolve group " + id.id() + " on " + device);
        }
        List<GroupBucket> buckets = group.buckets().buckets();
        if (group.type() == Group.Type.SELECT && buckets.size() > 1) {
            throw new UntraceableException("a group on " + device + " spreads it over paths that the switch chooses");
        }
        if (group.type() == Group.Type.FAILOVER) {
            return buckets.stream().filter(bucket -> isLive(device, bucket.watchPort())).limit(1)
                    .collect(Collectors.toList());
        }
        return buckets;
    }

    private boolean isLive(DeviceId device, @Nullable PortNumber watched) {
        if (watched == null || watched.isLogical()) {
            return true;
        }
        Port port = devices.getPort(device, watched);
        return port != null && port.isEnabled() && !deadPorts.current().contains(new ConnectPoint(device, watched));
    }
}
