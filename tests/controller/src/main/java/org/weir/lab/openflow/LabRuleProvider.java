package org.weir.lab.openflow;

import static java.util.concurrent.TimeUnit.SECONDS;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.RemovalNotification;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.onosproject.cfg.ComponentConfigService;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.CompletedBatchOperation;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleProvider;
import org.onosproject.net.flow.FlowRuleProviderRegistry;
import org.onosproject.net.flow.FlowRuleProviderService;
import org.onosproject.net.flow.oldbatch.FlowRuleBatchEntry;
import org.onosproject.net.flow.oldbatch.FlowRuleBatchOperation;
import org.onosproject.net.statistic.DefaultLoad;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.openflow.controller.RoleState;
import org.onosproject.provider.of.flow.impl.OpenFlowRuleProvider;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.projectfloodlight.openflow.protocol.OFBarrierReply;
import org.projectfloodlight.openflow.protocol.OFErrorMsg;
import org.projectfloodlight.openflow.protocol.OFErrorType;
import org.projectfloodlight.openflow.protocol.OFFlowRemoved;
import org.projectfloodlight.openflow.protocol.OFFlowStatsReply;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.types.TableId;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes rules to the switches in batches that end in a barrier, and reads them back with their counters. */
@Component(immediate = true, service = {},
        configurationPid = "org.onosproject.provider.of.flow.impl.OpenFlowRuleProvider")
@SuppressWarnings("deprecation") // The provider interface is written in terms of the old batch classes.
public final class LabRuleProvider extends PollingProvider implements FlowRuleProvider {
    private static final Logger LOG = LoggerFactory.getLogger(LabRuleProvider.class);
    private static final int BATCH_TIMEOUT_SECONDS = 10;
    private static final int COOKIE_OFFSET = 8;
    /** Not METER_MOD_FAILED: in an ONOS release, a rule refused for its unknown meter still counts as installed. */
    private static final Set<OFErrorType> RULE_ERRORS = EnumSet.of(OFErrorType.BAD_ACTION,
            OFErrorType.BAD_INSTRUCTION, OFErrorType.BAD_MATCH, OFErrorType.FLOW_MOD_FAILED);

    private final FlowRuleProviderRegistry registry;
    private final FlowRuleProviderService core;
    private final Map<DeviceId, PollBrake> brakes = new ConcurrentHashMap<>();
    private final Cache<Long, Batch> unconfirmed = CacheBuilder.newBuilder()
            .expireAfterWrite(BATCH_TIMEOUT_SECONDS, SECONDS)
            .removalListener(this::dropped)
            .build();

    @Activate
    @SuppressWarnings("FutureReturnValueIgnored") // The task ends with the timer.
    public LabRuleProvider(@Reference OpenFlowController controller, @Reference ComponentConfigService config,
            @Reference FlowRuleProviderRegistry registry) {
        super("org.onosproject.provider.openflow", controller, config, OpenFlowRuleProvider.class, "flowPollFrequency");
        this.registry = registry;
        core = registry.register(this);
        timer.scheduleAtFixedRate(() -> brakes.values().forEach(PollBrake::tick), 1, 1, SECONDS);
        start();
    }

    @Modified
    void modified(Map<String, Object> settings) {
        DefaultLoad.setPollInterval(configure(settings));
    }

    @Deactivate
    void deactivate() {
        stop();
        registry.unregister(this);
    }

    @Override
    public void applyFlowRule(FlowRule... rules) {
        send(FlowRuleBatchEntry.FlowRuleOperation.ADD, rules);
    }

    @Override
    public void removeFlowRule(FlowRule... rules) {
        send(FlowRuleBatchEntry.FlowRuleOperation.REMOVE, rules);
    }

    private void send(FlowRuleBatchEntry.FlowRuleOperation operation, FlowRule... rules) {
        for (FlowRule rule : rules) {
            OpenFlowSwitch sw = switchOf(rule.deviceId());
            if (sw != null) {
                sw.sendMsg(Rules.write(operation, rule, 0));
                brake(rule.deviceId()).recordChanges(1);
            }
        }
    }

