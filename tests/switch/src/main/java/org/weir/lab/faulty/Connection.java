package org.weir.lab.faulty;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.projectfloodlight.openflow.exceptions.OFParseError;
import org.projectfloodlight.openflow.protocol.OFBadRequestCode;
import org.projectfloodlight.openflow.protocol.OFCapabilities;
import org.projectfloodlight.openflow.protocol.OFEchoRequest;
import org.projectfloodlight.openflow.protocol.OFFactories;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFMeterMod;
import org.projectfloodlight.openflow.protocol.OFMeterModCommand;
import org.projectfloodlight.openflow.protocol.OFMeterModFailedCode;
import org.projectfloodlight.openflow.protocol.OFRoleRequest;
import org.projectfloodlight.openflow.protocol.OFStatsReply;
import org.projectfloodlight.openflow.protocol.OFStatsRequest;
import org.projectfloodlight.openflow.protocol.OFVersion;
import org.projectfloodlight.openflow.types.DatapathId;
import org.projectfloodlight.openflow.types.OFErrorCauseData;

/** Speaks OpenFlow with one controller, from the hello to the end of the connection. */
final class Connection extends SimpleChannelInboundHandler<ByteBuf> {
    static final OFFactory OF = OFFactories.getFactory(OFVersion.OF_13);

    private static final int WHOLE_PACKET = 0xffff;
    /** The least that OpenFlow lets an error quote, which leaves most requests cut short. */
    private static final int QUOTED_BYTES = 64;

    private final FaultySwitch device;
    private final Channel channel;
    private final Queue<OFMessage> backlog = new ArrayDeque<>();

    Connection(FaultySwitch device, Channel channel) {
        this.device = device;
        this.channel = channel;
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        send(OF.buildHello().build());
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, ByteBuf frame) throws OFParseError {
        OFMessage message = OFFactories.getGenericReader().readFrom(frame);
        if (message instanceof OFEchoRequest) {
            send(OF.buildEchoReply().setXid(message.getXid()).setData(((OFEchoRequest) message).getData()).build());
        } else {
            backlog.add(message);
            work();
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        device.note("closed after " + cause, null);
        close();
    }

    boolean isOpen() {
        return channel.isActive();
    }

    void close() {
        channel.close().addListener(ChannelFutureListener.FIRE_EXCEPTION_ON_FAILURE);
    }

    /** Handles the messages that wait, unless the switch is stalled. */
    void work() {
        while (!device.faults.stalled && isOpen() && !backlog.isEmpty()) {
            device.ports.count();
            handle(backlog.remove());
            device.tables.takeRemovals().forEach(rule -> send(Reports.removal(rule)));
        }
    }

    private void handle(OFMessage message) {
        long xid = message.getXid();
        switch (message.getType()) {
            case FEATURES_REQUEST:
                send(OF.buildFeaturesReply().setXid(xid).setDatapathId(DatapathId.of(device.dpid)).setNTables((short) 1)
                        .setCapabilities(Set.of(OFCapabilities.FLOW_STATS, OFCapabilities.PORT_STATS)).build());
                break;
            case GET_CONFIG_REQUEST:
                send(OF.buildGetConfigReply().setXid(xid).setMissSendLen(WHOLE_PACKET).build());
                break;
            case ROLE_REQUEST:
                var role = (OFRoleRequest) message;
                send(OF.buildRoleReply().setXid(xid).setRole(role.getRole()).setGenerationId(role.getGenerationId())
                        .build());
                break;
            case BARRIER_REQUEST:
                send(OF.buildBarrierReply().setXid(xid).build());
                break;
            case STATS_REQUEST:
                report((OFStatsRequest<?>) message);
                break;
            case FLOW_MOD:
                var rule = (OFFlowMod) message;
                conclude(rule, "rule " + rule.getCommand(), device.tables.write(rule));
                break;
            case METER_MOD:
                write((OFMeterMod) message);
                break;
            default:
                // Hello, configuration and packets to send need no answer.
                break;
        }
    }

    private void report(OFStatsRequest<?> request) {
        List<OFStatsReply.Builder> parts = device.reports.answer(request.getStatsType());
        parts.forEach(part -> send(part.setXid(request.getXid()).build()));
        if (parts.isEmpty()) {
            send(OF.errorMsgs().buildBadRequestErrorMsg().setXid(request.getXid()).setCode(OFBadRequestCode.BAD_STAT)
                    .setData(quote(request)).build());
        } else {
            device.countAnswer(request.getStatsType());
        }
    }

    private void write(OFMeterMod meter) {
        if (device.faults.hangsUpOnMeterWrite) {
            device.faults.hangsUpOnMeterWrite = false;
            close();
            return;
        }
        boolean inUse = meter.getCommand() == OFMeterModCommand.DELETE && device.tables.usersOf(meter.getMeterId()) > 0;
        conclude(meter, "meter " + meter.getCommand() + (inUse ? " while in use" : ""), device.tables.write(meter));
    }

    private void conclude(OFMessage write, String what, @Nullable OFMeterModFailedCode error) {
        device.note(what, error);
        if (error != null) {
            send(OF.errorMsgs().buildMeterModFailedErrorMsg().setXid(write.getXid()).setCode(error)
                    .setData(quote(write)).build());
        }
    }

    private static OFErrorCauseData quote(OFMessage request) {
        byte[] bytes = ByteBufUtil.getBytes(encode(request));
        return OFErrorCauseData.of(Arrays.copyOf(bytes, Math.min(bytes.length, QUOTED_BYTES)), OF.getVersion());
    }

    private void send(OFMessage message) {
        channel.writeAndFlush(encode(message)).addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
    }

    private static ByteBuf encode(OFMessage message) {
        ByteBuf bytes = Unpooled.buffer();
        message.writeTo(bytes);
        return bytes;
    }
}
