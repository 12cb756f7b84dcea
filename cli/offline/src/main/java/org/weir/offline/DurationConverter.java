package org.weir.offline;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a time as people write it. A bare number is refused, since it could mean seconds or milliseconds. */
final class DurationConverter implements ITypeConverter<Duration> {
    private static final Pattern TIME = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+) *([a-z]+)");
    private static final Map<String, Double> NANOS_BY_UNIT =
            Map.of("us", 1e3, "ms", 1e6, "s", 1e9, "m", 60e9, "min", 60e9, "h", 3600e9);

    @Override
    public Duration convert(String text) {
        Matcher time = TIME.matcher(text.strip().toLowerCase(Locale.ROOT));
        Double unit = time.matches() ? NANOS_BY_UNIT.get(time.group(2)) : null;
        if (unit == null) {
            throw new TypeConversionException(
                    "'" + text + "' is not a time with a unit (us, ms, s, min, h), such as 250ms or 1.5s");
        }
        return Duration.ofNanos(Math.round(Double.parseDouble(time.group(1)) * unit));
    }
}
