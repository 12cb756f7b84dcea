package org.weir.solver.kernel;

/** Argument checks whose messages name the quantity and its value. */
public final class Checks {
    private Checks() {
    }

    public static double finite(String name, double value) {
        return require(Double.isFinite(value), name, "a finite number", value);
    }

    public static double positive(String name, double value) {
        return require(value > 0 && Double.isFinite(value), name, "a finite number above 0", value);
    }

    public static double notNegative(String name, double value) {
        return require(value >= 0 && Double.isFinite(value), name, "a finite number of at least 0", value);
    }

    public static double require(boolean holds, String name, String expected, double value) {
        if (!holds) {
            throw new IllegalArgumentException(name + " must be " + expected + ", not " + value);
        }
        return value;
    }
}
