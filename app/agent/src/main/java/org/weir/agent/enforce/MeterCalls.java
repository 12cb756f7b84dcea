package org.weir.agent.enforce;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.meter.DefaultMeter;
import org.onosproject.net.meter.DefaultMeterRequest;
import org.onosproject.net.meter.Meter;
import org.onosproject.net.meter.MeterCellId;
import org.onosproject.net.meter.MeterContext;
import org.onosproject.net.meter.MeterId;
import org.onosproject.net.meter.MeterOperation;
import org.onosproject.net.meter.MeterOperations;
import org.onosproject.net.meter.MeterProvider;
import org.onosproject.net.meter.MeterState;

/** The calls into ONOS that write the meters of one switch. Each may block for as long as ONOS's store does. */
final class MeterCalls {

    private final EnforcerServices services;
    private final ApplicationId app;
    private final DeviceId device;

    MeterCalls(EnforcerServices services, ApplicationId app, DeviceId device) {
        this.services = services;
        this.app = app;
        this.device = device;
    }

    /** Returns a meter's id, which for OpenFlow is its index on the switch. */
    static long idOf(Meter meter) {
        return ((MeterId) meter.meterCellId()).id();
    }

    /** Creates a meter and returns its id. It must be through ONOS, which deletes meters that it does not know. */
    long create(MeterSetting setting, MeterContext outcome) {
        return idOf(services.meters().submit(DefaultMeterRequest.builder().forDevice(device).fromApp(app)
                .withUnit(Meter.Unit.KB_PER_SEC).burst().withBands(setting.bands()).withContext(outcome).add()));
    }

    /** Changes a meter in place, which the meter service cannot: in the store if it allows, then on the switch. */
    Stored change(MeterProvider provider, long id, MeterSetting setting) {
        Stored result = store(id, setting);
        if (result != Stored.GONE) {
            send(provider, meter(id, setting), MeterOperation.Type.MODIFY);
        }
        return result;
    }

    /** Sets the rate that ONOS shows, and that it restores after the switch restarts. */
    Stored store(long id, MeterSetting setting) {
        Meter old = stored(id);
        if (old == null || old.state() == MeterState.PENDING_REMOVE) {
            return Stored.GONE;
        }
        if (old.state() != MeterState.ADDED) {
            // A write in any other state would make ONOS add the meter again.
            return Stored.NOT_YET;
        }
        DefaultMeter meter = meter(id, setting);
        meter.setState(MeterState.ADDED);
        meter.setReferenceCount(old.referenceCount());
        meter.setLife(old.life());
        meter.setProcessedPackets(old.packetsSeen());
        meter.setProcessedBytes(old.bytesSeen());
        try {
            // Completes only by failing, and then at once.
            services.meterStore().addOrUpdateMeter(meter).getNow(null);
        } catch (IllegalArgumentException e) {
            // ONOS forgets a switch's range of ids when any node loses the switch, although its master still has it.
            return Stored.NOT_YET;
        }
        return Stored.DONE;
    }

    /** Sends a stored meter that the switch has lost, sooner than ONOS's next poll would. */
    void restore(MeterProvider provider, long id, MeterSetting setting) {
        send(provider, meter(id, setting), MeterOperation.Type.ADD);
    }

    /** Removes a meter from the store, and with a provider from the switch first. Costs the same on any switch. */
    void delete(@Nullable MeterProvider provider, long id) {
        Meter meter = stored(id);
        if (meter != null) {
            if (provider != null) {
                send(provider, meter, MeterOperation.Type.REMOVE);
            }
            services.meterStore().purgeMeter(meter);
        }
    }

    /** Removes a meter through the service, which then polls the switch and rewrites each of its stored meters. */
    void withdraw(long id) {
        Meter meter = stored(id);
        if (meter != null) {
            services.meters().withdraw(DefaultMeterRequest.builder().forDevice(device).fromApp(app)
                    .withUnit(meter.unit()).withBands(meter.bands()).remove(), meter.meterCellId());
        }
    }

    /** Ids are reused, so the stored meter may by now be another application's. */
    private @Nullable Meter stored(long id) {
        Meter meter = services.meters().getMeter(device, (MeterCellId) MeterId.meterId(id));
        return meter != null && app.equals(meter.appId()) ? meter : null;
    }

    private DefaultMeter meter(long id, MeterSetting setting) {
        return (DefaultMeter) DefaultMeter.builder().forDevice(device).fromApp(app).withCellId(MeterId.meterId(id))
                .withUnit(Meter.Unit.KB_PER_SEC).burst().withBands(setting.bands()).build();
    }

    /** Uses the provider's call for lists, because the other one polls the switch after each removal. */
    private void send(MeterProvider provider, Meter meter, MeterOperation.Type type) {
        provider.performMeterOperation(device, new MeterOperations(List.of(new MeterOperation(meter, type))));
    }

    /** What became of a write to the store. */
    enum Stored {
        DONE,
        /** ONOS has yet to see the meter on the switch, or to learn the switch's features again. */
        NOT_YET,
        /** Someone else has removed the meter. */
        GONE
    }
}
