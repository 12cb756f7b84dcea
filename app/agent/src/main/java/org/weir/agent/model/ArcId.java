package org.weir.agent.model;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;

/** Names one direction of a link. Instances are shared, so that long lists of paths stay small and compare quickly. */
public final class ArcId {

    private static final String EDGE = "edge";
    private static final Interner<ArcId> SHARED = Interners.newWeakInterner();

    private final @Nullable ConnectPoint src;
    private final @Nullable ConnectPoint dst;
    private final int hash;
    /** Made on first use, since most instances only serve to find the shared one. A race makes it twice. */
    private @Nullable String name;

    private ArcId(@Nullable ConnectPoint src, @Nullable ConnectPoint dst) {
        this.src = src;
        this.dst = dst;
        this.hash = 0x9E3779B9 * Objects.hashCode(src) + Objects.hashCode(dst);
    }

    /** Returns the arc between two switch ports. Its name is the link's key in network configuration. */
    public static ArcId between(ConnectPoint src, ConnectPoint dst) {
        return SHARED.intern(new ArcId(src, dst));
    }

    /** Returns the arc from the hosts behind a port to that port. */
    public static ArcId fromEdge(ConnectPoint port) {
        return SHARED.intern(new ArcId(null, port));
    }

    /** Returns the arc from a port to the hosts behind it. */
    public static ArcId toEdge(ConnectPoint port) {
        return SHARED.intern(new ArcId(port, null));
    }

    /** Reads what {@link #ends} wrote. */
    @JsonCreator
    static ArcId ofEnds(List<String> ends) {
        return SHARED.intern(new ArcId(parse(ends.get(0)), parse(ends.get(1))));
    }

    private static @Nullable ConnectPoint parse(String end) {
        int slash = end.lastIndexOf('/');
        return slash < 0 ? null : new ConnectPoint(DeviceId.deviceId(end.substring(0, slash)),
                PortNumber.portNumber(end.substring(slash + 1)));
    }

    /** Returns its stored form, which has the ports' numbers even where they have names. */
    @JsonValue
    List<String> ends() {
        return Stream.of(src, dst).map(end -> end == null ? EDGE
                : end.deviceId() + "/" + Long.toUnsignedString(end.port().toLong())).collect(Collectors.toList());
    }

    /** Returns the sending port, or null if hosts send. */
    public @Nullable ConnectPoint src() {
        return src;
    }

    /** Returns the receiving port, or null if hosts receive. */
    public @Nullable ConnectPoint dst() {
        return dst;
    }

    /** Returns the sending end as text. */
    public String from() {
        return src == null ? EDGE : src.toString();
    }

    /** Returns the receiving end as text. */
    public String to() {
        return dst == null ? EDGE : dst.toString();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (other instanceof ArcId && Objects.equals(src, ((ArcId) other).src)
                && Objects.equals(dst, ((ArcId) other).dst));
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        String text = name;
        if (text == null) {
            text = from() + "-" + to();
            name = text;
        }
        return text;
    }
}
