package org.weir.agent.observe.polls;

/**
 * Takes the error out of the rates of a counter that lags by a varying time. What one poll misses the next one has, so
 * under a steady rate the count never drifts by more than the lag's worth. Within that the polls are averaged; beyond
 * it the rate has changed, and the last poll is believed at once. Not thread-safe.
 */
final class SteadyRate {

    private static final double MEMORY_MILLIS = 20_000;
    private static final double MARGIN = 1.1;

    private final long lagMillis;
    private double mean;
    private double meanMillis;
    private double drift;
    private double lastRate;

    SteadyRate(long lagMillis) {
        this.lagMillis = lagMillis;
    }

    /** Returns the best estimate, given the rate between the last two polls. */
    double next(double rate, long spanMillis) {
        drift += (rate - mean) * spanMillis;
        double lagsWorth = MARGIN * lagMillis * Math.max(mean, rate);
        if (rate == 0 || Math.abs(drift) >= lagsWorth) {
            // A change that only showed over several polls is too small to trust one poll with.
            boolean gradual = rate > 0 && Math.abs(rate - mean) * spanMillis < lagsWorth;
            meanMillis = gradual ? spanMillis : 0;
            mean = lastRate;
            drift = 0;
        }
        mean = meanMillis == 0 ? rate : (mean * meanMillis + rate * spanMillis) / (meanMillis + spanMillis);
        meanMillis = Math.min(MEMORY_MILLIS, meanMillis + spanMillis);
        lastRate = rate;
        return mean;
    }
}
