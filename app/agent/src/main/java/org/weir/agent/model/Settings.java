package org.weir.agent.model;

import java.time.Duration;
import org.immutables.value.Value;

/** The application's settings, with their defaults. */
@Value.Immutable
public interface Settings {

    Settings DEFAULTS = new Builder().build();

    @Value.Default
    default Duration period() {
        return Duration.ofSeconds(5);
    }

    @Value.Default
    default Duration budget() {
        return Duration.ofMillis(250);
    }

    @Value.Default
    default double gap() {
        return 1e-6;
    }

    @Value.Default
    default int threads() {
        return 1;
    }

    /** Infinite for none: the solve then weighs non-reliability against utility. */
    @Value.Default
    default double maxNonReliability() {
        return Double.POSITIVE_INFINITY;
    }

    /** How much of its limit's traffic a meter's bucket holds. */
    @Value.Default
    default Duration burst() {
        return Duration.ofMillis(500);
    }

    /** The fraction by which a limit must move before its meter is rewritten. */
    @Value.Default
    default double changeThreshold() {
        return 0.03;
    }

    /** The pace of meter writes from one node. */
    @Value.Default
    default int writesPerSecond() {
        return 200;
    }

    /** False gives fixed shares, whose limits never add up to more than an arc. */
    @Value.Default
    default boolean followDemand() {
        return true;
    }

    @Value.Default
    default boolean learnRisk() {
        return true;
    }

    @Value.Default
    default Duration riskHalfLife() {
        return Duration.ofMinutes(5);
    }

    @Value.Default
    default boolean dryRun() {
        return false;
    }

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableSettings.Builder {
    }
}
