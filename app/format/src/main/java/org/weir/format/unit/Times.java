package org.weir.format.unit;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads times as people write them. */
public final class Times {
    private static final Pattern TIME = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+) *([a-z]+)");
    private static final Map<String, Double> NANOS_BY_UNIT =
            Map.of("us", 1e3, "ms", 1e6, "s", 1e9, "m", 60e9, "min", 60e9, "h", 3600e9);

    private Times() {
    }

    /** Reads a text such as {@code 250ms} or {@code 1.5 s}. A bare number is none, since its unit is anyone's guess. */
    public static Optional<Duration> parse(String text) {
        Matcher time = TIME.matcher(text.strip().toLowerCase(Locale.ROOT));
        Double unit = time.matches() ? NANOS_BY_UNIT.get(time.group(2)) : null;
        return unit == null ? Optional.empty()
                : Optional.of(Duration.ofNanos(Math.round(Double.parseDouble(time.group(1)) * unit)));
    }
}
