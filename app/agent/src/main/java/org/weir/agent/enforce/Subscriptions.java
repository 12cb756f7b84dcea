package org.weir.agent.enforce;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.onosproject.mastership.MastershipEvent;
import org.onosproject.mastership.MastershipListener;
import org.onosproject.net.DeviceId;
import org.onosproject.net.device.DeviceEvent;
import org.onosproject.net.device.DeviceListener;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowEntry.FlowEntryState;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleEvent;
import org.onosproject.net.flow.FlowRuleListener;
import org.onosproject.net.group.GroupEvent;
import org.onosproject.net.group.GroupListener;
import org.onosproject.net.meter.Meter;
import org.onosproject.net.meter.MeterEvent;
import org.onosproject.net.meter.MeterListener;
import org.weir.agent.enforce.SwitchChannel.Refusal;
import org.weir.agent.enforce.meter.DropWatch;

/** Turns the events of ONOS and of the switches into tasks for the reconciler. */
final class Subscriptions implements SwitchChannel.Listener {

    private final SwitchAccess access;
    private final Inbox inbox;
    private final Reconciler reconciler;
    private final Map<DeviceId, DropWatch> dropWatches = new ConcurrentHashMap<>();
    private final DeviceListener devices = this::onDevice;
    private final MastershipListener mastership = this::onMastership;
    private final FlowRuleListener rules = this::onRule;
    private final MeterListener meters = this::onMeter;
    private final GroupListener groups = this::onGroup;

    Subscriptions(SwitchAccess access, Inbox inbox, Reconciler reconciler) {
        this.access = access;
        this.inbox = inbox;
        this.reconciler = reconciler;
    }

    void open() {
        access.services.devices().addListener(devices);
        access.services.mastership().addListener(mastership);
        access.services.rules().addListener(rules);
        access.services.meters().addListener(meters);
        Optional.ofNullable(access.services.groups()).ifPresent(service -> service.addListener(groups));
    }

    void close() {
        Optional.ofNullable(access.services.groups()).ifPresent(service -> service.removeListener(groups));
        access.services.meters().removeListener(meters);
        access.services.rules().removeListener(rules);
        access.services.mastership().removeListener(mastership);
        access.services.devices().removeListener(devices);
        leaveChannel();
    }

    /** Takes up the optional services as they come and go. Called before each pass. */
    void followServices() {
        access.provider = access.services.meterProvider().get();
        SwitchChannel channel = access.services.channel().get();
        if (channel != access.channel) {
            leaveChannel();
            access.channel = channel;
            if (channel != null) {
                channel.addListener(this);
            }
            reconciler.restartAll();
        }
    }

    @Override
    public void connected(DeviceId device) {
        inbox.execute(() -> reconciler.restart(device));
    }

    @Override
    public void refused(DeviceId device, long meterId, Refusal refusal, String cause) {
        postAboutNewMeter(device, target -> {
            if (refusal == Refusal.ADD) {
                target.meterRefused(meterId, cause);
            } else if (refusal == Refusal.CHANGE) {
                target.changeRefused(meterId, cause);
            } else {
                target.tell(table -> table.existed(meterId));
            }
        });
    }

    @Override
    public void meterMissing(DeviceId device) {
        post(device, target -> target.tell(table -> table.readings().soon(inbox.now())));
    }

    @Override
    public void counted(DeviceId device, long meterId, long bytesIn, long bytesDropped) {
        dropWatches.computeIfAbsent(device, key -> new DropWatch(
                        (id, from, to) -> post(device, target -> target.meterStarved(id, from, to))))
                .counted(meterId, bytesIn, bytesDropped, inbox.now());
    }

    private void leaveChannel() {
        SwitchChannel channel = access.channel;
        if (channel != null) {
            channel.removeListener(this);
        }
    }

    private void onDevice(DeviceEvent event) {
        DeviceId device = event.subject().id();
        switch (event.type()) {
            case DEVICE_ADDED:
            case DEVICE_REMOVED:
            case DEVICE_AVAILABILITY_CHANGED:
                dropWatches.remove(device);
                inbox.execute(() -> {
                    reconciler.routes.lost(device);
                    reconciler.restart(device);
                });
                break;
            default:
                break;
        }
    }

    private void onMastership(MastershipEvent event) {
        if (event.type() == MastershipEvent.Type.MASTER_CHANGED) {
            // Even if this node is master again by now, another may have written meanwhile.
            inbox.execute(() -> reconciler.restart(event.subject()));
        } else {
            inbox.execute(() -> reconciler.check(event.subject()));
        }
    }

    private void onRule(FlowRuleEvent event) {
        FlowRule rule = event.subject();
        boolean own = rule.appId() == access.app.id();
        switch (event.type()) {
            case RULE_UPDATED:
            case RULE_ADDED:
                if (own) {
                    // The subject is the switch's entry, or the stored one if the switch still lacks the rule.
                    polled(rule, !(rule instanceof FlowEntry) || ((FlowEntry) rule).state() == FlowEntryState.ADDED);
                } else if (event.type() == FlowRuleEvent.Type.RULE_ADDED) {
                    doubt(rule, false);
                }
                break;
            case RULE_ADD_REQUESTED:
                // With a stored entry for its subject, this is ONOS resending a rule that a poll did not find.
                if (own && rule instanceof FlowEntry) {
                    polled(rule, false);
                } else {
                    doubt(rule, false);
                }
                break;
            default:
                doubt(rule, true);
                break;
        }
    }

    private void polled(FlowRule rule, boolean present) {
        post(rule.deviceId(), target -> {
            target.rules.polled(rule, present, inbox.now());
            if (present && rule instanceof FlowEntry) {
                target.routes.counted((FlowEntry) rule, inbox.now());
            }
        });
    }

    private void doubt(FlowRule rule, boolean removed) {
        post(rule.deviceId(), target -> {
            target.ruleReader.doubt(rule, removed);
            if (rule.appId() != access.app.id()) {
                target.routes.doubtOthers();
            }
        });
    }

    /** A group that the switch refuses is not tried again at once: its route runs out of time. */
    private void onGroup(GroupEvent event) {
        if (access.app.equals(event.subject().appId())
                && (event.type() == GroupEvent.Type.GROUP_ADDED || event.type() == GroupEvent.Type.GROUP_REMOVED)) {
            post(event.subject().deviceId(), target -> target.routes.groupsChanged(true));
        }
    }

    private void onMeter(MeterEvent event) {
        Meter meter = event.subject();
        if (!SwitchAccess.isOpenFlow(meter.deviceId())) {
            return;
        }
        if (event.type() == MeterEvent.Type.METER_ADDED) {
            postAboutNewMeter(meter.deviceId(), target -> target.tell(table -> table.added(meter)));
        } else if (event.type() == MeterEvent.Type.METER_REMOVED) {
            post(meter.deviceId(), target -> target.tell(table -> table.removed(meter)));
        }
    }

    private void post(DeviceId device, Consumer<SwitchReconciler> news) {
        inbox.execute(() -> reconciler.at(device, news));
    }

    private void postAboutNewMeter(DeviceId device, Consumer<SwitchReconciler> news) {
        inbox.execute(() -> reconciler.sender.whenIdsAreKnown(() -> reconciler.at(device, news)));
    }
}
