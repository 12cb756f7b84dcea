package org.weir.agent.settings;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the text of a setting. A wrong text gives an {@link IllegalArgumentException} that says what is expected. */
public final class Values {

    private static final Pattern DURATION = Pattern.compile("(\\d{1,12}(?:\\.\\d{1,9})?) ?(ms|s|m|min|h)");
    private static final Map<String, ChronoUnit> UNITS = Map.of("ms", ChronoUnit.MILLIS, "s", ChronoUnit.SECONDS,
            "m", ChronoUnit.MINUTES, "min", ChronoUnit.MINUTES, "h", ChronoUnit.HOURS);

    private Values() {
    }

    /** Reads a time budget, which is the same for the setting and for one cycle on command. */
    public static Duration budget(String text) {
        return duration(text, "1ms", "1m");
    }

    /** A bare number is refused, since seconds and milliseconds are equally likely to be meant. */
    static Duration duration(String text, String least, String most) {
        double nanos = nanos(text);
        if (!(nanos >= nanos(least) && nanos <= nanos(most))) {
            throw expected(text, "a time with its unit (ms, s, m or h) from " + least + " to " + most);
        }
        return Duration.ofNanos(Math.round(nanos));
    }

    static double number(String text, double least, double most) {
        Double value = Doubles.tryParse(text);
        if (value == null || !(value >= least && value <= most)) {
            throw expected(text, "a number from " + plain(least) + " to " + plain(most));
        }
        return value;
    }

    static int integer(String text, int least, int most) {
        Integer value = Ints.tryParse(text);
        if (value == null || value < least || value > most) {
            throw expected(text, "a whole number from " + least + " to " + most);
        }
        return value;
    }

    /** Reads a positive number, or {@code none} as infinity. */
    static double level(String text) {
        if (text.equalsIgnoreCase("none")) {
            return Double.POSITIVE_INFINITY;
        }
        Double value = Doubles.tryParse(text);
        if (value == null || !(value > 0 && Double.isFinite(value))) {
            throw expected(text, "a positive number or none");
        }
        return value;
    }

    static boolean flag(String text) {
        if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
            throw expected(text, "true or false");
        }
        return Boolean.parseBoolean(text);
    }

    private static double nanos(String text) {
        Matcher parts = DURATION.matcher(text);
        if (!parts.matches()) {
            return Double.NaN;
        }
        return Double.parseDouble(parts.group(1))
                * (double) Objects.requireNonNull(UNITS.get(parts.group(2))).getDuration().toNanos();
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    private static IllegalArgumentException expected(String text, String what) {
        String shown = CharMatcher.javaIsoControl().replaceFrom(Ascii.truncate(text, 60, "..."), '?');
        return new IllegalArgumentException("\"" + shown + "\" is not " + what);
    }
}
