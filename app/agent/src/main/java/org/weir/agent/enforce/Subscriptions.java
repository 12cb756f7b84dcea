package org.weir.agent.enforce;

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
import org.onosproject.net.meter.Meter;
import org.onosproject.net.meter.MeterEvent;
import org.onosproject.net.meter.MeterListener;
import org.onosproject.net.meter.MeterProvider;
import org.weir.agent.enforce.SwitchChannel.Refusal;

/** Turns the events of ONOS and of the switches into tasks for the reconciler. */
final class Subscriptions implements SwitchChannel.Listener {

    private final Context context;
    private final Reconciler reconciler;
    private final DeviceListener devices = this::onDevice;
    private final MastershipListener mastership = this::onMastership;
    private final FlowRuleListener rules = this::onRule;
    private final MeterListener meters = this::onMeter;

    Subscriptions(Context context, Reconciler reconciler) {
        this.context = context;
        this.reconciler = reconciler;
    }

    void open() {
        context.services.devices().addListener(devices);
        context.services.mastership().addListener(mastership);
        context.services.rules().addListener(rules);
        context.services.meters().addListener(meters);
    }

    void close() {
        context.services.meters().removeListener(meters);
        context.services.rules().removeListener(rules);
        context.services.mastership().removeListener(mastership);
        context.services.devices().removeListener(devices);
        if (context.channel != null) {
            context.channel.removeListener(this);
        }
    }

    /** Takes up the optional services as they come and go. Called before each pass. */
    void followServices() {
        MeterProvider provider = context.services.meterProvider().get();
        if (provider != context.provider) {
            context.provider = provider;
            reconciler.settingsChanged();
        }
        SwitchChannel channel = context.services.channel().get();
        if (channel != context.channel) {
            if (context.channel != null) {
                context.channel.removeListener(this);
            }
            context.channel = channel;
            if (channel != null) {
                channel.addListener(this);
            }
            reconciler.restartAll();
        }
    }

    @Override
    public void connected(DeviceId device) {
        context.post(() -> reconciler.restart(device));
    }

    @Override
    public void refused(DeviceId device, long meterId, Refusal refusal, String cause) {
        postMeterNews(device, table -> table.refused(meterId, refusal, cause));
    }

    @Override
    public void meterMissing(DeviceId device) {
        postMeterNews(device, table -> table.reader().soon());
    }

    private void onDevice(DeviceEvent event) {
        DeviceId device = event.subject().id();
        switch (event.type()) {
            case DEVICE_ADDED:
            case DEVICE_REMOVED:
            case DEVICE_AVAILABILITY_CHANGED:
                context.post(() -> reconciler.restart(device));
                break;
            default:
                break;
        }
    }

    private void onMastership(MastershipEvent event) {
        if (event.type() == MastershipEvent.Type.MASTER_CHANGED) {
            // Even if this node is master again by now, another may have written meanwhile.
            context.post(() -> reconciler.restart(event.subject()));
        } else {
            context.post(() -> reconciler.checkRole(event.subject()));
        }
    }

    private void onRule(FlowRuleEvent event) {
        FlowRule rule = event.subject();
        boolean own = rule.appId() == context.app.id();
        switch (event.type()) {
            case RULE_UPDATED:
            case RULE_ADDED:
                if (own) {
                    // The subject is the switch's entry, or the stored one if the switch still lacks the rule.
                    polled(rule, !(rule instanceof FlowEntry) || ((FlowEntry) rule).state() == FlowEntryState.ADDED);
                } else if (event.type() == FlowRuleEvent.Type.RULE_ADDED) {
                    doubt(rule);
                }
                break;
            case RULE_ADD_REQUESTED:
                // With a stored entry for its subject, this is ONOS resending a rule that a poll did not find.
                if (own && rule instanceof FlowEntry) {
                    polled(rule, false);
                } else {
                    doubt(rule);
                }
                break;
            default:
                doubt(rule);
                break;
        }
    }

    private void polled(FlowRule rule, boolean present) {
        context.post(() -> reconciler.at(rule.deviceId(), target -> target.copies().polled(rule, present)));
    }

    private void doubt(FlowRule rule) {
        context.post(() -> reconciler.at(rule.deviceId(), target -> target.doubt(rule)));
    }

    private void onMeter(MeterEvent event) {
        Meter meter = event.subject();
        if (!MeterOffer.isOpenFlow(meter.deviceId())) {
            return;
        }
        if (event.type() == MeterEvent.Type.METER_ADDED) {
            postMeterNews(meter.deviceId(), table -> table.added(meter));
        } else if (event.type() == MeterEvent.Type.METER_REMOVED) {
            postMeterNews(meter.deviceId(), table -> table.dropped(MeterCalls.idOf(meter)));
        }
    }

    private void postMeterNews(DeviceId device, Consumer<MeterTable> news) {
        context.postMeterNews(() -> reconciler.at(device, target -> news.accept(target.meters())));
    }
}
