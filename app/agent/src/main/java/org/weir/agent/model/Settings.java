package org.weir.agent.model;

import java.time.Duration;
import org.immutables.value.Value;

/** The application's settings, with their defaults. A line in WeirManager.cfgdef registers each with ONOS. */
@Value.Immutable
public interface Settings {

    Settings DEFAULTS = new Builder().build();

    @Setting(least = "100ms", most = "1h")
    @Value.Default
    default Duration period() {
        return Duration.ofSeconds(5);
    }

    @Setting(least = "1ms", most = "1m")
    @Value.Default
    default Duration budget() {
        return Duration.ofMillis(250);
    }

    @Setting(least = "1e-12", most = "0.5")
    @Value.Default
    default double gap() {
        return 1e-6;
    }

    @Setting(least = "1", most = "2")
    @Value.Default
    default int threads() {
        return 1;
    }

    /** Infinite for none: the solve then weighs non-reliability against utility. */
    @Setting
    @Value.Default
    default double maxNonReliability() {
        return Double.POSITIVE_INFINITY;
    }

    /** How much of its limit's traffic a meter's bucket holds. */
    @Setting(least = "1ms", most = "10s")
    @Value.Default
    default Duration burst() {
        return Duration.ofMillis(500);
    }

    /** The fraction by which a limit must move before its meter is rewritten. */
    @Setting(least = "0", most = "0.5")
    @Value.Default
    default double changeThreshold() {
        return 0.03;
    }

    /** The pace of meter writes from one node. */
    @Setting(least = "1", most = "1000")
    @Value.Default
    default int writesPerSecond() {
        return 200;
    }

    /** False gives fixed shares, whose limits never add up to more than an arc. */
    @Setting
    @Value.Default
    default boolean followDemand() {
        return true;
    }

    @Setting
    @Value.Default
    default boolean learnCapacity() {
        return true;
    }

    @Setting
    @Value.Default
    default boolean learnRisk() {
        return true;
    }

    @Setting(least = "1s", most = "24h")
    @Value.Default
    default Duration riskHalfLife() {
        return Duration.ofMinutes(5);
    }

    @Setting
    @Value.Default
    default boolean dryRun() {
        return false;
    }

    /** Builds a value; {@code from} starts at a copy of another. */
    final class Builder extends ImmutableSettings.Builder {
    }
}
