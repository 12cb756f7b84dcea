package org.weir.offline;

import java.time.Duration;
import org.weir.format.unit.Times;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads an option that is a time. */
final class DurationConverter implements ITypeConverter<Duration> {

    @Override
    public Duration convert(String text) {
        return Times.parse(text).orElseThrow(() -> new TypeConversionException(
                "'" + text + "' is not a time with a unit (us, ms, s, min, h), such as 250ms or 1.5s"));
    }
}
