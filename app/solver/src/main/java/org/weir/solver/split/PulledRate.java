package org.weir.solver.split;

import org.weir.solver.kernel.Curve;

/** Finds, for any utility, the rate x at which its marginal is price + x / stride. */
final class PulledRate {
    private static final double ACCURACY = 1e-14;
    /** After so many steps, every other one halves the bracket. */
    private static final int TRUSTED_STEPS = 4;
    private static final int MAX_STEPS = 200;

    private PulledRate() {
    }

    /**
     * Returns that rate, or the nearer bound. Each step fits a + b / x to the marginal and solves the quadratic that
     * results, so the first is exact for a log or a linear utility.
     */
    static double find(Curve utility, double price, double stride, double min, double max, double guess) {
        if (max < Double.POSITIVE_INFINITY && utility.marginal(max) >= price + max / stride) {
            return max;
        }
        if (utility.marginal(min) <= price + min / stride) {
            return min;
        }
        double low = min;
        double high = max;
        double rate = guess > low && guess < high ? guess : between(low, high);
        for (int step = 0; step < MAX_STEPS; step++) {
            double marginal = utility.marginal(rate);
            double wanted = stride * (marginal - price);
            if (Math.abs(wanted - rate) <= ACCURACY * (rate + stride * Math.abs(price))) {
                break;
            }
            // The marginal falls, so the root lies between this rate and what the flow wants at this rate's marginal.
            low = Math.max(low, Math.min(rate, wanted));
            high = Math.min(high, Math.max(rate, wanted));
            double next = fitted(rate, marginal, utility.sensitivity(rate), price, stride);
            if (Math.abs(next - rate) <= ACCURACY * rate) {
                break;
            }
            boolean trusted = next > 0 && next >= low && next <= high && (step < TRUSTED_STEPS || step % 2 == 0);
            rate = trusted ? next : between(low, high);
        }
        return rate;
    }

    private static double fitted(double rate, double marginal, double sensitivity, double price, double stride) {
        double bend = rate / sensitivity;
        double half = stride * (marginal - bend - price) / 2;
        double product = stride * bend * rate;
        double root = Math.sqrt(half * half + product);
        return half >= 0 ? half + root : product / (root - half);
    }

    private static double between(double low, double high) {
        if (high == Double.POSITIVE_INFINITY) {
            return Math.max(1, 16 * low);
        }
        return low > 0 ? Math.sqrt(low) * Math.sqrt(high) : high / 1024;
    }
}
