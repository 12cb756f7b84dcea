package org.weir.lab.openflow;

import static java.util.stream.Collectors.toList;
import static org.weir.lab.openflow.Matches.OF;

import com.google.common.collect.ImmutableBiMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.onosproject.cfg.ComponentConfigService;
import org.onosproject.core.GroupId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.group.DefaultGroup;
import org.onosproject.net.group.DefaultGroupBucket;
import org.onosproject.net.group.Group;
import org.onosproject.net.group.GroupBucket;
import org.onosproject.net.group.GroupBuckets;
import org.onosproject.net.group.GroupDescription;
import org.onosproject.net.group.GroupOperation;
import org.onosproject.net.group.GroupOperations;
import org.onosproject.net.group.GroupProvider;
import org.onosproject.net.group.GroupProviderRegistry;
import org.onosproject.net.group.GroupProviderService;
import org.onosproject.net.group.GroupService;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.provider.of.group.impl.OpenFlowGroupProvider;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.projectfloodlight.openflow.protocol.OFBucket;
import org.projectfloodlight.openflow.protocol.OFGroupDescStatsEntry;
import org.projectfloodlight.openflow.protocol.OFGroupDescStatsReply;
import org.projectfloodlight.openflow.protocol.OFGroupMod;
import org.projectfloodlight.openflow.protocol.OFGroupType;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFPortStatus;
import org.projectfloodlight.openflow.types.OFGroup;
import org.projectfloodlight.openflow.types.OFPort;

/** Writes and polls groups, without their counters. A new group counts as added only at the next poll. */
@Component(immediate = true, service = {},
        configurationPid = "org.onosproject.provider.of.group.impl.OpenFlowGroupProvider")
public final class LabGroupProvider extends PollingProvider implements GroupProvider {
    private static final ImmutableBiMap<GroupDescription.Type, OFGroupType> TYPES = ImmutableBiMap.of(
            GroupDescription.Type.ALL, OFGroupType.ALL,
            GroupDescription.Type.SELECT, OFGroupType.SELECT,
            GroupDescription.Type.INDIRECT, OFGroupType.INDIRECT,
            GroupDescription.Type.FAILOVER, OFGroupType.FF);

    private final GroupProviderRegistry registry;
    private final GroupProviderService core;
    private final GroupService groups;

    @Activate
    public LabGroupProvider(@Reference OpenFlowController controller, @Reference ComponentConfigService config,
            @Reference GroupProviderRegistry registry, @Reference GroupService groups) {
        super("org.onosproject.provider.group", controller, config, OpenFlowGroupProvider.class, "groupPollInterval");
        this.registry = registry;
        this.groups = groups;
        core = registry.register(this);
        start();
    }

    @Modified
    void modified(Map<String, Object> settings) {
        configure(settings);
    }

    @Deactivate
    void deactivate() {
        stop();
        registry.unregister(this);
    }

    @Override
    public void performGroupOperation(DeviceId device, GroupOperations operations) {
        OpenFlowSwitch sw = switchOf(device);
        if (sw != null) {
            operations.operations().forEach(operation -> sw.sendMsg(write(operation)));
        }
    }

    @Override
    void poll(OpenFlowSwitch sw) {
        sw.sendMsg(OF.buildGroupDescStatsRequest().build());
    }

    @Override
    public void handleMessage(Dpid dpid, OFMessage message) {
        if (message instanceof OFGroupDescStatsReply) {
            DeviceId device = deviceId(dpid);
            core.pushGroupMetrics(device, ((OFGroupDescStatsReply) message).getEntries().stream()
                    .map(entry -> read(device, entry)).collect(toList()));
        }
    }

    /** A switch fails over by itself and says only that a port is down. */
    @Override
    public void portChanged(Dpid dpid, OFPortStatus status) {
        if (status.getDesc().isEnabled()) {
            return;
        }
        PortNumber down = Matches.portNumber(status.getDesc().getPortNo());
        List<Group> failedOver = new ArrayList<>();
        for (Group group : groups.getGroups(deviceId(dpid))) {
            List<GroupBucket> buckets = group.buckets().buckets();
            if (group.type() == GroupDescription.Type.FAILOVER && !buckets.isEmpty()
                    && down.equals(buckets.get(0).watchPort())) {
                failedOver.add(group);
            }
        }
        core.notifyOfFailovers(failedOver);
    }

    private static OFGroupMod write(GroupOperation operation) {
        OFGroupMod.Builder message;
        if (operation.opType() == GroupOperation.Type.DELETE) {
            message = OF.buildGroupDelete();
        } else {
            message = operation.opType() == GroupOperation.Type.ADD ? OF.buildGroupAdd() : OF.buildGroupModify();
            message.setBuckets(operation.buckets().buckets().stream().map(LabGroupProvider::write).collect(toList()));
        }
        return message.setGroup(OFGroup.of(operation.groupId().id()))
                .setGroupType(TYPES.get(operation.groupType()))
                .build();
    }

    private static OFBucket write(GroupBucket bucket) {
        return OF.buildBucket()
                .setActions(Actions.write(bucket.treatment().allInstructions()))
                .setWeight(bucket.type() == GroupDescription.Type.SELECT ? bucket.weight() : 0)
                .setWatchPort(bucket.watchPort() == null ? OFPort.ANY : Matches.port(bucket.watchPort()))
                .setWatchGroup(bucket.watchGroup() == null ? OFGroup.ANY : OFGroup.of(bucket.watchGroup().id()))
                .build();
    }

    private static Group read(DeviceId device, OFGroupDescStatsEntry entry) {
        OFGroupType type = entry.getGroupType();
        return new DefaultGroup(new GroupId(entry.getGroup().getGroupNumber()), device, TYPES.inverse().get(type),
                new GroupBuckets(entry.getBuckets().stream().map(bucket -> read(type, bucket)).collect(toList())));
    }

    private static GroupBucket read(OFGroupType type, OFBucket bucket) {
        TrafficTreatment treatment = Actions.read(bucket.getActions(), DefaultTrafficTreatment.builder()).build();
        switch (type) {
            case FF:
                return DefaultGroupBucket.createFailoverGroupBucket(treatment,
                        Matches.portNumber(bucket.getWatchPort()),
                        new GroupId(bucket.getWatchGroup().getGroupNumber()));
            case SELECT:
                return DefaultGroupBucket.createSelectGroupBucket(treatment, (short) bucket.getWeight());
            case INDIRECT:
                return DefaultGroupBucket.createIndirectGroupBucket(treatment);
            default:
                return DefaultGroupBucket.createAllGroupBucket(treatment);
        }
    }
}
