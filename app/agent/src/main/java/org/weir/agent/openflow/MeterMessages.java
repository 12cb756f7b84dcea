package org.weir.agent.openflow;

import java.nio.ByteBuffer;
import java.util.List;
import org.onosproject.net.DeviceId;
import org.projectfloodlight.openflow.protocol.OFMeterConfig;
import org.projectfloodlight.openflow.protocol.OFMeterFlags;
import org.projectfloodlight.openflow.protocol.OFMeterModFailedCode;
import org.projectfloodlight.openflow.protocol.errormsg.OFMeterModFailedErrorMsg;
import org.projectfloodlight.openflow.protocol.meterband.OFMeterBand;
import org.projectfloodlight.openflow.protocol.meterband.OFMeterBandDrop;
import org.weir.agent.enforce.Causes;
import org.weir.agent.enforce.MeterSetting;
import org.weir.agent.enforce.SwitchChannel;
import org.weir.agent.enforce.SwitchChannel.Refusal;

/** Reads what a switch says about meters. */
final class MeterMessages {

    // An error quotes the start of the request, which may be too short for the OpenFlow library to parse.
    private static final int TYPE_OFFSET = 1;
    private static final int COMMAND_OFFSET = 8;
    private static final int METER_ID_OFFSET = 12;
    private static final int METER_MOD = 29;
    private static final int ADD = 0;
    private static final int MODIFY = 1;

    private MeterMessages() {
    }

    static MeterSetting settingOf(OFMeterConfig meter) {
        List<OFMeterBand> bands = meter.getEntries();
        if (bands.size() != 1 || !(bands.get(0) instanceof OFMeterBandDrop)
                || meter.getFlags().contains(OFMeterFlags.PKTPS)) {
            return MeterSetting.OTHER;
        }
        OFMeterBandDrop band = (OFMeterBandDrop) bands.get(0);
        return new MeterSetting(band.getRate(),
                meter.getFlags().contains(OFMeterFlags.BURST) ? band.getBurstSize() : 0);
    }

    static void tell(SwitchChannel.Listener listener, DeviceId device, OFMeterModFailedErrorMsg error) {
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
                    Causes.inWords(code));
        } else if (command == MODIFY && code == OFMeterModFailedCode.UNKNOWN_METER) {
            listener.meterMissing(device);
        } else if (command == MODIFY) {
            listener.refused(device, id, Refusal.CHANGE, Causes.inWords(code));
        }
    }
}
