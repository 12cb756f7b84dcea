package org.weir.lab.faulty;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.netty.channel.EventLoop;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;

/**
 * Runs one switch until standard input ends. Each line of input is a JSON command, and gets one line of output: the
 * switch's state, or {@code {"error": CAUSE}}.
 *
 * <pre>
 * {"do": "connect", "port": 6653}            to a controller on loopback
 * {"do": "disconnect"}
 * {"do": "wipe"}                             loses all rules and meters
 * {"do": "set", "faults": {"meterRoom": 2}}  any fields of {@link Faults}
 * {"do": "offer", "port": 1, "kbps": 5000}   imaginary traffic into a port
 * {"do": "state"}
 * </pre>
 */
public final class Commands {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final EventLoop thread = new NioEventLoopGroup(1, new DefaultThreadFactory("switch", true)).next();
    private final FaultySwitch device;

    private Commands(FaultySwitch device) {
        this.device = device;
    }

    public static void main(String[] arguments) throws IOException {
        checkArgument(arguments.length == 3, "The arguments are DPID_IN_HEX PORTS PORT_KBPS");
        var commands = new Commands(new FaultySwitch(Long.parseUnsignedLong(arguments[0], 16),
                Integer.parseInt(arguments[1]), Long.parseLong(arguments[2])));
        try (var input = new BufferedReader(new InputStreamReader(System.in, UTF_8))) {
            input.lines().map(commands::answer).forEach(System.out::println);
        }
    }

    private String answer(String line) {
        return thread.submit(() -> {
            try {
                run(JSON.readTree(line));
                return device.state().toString();
            } catch (IOException | IllegalArgumentException e) {
                return JSON.createObjectNode().put("error", e.getMessage()).toString();
            }
        }).syncUninterruptibly().getNow();
    }

    private void run(JsonNode command) throws IOException {
        switch (command.path("do").asText()) {
            case "connect":
                device.connect(thread, command.required("port").asInt());
                break;
            case "disconnect":
                device.disconnect();
                break;
            case "wipe":
                device.tables.clear();
                break;
            case "set":
                JSON.readerForUpdating(device.faults).readValue(command.required("faults"));
                device.resume();
                break;
            case "offer":
                device.ports.offer(command.required("port").asInt(), command.required("kbps").asLong());
                break;
            case "state":
                break;
            default:
                throw new IllegalArgumentException("There is no such command: " + command);
        }
    }
}
