package org.weir.solver.utility;

import java.util.Arrays;

/** The natural logarithm, inline and from a table. Calls of Math.log would be half of a certificate's time. */
final class Logarithm {
    private static final int FRACTION_BITS = 52;
    private static final int TABLE_BITS = 8;
    private static final int ENTRIES = 1 << TABLE_BITS;
    private static final long HALF_AN_ENTRY = 1L << (FRACTION_BITS - TABLE_BITS - 1);
    private static final double LN_2 = Math.log(2);
    /** For evenly spaced points from 1 to 2. With 1 among them, ln 1 is exactly 0. */
    private static final double[] RECIPROCALS = new double[ENTRIES];
    private static final double[] LOGARITHMS = new double[ENTRIES];

    static {
        Arrays.setAll(RECIPROCALS, entry -> 1 / (1 + (double) entry / ENTRIES));
        Arrays.setAll(LOGARITHMS, entry -> -Math.log(RECIPROCALS[entry]));
    }

    private Logarithm() {
    }

    /** Returns ln x to within 1e-14, plus the rounding of the result. */
    static double of(double x) {
        long bits = Double.doubleToRawLongBits(x);
        long rounded = bits + HALF_AN_ENTRY;
        int exponent = (int) (rounded >> FRACTION_BITS) - Double.MAX_EXPONENT;
        if (exponent <= Double.MIN_EXPONENT || exponent > Double.MAX_EXPONENT) {
            return Math.log(x);
        }
        int entry = (int) (rounded >> (FRACTION_BITS - TABLE_BITS)) & (ENTRIES - 1);
        double r = Double.longBitsToDouble(bits - ((long) exponent << FRACTION_BITS)) * RECIPROCALS[entry] - 1;
        return (exponent * LN_2 + LOGARITHMS[entry]) + (r + r * r * (r * (1.0 / 3 - 0.25 * r) - 0.5));
    }
}
