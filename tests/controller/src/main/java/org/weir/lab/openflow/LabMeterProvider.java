package org.weir.lab.openflow;

import static java.util.concurrent.TimeUnit.SECONDS;
import static java.util.stream.Collectors.toList;
import static org.weir.lab.openflow.Matches.OF;

import com.google.common.base.Enums;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.RemovalNotification;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.onosproject.cfg.ComponentConfigService;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.CoreService;
import org.onosproject.net.DeviceId;
import org.onosproject.net.meter.Band;
import org.onosproject.net.meter.DefaultBand;
import org.onosproject.net.meter.DefaultMeter;
import org.onosproject.net.meter.DefaultMeterFeatures;
import org.onosproject.net.meter.Meter;
import org.onosproject.net.meter.MeterFailReason;
import org.onosproject.net.meter.MeterId;
import org.onosproject.net.meter.MeterOperation;
import org.onosproject.net.meter.MeterOperations;
import org.onosproject.net.meter.MeterProvider;
import org.onosproject.net.meter.MeterProviderRegistry;
import org.onosproject.net.meter.MeterProviderService;
import org.onosproject.net.meter.MeterState;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.provider.of.meter.impl.OpenFlowMeterProvider;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFMeterFeatures;
import org.projectfloodlight.openflow.protocol.OFMeterFlags;
import org.projectfloodlight.openflow.protocol.OFMeterMod;
import org.projectfloodlight.openflow.protocol.OFMeterModCommand;
import org.projectfloodlight.openflow.protocol.OFMeterModFailedCode;
import org.projectfloodlight.openflow.protocol.OFMeterStats;
import org.projectfloodlight.openflow.protocol.OFMeterStatsReply;
import org.projectfloodlight.openflow.protocol.errormsg.OFMeterModFailedErrorMsg;
import org.projectfloodlight.openflow.protocol.meterband.OFMeterBand;

/**
 * Adds, modifies, removes and polls meters. As in an ONOS release, success is silent, an error is matched by meter id
 * alone, across switches, and each part of a long reply is taken for the whole list, which caps a switch at 1,169.
 */
@Component(immediate = true, service = MeterProvider.class,
        configurationPid = "org.onosproject.provider.of.meter.impl.OpenFlowMeterProvider")
public final class LabMeterProvider extends PollingProvider implements MeterProvider {
    private static final int OPERATION_TIMEOUT_SECONDS = 30;
    private static final long ALL_METERS = 0xffff_ffffL;
    private static final Map<MeterOperation.Type, OFMeterModCommand> COMMANDS = Map.of(
            MeterOperation.Type.ADD, OFMeterModCommand.ADD,
            MeterOperation.Type.MODIFY, OFMeterModCommand.MODIFY,
            MeterOperation.Type.REMOVE, OFMeterModCommand.DELETE);
    /** The errors that ONOS does not call by their OpenFlow names. */
    private static final Map<OFMeterModFailedCode, MeterFailReason> RENAMED_ERRORS = Map.of(
            OFMeterModFailedCode.UNKNOWN, MeterFailReason.UNKNOWN_DEVICE,
            OFMeterModFailedCode.METER_EXISTS, MeterFailReason.EXISTING_METER,
            OFMeterModFailedCode.BAD_COMMAND, MeterFailReason.UNKNOWN_COMMAND,
            OFMeterModFailedCode.BAD_FLAGS, MeterFailReason.UNKNOWN_FLAGS);

    private final MeterProviderRegistry registry;
    private final MeterProviderService core;
    private final ApplicationId coreApp;
    private final Cache<Long, MeterOperation> unconfirmed = CacheBuilder.newBuilder()
            .expireAfterWrite(OPERATION_TIMEOUT_SECONDS, SECONDS)
            .removalListener(this::dropped)
            .build();

