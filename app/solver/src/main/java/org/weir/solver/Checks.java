package org.weir.solver;

/** Argument checks whose messages name the quantity and its value. */
final class Checks {
    private Checks() {
    }

    static double finite(String name, double value) {
        return require(Double.isFinite(value), name, "a finite number", value);
    }

    static double positive(String name, double value) {
        return require(value > 0 && Double.isFinite(value), name, "a finite number above 0", value);
    }

    static double notNegative(String name, double value) {
        return require(value >= 0 && Double.isFinite(value), name, "a finite number of at least 0", value);
    }

    static double require(boolean holds, String name, String expected, double value) {
        if (!holds) {
            throw new IllegalArgumentException(name + " must be " + expected + ", not " + value);
        }
        return value;
    }
}
