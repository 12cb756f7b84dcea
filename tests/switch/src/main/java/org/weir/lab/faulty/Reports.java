package org.weir.lab.faulty;

import static java.util.stream.Collectors.toList;
import static org.weir.lab.faulty.Connection.OF;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.projectfloodlight.openflow.protocol.OFFlowRemoved;
import org.projectfloodlight.openflow.protocol.OFFlowRemovedReason;
import org.projectfloodlight.openflow.protocol.OFFlowStatsEntry;
import org.projectfloodlight.openflow.protocol.OFMeterConfig;
import org.projectfloodlight.openflow.protocol.OFMeterFeatures;
import org.projectfloodlight.openflow.protocol.OFMeterStats;
import org.projectfloodlight.openflow.protocol.OFPortDesc;
import org.projectfloodlight.openflow.protocol.OFPortStatsEntry;
import org.projectfloodlight.openflow.protocol.OFStatsReply;
import org.projectfloodlight.openflow.protocol.OFStatsReplyFlags;
import org.projectfloodlight.openflow.protocol.OFStatsType;
import org.projectfloodlight.openflow.types.MacAddress;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.U64;

/** What the switch says about itself. Each question is answered in full, whatever filter it has. */
final class Reports {
    /** As many one-band meters as fit into a message, and safely fewer rules. */
    private static final int METERS_PER_PART = 1169;
    private static final int RULES_PER_PART = 200;
    private static final long DROP_BANDS = 1 << 1;
    private static final long KBPS_BURST_AND_STATS = 1 | 1 << 2 | 1 << 3;

    private final Faults faults;
    private final Tables tables;
    private final Ports ports;

    Reports(Faults faults, Tables tables, Ports ports) {
        this.faults = faults;
        this.tables = tables;
        this.ports = ports;
    }

    /** Returns the parts of the answer, or none if the question is refused. */
    List<OFStatsReply.Builder> answer(OFStatsType question) {
        switch (question) {
            case DESC:
                return List.of(OF.buildDescStatsReply().setMfrDesc("Weir").setHwDesc("Faulty switch").setSwDesc("1"));
            case PORT_DESC:
                return List.of(OF.buildPortDescStatsReply()
                        .setEntries(ports.all().stream().map(Reports::describe).collect(toList())));
            case PORT:
                return List.of(OF.buildPortStatsReply()
                        .setEntries(ports.all().stream().map(this::counters).collect(toList())));
            case FLOW:
                return parts(tables.rules().stream().map(Reports::describe), RULES_PER_PART,
                        part -> OF.buildFlowStatsReply().setEntries(part));
            case GROUP_DESC:
                return List.of(OF.buildGroupDescStatsReply());
            case METER:
                return parts(tables.meters().entrySet().stream().map(this::counters), METERS_PER_PART,
                        part -> OF.buildMeterStatsReply().setEntries(part));
            case METER_CONFIG:
                return faults.refusesMeterConfig ? List.of()
                        : parts(tables.meters().entrySet().stream().map(Reports::describe), METERS_PER_PART,
                                part -> OF.buildMeterConfigStatsReply().setEntries(part));
            case METER_FEATURES:
                return faults.refusesMeterFeatures ? List.of()
                        : List.of(OF.buildMeterFeaturesStatsReply().setFeatures(meterFeatures()));
            default:
                return List.of();
        }
    }

    static OFFlowRemoved removal(Rule rule) {
        return OF.buildFlowRemoved()
                .setReason(OFFlowRemovedReason.DELETE)
                .setCookie(rule.write.getCookie())
                .setTableId(rule.write.getTableId())
                .setPriority(rule.priority())
                .setMatch(rule.write.getMatch())
                .build();
    }

    private static <T> List<OFStatsReply.Builder> parts(Stream<T> entries, int size,
            Function<List<T>, OFStatsReply.Builder> reply) {
        List<T> all = entries.collect(toList());
        List<OFStatsReply.Builder> parts = new ArrayList<>();
        for (List<T> part : all.isEmpty() ? List.of(all) : Lists.partition(all, size)) {
            parts.add(reply.apply(part).setFlags(Set.of(OFStatsReplyFlags.REPLY_MORE)));
        }
        parts.get(parts.size() - 1).setFlags(Set.of());
        return parts;
    }

    private OFMeterFeatures meterFeatures() {
        return OF.buildMeterFeatures()
                .setMaxMeter(faults.offeredMeters)
                .setMaxBands((short) 1)
                .setBandTypes(DROP_BANDS)
                .setCapabilities(KBPS_BURST_AND_STATS)
                .build();
    }

    private static OFPortDesc describe(Ports.Port port) {
        return OF.buildPortDesc()
                .setPortNo(OFPort.of(port.number))
                .setName("port" + port.number)
                .setHwAddr(MacAddress.of(port.number))
                .setCurrSpeed(port.kbps)
                .build();
    }

    private OFPortStatsEntry counters(Ports.Port port) {
        return OF.buildPortStatsEntry()
                .setPortNo(OFPort.of(port.number))
                .setDurationSec(port.sent.age().toSeconds())
                .setDurationNsec(port.sent.age().toNanosPart())
                .setRxBytes(port.received.bytes())
                .setRxPackets(port.received.packets())
                .setTxBytes(port.sent.bytes())
                .setTxPackets(port.sent.packets())
                .setTxErrors(U64.of((long) (faults.sendErrorRatio * port.sent.packets().getValue())))
                .build();
    }

    private static OFFlowStatsEntry describe(Rule rule) {
        return OF.buildFlowStatsEntry()
                .setCookie(rule.write.getCookie())
                .setTableId(rule.write.getTableId())
                .setPriority(rule.priority())
                .setMatch(rule.write.getMatch())
                .setInstructions(rule.instructions)
                .setDurationSec(rule.counter.age().toSeconds())
                .setDurationNsec(rule.counter.age().toNanosPart())
                .setByteCount(rule.counter.bytes())
                .setPacketCount(rule.counter.packets())
                .build();
    }

    private static OFMeterConfig describe(Map.Entry<Long, Meter> entry) {
        Meter meter = entry.getValue();
        return OF.buildMeterConfig()
                .setMeterId(entry.getKey())
                .setFlags(meter.flags)
                .setEntries(List.of(OF.meterBands().drop(meter.kbps, meter.burstKbit)))
                .build();
    }

    private OFMeterStats counters(Map.Entry<Long, Meter> entry) {
        Counter counter = entry.getValue().counter;
        Counter dropped = entry.getValue().dropped;
        return OF.buildMeterStats()
                .setMeterId(entry.getKey())
                .setFlowCount(tables.usersOf(entry.getKey()))
                .setDurationSec(counter.age().toSeconds())
                .setByteInCount(counter.bytes())
                .setPacketInCount(counter.packets())
                .setBandStats(List.of(OF.meterBandStats(dropped.packets(), dropped.bytes())))
                .build();
    }
}
