package org.weir.agent.openflow;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.projectfloodlight.openflow.protocol.OFMeterBandStats;
import org.projectfloodlight.openflow.protocol.OFMeterStats;
import org.projectfloodlight.openflow.protocol.OFMeterStatsReply;
import org.projectfloodlight.openflow.protocol.OFPortStatsEntry;
import org.projectfloodlight.openflow.protocol.OFPortStatsReply;
import org.projectfloodlight.openflow.protocol.OFStatsReply;
import org.projectfloodlight.openflow.protocol.OFVersion;
import org.weir.agent.observe.counters.ByteCounts;
import org.weir.agent.observe.counters.CounterReading;

/** Reads the counters in a switch's replies. A counter that the switch lacks is all ones, and so negative here. */
final class CounterMessages {

    private static final long UNKNOWN = -1;

    private CounterMessages() {
    }

    static CounterReading readingOf(List<OFStatsReply> parts, long askedNanos, long answeredNanos) {
        Map<Long, ByteCounts> meters = new HashMap<>();
        Map<Long, ByteCounts> ports = new HashMap<>();
        for (OFStatsReply part : parts) {
            if (part instanceof OFMeterStatsReply) {
                ((OFMeterStatsReply) part).getEntries().forEach(meter -> meters.put(meter.getMeterId(), count(meter)));
            } else if (part instanceof OFPortStatsReply) {
                ((OFPortStatsReply) part).getEntries().forEach(port ->
                        ports.put(Integer.toUnsignedLong(port.getPortNo().getPortNumber()), count(port)));
            }
        }
        return new CounterReading(askedNanos, answeredNanos, meters, ports);
    }

    /** Weir's meters have one band, which drops. */
    static long bytesDropped(OFMeterStats meter) {
        List<OFMeterBandStats> bands = meter.getBandStats();
        return bands.isEmpty() ? UNKNOWN : bands.get(0).getByteBandCount().getValue();
    }

    private static ByteCounts count(OFMeterStats meter) {
        return ByteCounts.ofMeter(meter.getByteInCount().getValue(), bytesDropped(meter),
                nanos(meter.getDurationSec(), meter.getDurationNsec()));
    }

    private static ByteCounts count(OFPortStatsEntry port) {
        boolean hasAge = port.getVersion().getWireVersion() >= OFVersion.OF_13.getWireVersion();
        return ByteCounts.ofPort(port.getRxBytes().getValue(), port.getTxBytes().getValue(),
                hasAge ? nanos(port.getDurationSec(), port.getDurationNsec()) : UNKNOWN);
    }

    private static long nanos(long seconds, long nanos) {
        return TimeUnit.SECONDS.toNanos(seconds) + nanos;
    }
}
