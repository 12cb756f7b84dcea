package org.weir.agent.estimate;

import java.util.Arrays;

/** The latest readings of one figure. Immutable. */
final class Window {
    static final Window EMPTY = new Window(new double[0]);

    /** Pairs of a time and a value, the newest first. Times in milliseconds since the epoch fit a double exactly. */
    private final double[] readings;

    private Window(double[] readings) {
        this.readings = readings;
    }

    /** Adds a reading, and forgets those that ended {@code keepMillis} or more before it. */
    Window with(long endMillis, double value, long keepMillis) {
        int kept = count((double) endMillis - keepMillis);
        double[] next = new double[2 * kept + 2];
        next[0] = (double) endMillis;
        next[1] = value;
        System.arraycopy(readings, 0, next, 2, 2 * kept);
        return new Window(next);
    }

    /** Returns the window of the last so many milliseconds, which has at least the newest reading. */
    Window last(long millis) {
        int kept = size() == 0 ? 0 : count(readings[0] - millis);
        return kept == size() ? this : new Window(Arrays.copyOf(readings, 2 * kept));
    }

    Window plus(double amount) {
        double[] next = readings.clone();
        for (int age = 0; age < size(); age++) {
            next[2 * age + 1] += amount;
        }
        return new Window(next);
    }

    int size() {
        return readings.length / 2;
    }

    /** Returns the value of a reading; the newest has the age 0. */
    double value(int age) {
        return readings[2 * age + 1];
    }

    double greatest() {
        double greatest = Double.NEGATIVE_INFINITY;
        for (int age = 0; age < size(); age++) {
            greatest = Math.max(greatest, value(age));
        }
        return greatest;
    }

    double least() {
        double least = Double.POSITIVE_INFINITY;
        for (int age = 0; age < size(); age++) {
            least = Math.min(least, value(age));
        }
        return least;
    }

    /** Returns the middle value, the lower of two, or 0 if there is none. */
    double median() {
        if (size() <= 1) {
            return size() == 0 ? 0 : value(0);
        }
        double[] values = new double[size()];
        Arrays.setAll(values, this::value);
        Arrays.sort(values);
        return values[(values.length - 1) / 2];
    }

    /** Returns the mean square of the changes from each reading to the next. */
    double unrest() {
        double sum = 0;
        for (int age = 1; age < size(); age++) {
            double change = value(age) - value(age - 1);
            sum += change * change;
        }
        return sum / Math.max(1, size() - 1);
    }

    private int count(double afterMillis) {
        int count = 0;
        while (count < size() && readings[2 * count] > afterMillis) {
            count++;
        }
        return count;
    }
}