    @Override
    public void executeBatch(FlowRuleBatchOperation operation) {
        var batch = new Batch(operation);
        OpenFlowSwitch sw = switchOf(operation.deviceId());
        if (sw == null) {
            complete(batch, batch.rules());
            return;
        }
        List<OFMessage> messages = new ArrayList<>();
        for (FlowRuleBatchEntry entry : operation.getOperations()) {
            messages.add(Rules.write(entry.operator(), entry.target(), operation.id()));
        }
        // An ONOS release does not keep the order within a batch either.
        Collections.shuffle(messages);
        messages.add(sw.factory().buildBarrierRequest().setXid(operation.id()).build());
        unconfirmed.put(operation.id(), batch);
        sw.sendMsg(messages);
        brake(operation.deviceId()).recordChanges(messages.size());
    }

    @Override
    void poll(OpenFlowSwitch sw) {
        if (brake(deviceId(sw.getDpid())).admitPoll()) {
            sw.sendMsg(sw.factory().buildFlowStatsRequest().setTableId(TableId.ALL).build());
        }
    }

    @Override
    void disconnected(DeviceId device) {
        brakes.remove(device);
    }

    @Override
    public void receivedRoleReply(Dpid dpid, RoleState requested, RoleState response) {
        if (response == RoleState.MASTER) {
            brakes.remove(deviceId(dpid));
        }
    }

    @Override
    public void handleMessage(Dpid dpid, OFMessage message) {
        DeviceId device = deviceId(dpid);
        if (message instanceof OFFlowStatsReply) {
            brake(device).replied();
            core.pushFlowMetrics(device, ((OFFlowStatsReply) message).getEntries().stream()
                    .map(entry -> Rules.read(device, entry)).collect(toList()));
        } else if (message instanceof OFFlowRemoved) {
            core.flowRemoved(Rules.read(device, (OFFlowRemoved) message));
        } else if (message instanceof OFBarrierReply) {
            confirmed(message.getXid());
        } else if (message instanceof OFErrorMsg) {
            LOG.warn("Switch {} sent {}", dpid, message);
            refused((OFErrorMsg) message);
        }
    }

    private void confirmed(long xid) {
        Batch batch = unconfirmed.asMap().remove(xid);
        if (batch == null) {
            LOG.warn("Barrier reply {} ends no batch", xid);
        } else {
            complete(batch, batch.refused);
        }
    }

    private void refused(OFErrorMsg error) {
        Batch batch = unconfirmed.getIfPresent(error.getXid());
        byte[] request = error.getData().getData();
        if (batch != null && RULE_ERRORS.contains(error.getErrType()) && request.length >= COOKIE_OFFSET + Long.BYTES) {
            long cookie = ByteBuffer.wrap(request).getLong(COOKIE_OFFSET);
            batch.rules().stream().filter(rule -> rule.id().value() == cookie).forEach(batch.refused::add);
        }
    }

    private void dropped(RemovalNotification<Long, Batch> removal) {
        if (removal.wasEvicted()) {
            complete(removal.getValue(), removal.getValue().rules());
        }
    }

    private void complete(Batch batch, Set<FlowRule> failed) {
        core.batchOperationCompleted(batch.operation.id(),
                new CompletedBatchOperation(failed.isEmpty(), failed, batch.operation.deviceId()));
    }

    private PollBrake brake(DeviceId device) {
        return brakes.computeIfAbsent(device, key -> new PollBrake());
    }

    private static final class Batch {
        private final FlowRuleBatchOperation operation;
        private final Set<FlowRule> refused = ConcurrentHashMap.newKeySet();

        Batch(FlowRuleBatchOperation operation) {
            this.operation = operation;
        }

        Set<FlowRule> rules() {
            return operation.getOperations().stream().map(FlowRuleBatchEntry::target).collect(toSet());
        }
    }
}
