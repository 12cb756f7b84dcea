package org.weir.agent.enforce.meter;

import com.google.common.math.LongMath;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.meter.Band;
import org.onosproject.net.meter.DefaultBand;
import org.onosproject.net.meter.Meter;
import org.weir.agent.model.Limit;

/** A meter's one drop band, in the units of the wire: kbit/s and kbit. */
public final class MeterSetting {

    /** Stands for a meter that is anything but one drop band in kbit/s. */
    public static final MeterSetting OTHER = new MeterSetting(0, 0);

    /** The field has 32 bits, and some switches read it as signed. */
    static final long MAX_RATE = Integer.MAX_VALUE;
    static final long MIN_BURST = Limit.LEAST_BURST_KILOBITS;
    /** Open vSwitch never refills a bucket of less than 1 ms, and adds tokens only once a millisecond. */
    static final long MIN_BURST_MILLIS = 10;
    /** Switches count the bucket in bits, some in 32 of them. This is still 2 ms of the highest rate. */
    static final long MAX_BURST = (1L << 32) / 1000;

    private final long rate;
    private final long burst;

    public MeterSetting(long rate, long burst) {
        this.rate = rate;
        this.burst = burst;
    }

    /** Rounds a limit in Mbit/s down, so that limits that fit an arc still do, but never to 0, which is refused. */
    public static MeterSetting of(double limit, long burstMillis) {
        long rate = Math.max(1, Math.min(MAX_RATE, (long) (limit * 1000 + 1e-6)));
        long bits = LongMath.saturatedMultiply(rate, Math.max(MIN_BURST_MILLIS, burstMillis));
        long bucket = LongMath.divide(bits, 1000, RoundingMode.UP);
        return new MeterSetting(rate, Math.max(MIN_BURST, Math.min(MAX_BURST, bucket)));
    }

    public static MeterSetting of(Meter meter) {
        if (meter.bands().size() != 1) {
            return OTHER;
        }
        Band band = meter.bands().iterator().next();
        return new MeterSetting(band.rate(), band.burst() == null ? 0 : band.burst());
    }

    public long rate() {
        return rate;
    }

    /** Returns the rate in Mbit/s. */
    public double limit() {
        return rate / 1000.0;
    }

    /** Returns the time in which a meter earns the tokens for two of the largest packets. */
    long refillMillis() {
        return 2 * MIN_BURST * 1000 / Math.max(1, rate);
    }

    public List<Band> bands() {
        return List.of(DefaultBand.builder().ofType(Band.Type.DROP).withRate(rate).burstSize(burst).build());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MeterSetting && rate == ((MeterSetting) other).rate
                && burst == ((MeterSetting) other).burst;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(31 * rate + burst);
    }

    @Override
    public String toString() {
        return rate + " kbit/s with a burst of " + burst + " kbit";
    }
}
