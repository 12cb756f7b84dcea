package org.weir.agent.policy;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.onlab.packet.IpAddress;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.MacAddress;
import org.onosproject.net.HostId;
import org.weir.agent.model.Endpoint;
import org.weir.agent.model.Flow;

/** Reads a class's {@code match}. A flow must pass every field, and passes a list if it passes any item. */
final class Match {
    private static final int GREATEST_VLAN = 4095;
    private static final int GREATEST_DSCP = 63;
    private static final int GREATEST_PROTOCOL = 255;
    private static final int GREATEST_PORT = 65_535;
    private static final Pattern RANGE = Pattern.compile("(\\d{1,5})(?: ?- ?(\\d{1,5}))?");
    private static final Pattern MAC = Pattern.compile("(\\p{XDigit}{2}(?::\\p{XDigit}{2}){5})(/.+)?");
    private static final Map<String, Integer> PROTOCOLS =
            Map.of("icmp", 1, "tcp", 6, "udp", 17, "icmpv6", 58, "sctp", 132);
    private static final ImmutableMap<String, Function<Field, Predicate<Flow>>> FIELDS =
            ImmutableMap.<String, Function<Field, Predicate<Flow>>>builder()
                    .put("app", value -> glob(value, Flow::app))
                    .put("intentKey", value -> glob(value, Flow::intentKey))
                    .put("src", value -> end(value, Flow::source))
                    .put("dst", value -> end(value, Flow::destination))
                    .put("vlan", value -> range(value, GREATEST_VLAN, Headers::vlan))
                    .put("dscp", value -> range(value, GREATEST_DSCP, Headers::dscp))
                    .put("protocol", Match::protocol)
                    .put("port", value -> range(value, GREATEST_PORT, Headers::sourcePort)
                            .or(range(value, GREATEST_PORT, Headers::destinationPort)))
                    .put("srcPort", value -> range(value, GREATEST_PORT, Headers::sourcePort))
                    .put("dstPort", value -> range(value, GREATEST_PORT, Headers::destinationPort))
                    .build();

    private Match() {
    }

    static Predicate<Flow> read(Field json) {
        json.require(json.isObject(), "an object; {} matches every flow");
        json.allowOnly(FIELDS.keySet().asList());
        List<Predicate<Flow>> tests = new ArrayList<>();
        FIELDS.forEach((name, reader) -> {
            if (json.get(name).isPresent()) {
                tests.add(anyOf(json.get(name).oneOrMore().stream().map(reader).collect(Collectors.toList())));
            }
        });
        return tests.stream().reduce(Predicate::and).orElse(flow -> true);
    }

    private static Predicate<Flow> anyOf(List<Predicate<Flow>> tests) {
        return tests.size() == 1 ? tests.get(0) : flow -> tests.stream().anyMatch(test -> test.test(flow));
    }

    private static Predicate<Flow> glob(Field value, Function<Flow, String> text) {
        List<String> pieces = Splitter.on('*').splitToList(value.text());
        return flow -> fits(pieces, text.apply(flow));
    }

    /** Takes each piece at its first place, which needs no backtracking where a regular expression would. */
    private static boolean fits(List<String> pieces, String text) {
        String first = pieces.get(0);
        if (pieces.size() == 1 || !text.startsWith(first)) {
            return pieces.size() == 1 && text.equals(first);
        }
        int from = first.length();
        for (String piece : pieces.subList(1, pieces.size() - 1)) {
            int at = text.indexOf(piece, from);
            if (at < 0) {
                return false;
            }
            from = at + piece.length();
        }
        String last = pieces.get(pieces.size() - 1);
        return text.length() - last.length() >= from && text.endsWith(last);
    }

    private static Predicate<Flow> end(Field value, Function<Flow, Endpoint> end) {
        String text = value.text();
        Matcher mac = MAC.matcher(text);
        try {
            if (!mac.matches()) {
                IpPrefix prefix = text.contains("/") ? IpPrefix.valueOf(text) : IpAddress.valueOf(text).toIpPrefix();
                return flow -> end.apply(flow).prefixes().stream().anyMatch(prefix::contains);
            }
            if (mac.group(2) != null) {
                HostId host = HostId.hostId(text);
                return flow -> end.apply(flow).hosts().contains(host);
            }
            MacAddress address = MacAddress.valueOf(text);
            return flow -> end.apply(flow).macs().contains(address)
                    || end.apply(flow).hosts().stream().anyMatch(host -> host.mac().equals(address));
        } catch (IllegalArgumentException e) {
            throw value.refuseAsNot("a host id, a MAC address, an IP address or a prefix");
        }
    }

    private static Predicate<Flow> protocol(Field value) {
        Integer known = PROTOCOLS.get(value.text().toLowerCase(Locale.ROOT));
        if (known != null) {
            return flow -> Headers.protocol(flow) == known;
        }
        value.require(RANGE.matcher(value.text()).matches(), "tcp, udp, sctp, icmp, icmpv6 or a protocol's number");
        return range(value, GREATEST_PROTOCOL, Headers::protocol);
    }

    private static Predicate<Flow> range(Field value, int greatest, ToIntFunction<Flow> header) {
        String expected = "a whole number from 0 to " + greatest + ", or a range such as \"10-20\"";
        Matcher ends = RANGE.matcher(value.text());
        value.require(ends.matches(), expected);
        int low = Integer.parseInt(ends.group(1));
        int high = ends.group(2) == null ? low : Integer.parseInt(ends.group(2));
        value.require(low <= high && high <= greatest, expected);
        Range<Integer> range = Range.closed(low, high);
        return flow -> range.contains(header.applyAsInt(flow));
    }
}
