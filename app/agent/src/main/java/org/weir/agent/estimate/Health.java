package org.weir.agent.estimate;

import java.time.Duration;
import org.weir.agent.model.Arc;

/**
 * What one arc's errors and flaps say of it, fading with time. Immutable. It reads no drops and no loads, so neither
 * Weir's meters nor congestion can feed back into it.
 */
final class Health {
    /** The worst arc is kept at half its capacity. */
    private static final double MOST_RELIEF = 0.5;
    /** Severity rises from 0 to 1 between these rates of errors to packets, evenly in their logarithm. */
    private static final double HARMLESS_ERRORS = 1e-5;
    private static final double WORST_ERRORS = 1e-2;
    /** One or two errors in a quiet period say little, so they count as if among at least this many packets. */
    private static final double LEAST_PACKETS = 10_000;
    /** One failure may be maintenance. Severity rises from there, to 1 at this many. */
    private static final double WORST_FLAPS = 5;
    private static final double NEGLIGIBLE = 0.04;
    /** After so many half-lives nothing is left to remember of an arc that is down. */
    private static final int HALF_LIVES_KEPT = 10;

    private final long seenMillis;
    private final long packets;
    private final long errors;
    private final long flaps;
    private final double errorSeverity;
    private final double recentFlaps;

    private Health(Arc arc, long nowMillis, double errorSeverity, double recentFlaps) {
        seenMillis = nowMillis;
        packets = arc.packets();
        errors = arc.errors();
        flaps = arc.flaps();
        this.errorSeverity = errorSeverity;
        this.recentFlaps = recentFlaps;
    }

    /** Starts from the arc's present counters, whose first values mean nothing. */
    static Health of(Arc arc, long nowMillis, double errorSeverity, double recentFlaps) {
        return new Health(arc, nowMillis, errorSeverity, recentFlaps);
    }

    Health next(Arc arc, long nowMillis, Duration halfLife) {
        double fading = Math.pow(0.5, halfLives(seenMillis, nowMillis, halfLife));
        double severity = fading * errorSeverity;
        long newErrors = arc.errors() - errors;
        if (newErrors > 0) {
            // The two ends are polled apart, so errors may come in a cycle that brings no packets.
            double expected = arc.carried().known() ? packetsOfFullSize(arc) : 0;
            double among = Math.max(Math.max(LEAST_PACKETS, expected), (double) arc.packets() - packets);
            double seen = Math.log(newErrors / among / HARMLESS_ERRORS) / Math.log(WORST_ERRORS / HARMLESS_ERRORS);
            // A stray error is no pattern: the first few count only in part.
            severity = Math.max(severity, Math.min(1, seen) * Math.min(1, (newErrors - 1) / 10.0));
        }
        double flapCount = Math.min(WORST_FLAPS, fading * recentFlaps + Math.max(0, arc.flaps() - flaps));
        return new Health(arc, nowMillis, severity, flapCount);
    }

    private static double packetsOfFullSize(Arc arc) {
        double kilobitsPerPacket = 12;
        return arc.carried().rate() * arc.carried().spanMillis() / kilobitsPerPacket;
    }

    long seenMillis() {
        return seenMillis;
    }

    double errorSeverity() {
        return errorSeverity;
    }

    double recentFlaps() {
        return recentFlaps;
    }

    static boolean forgotten(long seenMillis, long nowMillis, Duration halfLife) {
        return halfLives(seenMillis, nowMillis, halfLife) > HALF_LIVES_KEPT;
    }

    private static double halfLives(long seenMillis, long nowMillis, Duration halfLife) {
        return (double) Math.max(0, nowMillis - seenMillis) / Math.max(1, halfLife.toMillis());
    }

    /** Returns the part of its capacity that the arc should be kept near; 1 if it is healthy. */
    double targetLoad() {
        double severity = Math.max(errorSeverity, flapSeverity());
        return severity < NEGLIGIBLE ? 1 : 1 - MOST_RELIEF * severity;
    }

    /** Returns the main cause of a target below 1. */
    String cause() {
        return errorSeverity > flapSeverity() ? "its ports count errors" : "its link keeps going down";
    }

    private double flapSeverity() {
        return (recentFlaps - 1) / (WORST_FLAPS - 1);
    }
}
