package org.weir.lab.faulty;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoop;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.LengthFieldBasedFrameDecoder;
import java.net.InetAddress;
import org.jspecify.annotations.Nullable;
import org.projectfloodlight.openflow.protocol.OFMeterModFailedCode;
import org.projectfloodlight.openflow.protocol.OFStatsType;

/** The switch: what outlasts a connection, and a record of what was done to it. */
final class FaultySwitch {
    private static final int LONGEST_MESSAGE = 0xffff;
    private static final int LENGTH_OFFSET = 2;

    final long dpid;
    final Faults faults = new Faults();
    final Tables tables = new Tables(faults);
    final Ports ports;
    final Reports reports;

    private final long startedAt = System.nanoTime();
    private final ArrayNode writes = JsonNodeFactory.instance.arrayNode();
    private final ObjectNode answers = JsonNodeFactory.instance.objectNode();
    private @Nullable Connection connection;

    FaultySwitch(long dpid, int portCount, long portKbps) {
        this.dpid = dpid;
        ports = new Ports(portCount, portKbps, tables, faults);
        reports = new Reports(faults, tables, ports);
    }

    /** Starts to connect to a controller on this machine's loopback address. */
    void connect(EventLoop thread, int port) {
        disconnect();
        new Bootstrap().group(thread).channel(NioSocketChannel.class).handler(new ChannelInitializer<>() {
            @Override
            protected void initChannel(Channel channel) {
                connection = new Connection(FaultySwitch.this, channel);
                channel.pipeline().addLast(new LengthFieldBasedFrameDecoder(LONGEST_MESSAGE, LENGTH_OFFSET, Short.BYTES,
                        -LENGTH_OFFSET - Short.BYTES, 0), connection);
            }
        }).connect(InetAddress.getLoopbackAddress(), port).addListener(attempt -> {
            if (!attempt.isSuccess()) {
                note("could not connect: " + attempt.cause(), null);
            }
        });
    }

    void disconnect() {
        if (connection != null) {
            connection.close();
        }
    }

    /** Takes up the messages that a stall has held. */
    void resume() {
        if (connection != null) {
            connection.work();
        }
    }

    void note(String what, @Nullable OFMeterModFailedCode error) {
        writes.addObject()
                .put("seconds", (System.nanoTime() - startedAt) / 1e9)
                .put("what", what)
                .put("error", error == null ? null : error.name());
    }

    void countAnswer(OFStatsType question) {
        answers.put(question.name(), answers.path(question.name()).asInt() + 1);
    }

    ObjectNode state() {
        ObjectNode state = JsonNodeFactory.instance.objectNode();
        state.put("connected", connection != null && connection.isOpen());
        ObjectNode meters = state.putObject("meters");
        tables.meters().forEach((id, meter) -> meters.put(id.toString(), meter.kbps));
        ArrayNode rules = state.putArray("rules");
        tables.rules().forEach(rule -> rules.addObject()
                .put("priority", rule.priority())
                .put("inPort", rule.inPort())
                .put("outPort", rule.outPort())
                .put("meter", rule.meter()));
        state.set("writes", writes);
        state.set("answers", answers);
        return state;
    }
}
