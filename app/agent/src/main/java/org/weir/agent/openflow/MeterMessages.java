package org.weir.agent.openflow;

import com.google.common.collect.Iterables;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.onosproject.net.DeviceId;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFMeterConfig;
import org.projectfloodlight.openflow.protocol.OFMeterConfigStatsReply;
import org.projectfloodlight.openflow.protocol.OFMeterFlags;
import org.projectfloodlight.openflow.protocol.OFMeterMod;
import org.projectfloodlight.openflow.protocol.OFMeterModCommand;
import org.projectfloodlight.openflow.protocol.OFMeterModFailedCode;
import org.projectfloodlight.openflow.protocol.OFMeterStatsReply;
import org.projectfloodlight.openflow.protocol.OFStatsReply;
import org.projectfloodlight.openflow.protocol.OFVersion;
import org.projectfloodlight.openflow.protocol.errormsg.OFMeterModFailedErrorMsg;
import org.projectfloodlight.openflow.protocol.meterband.OFMeterBand;
import org.projectfloodlight.openflow.protocol.meterband.OFMeterBandDrop;
import org.weir.agent.enforce.PlainWords;
import org.weir.agent.enforce.SwitchChannel;
import org.weir.agent.enforce.SwitchChannel.Refusal;
import org.weir.agent.enforce.meter.MeterSetting;

/** Reads what a switch says about meters. */
final class MeterMessages {

    // An error quotes the start of the request, which may be too short for the OpenFlow library to parse.
    private static final int TYPE_OFFSET = 1;
    private static final int COMMAND_OFFSET = 8;
    private static final int METER_ID_OFFSET = 12;
    private static final int METER_MOD = 29;
    private static final int ADD = 0;
    private static final int MODIFY = 1;
    private static final double KBIT_PER_MBIT = 1000;

    private MeterMessages() {
    }

    static Map<Long, MeterSetting> settingsOf(List<OFStatsReply> parts) {
        Map<Long, MeterSetting> meters = new HashMap<>();
        for (OFMeterConfigStatsReply part : Iterables.filter(parts, OFMeterConfigStatsReply.class)) {
            part.getEntries().forEach(meter -> meters.put(meter.getMeterId(), settingOf(meter)));
        }
        return meters;
    }

    private static MeterSetting settingOf(OFMeterConfig meter) {
        List<OFMeterBand> bands = meter.getEntries();
        if (bands.size() != 1 || !(bands.get(0) instanceof OFMeterBandDrop)
                || meter.getFlags().contains(OFMeterFlags.PKTPS)) {
            return MeterSetting.OTHER;
        }
        OFMeterBandDrop band = (OFMeterBandDrop) bands.get(0);
        return new MeterSetting(band.getRate(),
                meter.getFlags().contains(OFMeterFlags.BURST) ? band.getBurstSize() : 0);
    }

    /** Returns the rate in Mbit/s above which the written meter drops, or 0. */
    static double limitOf(OFMeterMod write) {
        List<OFMeterBand> bands = write.getVersion() == OFVersion.OF_13 ? write.getMeters() : write.getBands();
        OFMeterBand band = Iterables.getFirst(bands, null);
        return band instanceof OFMeterBandDrop && write.getCommand() != OFMeterModCommand.DELETE
                ? (double) ((OFMeterBandDrop) band).getRate() / KBIT_PER_MBIT : 0;
    }

    static boolean isAboutMeters(OFMessage message) {
        return message instanceof OFMeterModFailedErrorMsg || message instanceof OFMeterStatsReply;
    }

    /** Passes on what a message says of meters, if anything. */
    static void tell(SwitchChannel.Listener listener, DeviceId device, OFMessage message) {
        if (message instanceof OFMeterModFailedErrorMsg) {
            tellOfError(listener, device, (OFMeterModFailedErrorMsg) message);
        } else if (message instanceof OFMeterStatsReply) {
            ((OFMeterStatsReply) message).getEntries().forEach(meter -> listener.counted(device, meter.getMeterId(),
                    meter.getByteInCount().getValue(), CounterMessages.bytesDropped(meter)));
        }
    }

    private static void tellOfError(SwitchChannel.Listener listener, DeviceId device, OFMeterModFailedErrorMsg error) {
        ByteBuffer request = ByteBuffer.wrap(error.getData().getData());
        if (request.limit() < METER_ID_OFFSET + Integer.BYTES || request.get(TYPE_OFFSET) != METER_MOD) {
            listener.meterMissing(device);
            return;
        }
        int command = request.getShort(COMMAND_OFFSET);
        long id = Integer.toUnsignedLong(request.getInt(METER_ID_OFFSET));
        OFMeterModFailedCode code = error.getCode();
        if (command == ADD) {
            listener.refused(device, id, code == OFMeterModFailedCode.METER_EXISTS ? Refusal.EXISTS : Refusal.ADD,
                    PlainWords.of(code));
        } else if (command == MODIFY && code == OFMeterModFailedCode.UNKNOWN_METER) {
            listener.meterMissing(device);
        } else if (command == MODIFY) {
            listener.refused(device, id, Refusal.CHANGE, PlainWords.of(code));
        }
    }
}
