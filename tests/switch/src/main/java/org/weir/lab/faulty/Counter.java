package org.weir.lab.faulty;

import java.time.Duration;
import org.projectfloodlight.openflow.types.U64;

/** Traffic since its creation, in full-size frames. */
final class Counter {
    private static final int FRAME_BYTES = 1514;

    private final long createdAt = System.nanoTime();
    private double bytes;

    void add(double more) {
        bytes += more;
    }

    U64 bytes() {
        return U64.of((long) bytes);
    }

    U64 packets() {
        return U64.of((long) (bytes / FRAME_BYTES));
    }

    Duration age() {
        return Duration.ofNanos(System.nanoTime() - createdAt);
    }
}
