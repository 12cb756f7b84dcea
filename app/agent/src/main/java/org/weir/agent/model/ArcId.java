package org.weir.agent.model;

import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.ConnectPoint;

/** Names one direction of a link. Instances are shared, so that long lists of paths stay small and compare quickly. */
public final class ArcId {

    private static final String EDGE = "edge";
    private static final Interner<ArcId> SHARED = Interners.newWeakInterner();

    private final @Nullable ConnectPoint src;
    private final @Nullable ConnectPoint dst;
    private final String name;

    private ArcId(@Nullable ConnectPoint src, @Nullable ConnectPoint dst) {
        this.src = src;
        this.dst = dst;
        this.name = from() + "-" + to();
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
        return this == other || (other instanceof ArcId && name.equals(((ArcId) other).name));
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