    @Activate
    public LabMeterProvider(@Reference OpenFlowController controller, @Reference ComponentConfigService config,
            @Reference MeterProviderRegistry registry, @Reference CoreService apps) {
        super("org.onosproject.provider.meter", controller, config, OpenFlowMeterProvider.class,
                "meterStatsPollInterval");
        this.registry = registry;
        coreApp = apps.registerApplication(CoreService.CORE_APP_NAME);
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
    void connected(OpenFlowSwitch sw) {
        DeviceId device = deviceId(sw.getDpid());
        OFMeterFeatures offered = sw.getMeterFeatures();
        core.pushMeterFeatures(device, offered == null || offered.getMaxMeter() == 0
                ? DefaultMeterFeatures.noMeterFeatures(device)
                : DefaultMeterFeatures.builder().forDevice(device)
                        .withStartIndex(1).withEndIndex(offered.getMaxMeter()).build());
    }

    @Override
    void disconnected(DeviceId device) {
        core.deleteMeterFeatures(device);
    }

    @Override
    public void performMeterOperation(DeviceId device, MeterOperations operations) {
        operations.operations().forEach(operation -> send(device, operation));
    }

    /** Only a removal by this call is followed by a poll at once. */
    @Override
    public void performMeterOperation(DeviceId device, MeterOperation operation) {
        send(device, operation);
        OpenFlowSwitch sw = switchOf(device);
        if (sw != null && operation.type() == MeterOperation.Type.REMOVE) {
            poll(sw);
        }
    }

    private void send(DeviceId device, MeterOperation operation) {
        OpenFlowSwitch sw = switchOf(device);
        if (sw == null) {
            core.meterOperationFailed(operation, MeterFailReason.UNKNOWN_DEVICE);
            return;
        }
        OFMeterMod message = write(operation);
        if (operation.type() != MeterOperation.Type.REMOVE) {
            unconfirmed.put(message.getXid(), operation);
        }
        sw.sendMsg(message);
    }

    @Override
    void poll(OpenFlowSwitch sw) {
        sw.sendMsg(OF.buildMeterStatsRequest().setXid(0).setMeterId(ALL_METERS).build());
    }

    @Override
    public void handleMessage(Dpid dpid, OFMessage message) {
        if (message instanceof OFMeterStatsReply) {
            DeviceId device = deviceId(dpid);
            List<OFMeterStats> entries = ((OFMeterStatsReply) message).getEntries();
            entries.forEach(entry -> unconfirmed.invalidate(entry.getMeterId()));
            core.pushMeterMetrics(device, entries.stream().map(entry -> read(device, entry)).collect(toList()));
        } else if (message instanceof OFMeterModFailedErrorMsg) {
            MeterOperation operation = unconfirmed.asMap().remove(message.getXid());
            if (operation != null) {
                OFMeterModFailedCode code = ((OFMeterModFailedErrorMsg) message).getCode();
                core.meterOperationFailed(operation, RENAMED_ERRORS.getOrDefault(code,
                        Enums.getIfPresent(MeterFailReason.class, code.name()).or(MeterFailReason.UNKNOWN)));
            }
        }
    }

    private void dropped(RemovalNotification<Long, MeterOperation> removal) {
        if (removal.wasEvicted()) {
            core.meterOperationFailed(removal.getValue(), MeterFailReason.TIMEOUT);
        }
    }

    private static OFMeterMod write(MeterOperation operation) {
        Meter meter = operation.meter();
        long id = ((MeterId) meter.meterCellId()).id();
        Set<OFMeterFlags> flags = EnumSet.noneOf(OFMeterFlags.class);
        if (meter.isBurst()) {
            flags.add(OFMeterFlags.BURST);
        }
        if (meter.unit() != Meter.Unit.BYTES_PER_SEC) {
            flags.add(meter.unit() == Meter.Unit.KB_PER_SEC ? OFMeterFlags.KBPS : OFMeterFlags.PKTPS);
        }
        return OF.buildMeterMod()
                .setXid(id)
                .setMeterId(id)
                .setCommand(COMMANDS.get(operation.type()))
                .setFlags(flags)
                .setMeters(meter.bands().stream().map(band -> write(band, meter.isBurst())).collect(toList()))
                .build();
    }

    private static OFMeterBand write(Band band, boolean withBurst) {
        if (band.type() != Band.Type.DROP) {
            throw Matches.unsupported(band);
        }
        return OF.meterBands().drop(band.rate(), withBurst ? band.burst() : 0);
    }

    /** The reply has no rates, so the core compares ids alone. */
    private Meter read(DeviceId device, OFMeterStats entry) {
        var meter = (DefaultMeter) DefaultMeter.builder()
                .forDevice(device)
                .fromApp(coreApp)
                .withCellId(MeterId.meterId(entry.getMeterId()))
                .withBands(List.of(DefaultBand.builder().ofType(Band.Type.DROP).build()))
                .build();
        meter.setState(MeterState.ADDED);
        meter.setLife(entry.getDurationSec());
        meter.setReferenceCount(entry.getFlowCount());
        meter.setProcessedBytes(entry.getByteInCount().getValue());
        meter.setProcessedPackets(entry.getPacketInCount().getValue());
        return meter;
    }
}
