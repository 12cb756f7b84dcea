package org.weir.console;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns values into text that is safe and easy to read on a terminal. */
final class Text {

    // Control characters drive a terminal; format characters and separators reorder or break its lines.
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");
    private static final MathContext FIGURES = new MathContext(4);

    private Text() {
    }

    /** Returns the text with each unprintable character spelled out as its code. */
    static String printable(String text) {
        return UNPRINTABLE.matcher(text).replaceAll(found ->
                String.format(Locale.ROOT, "\\\\u%04x", found.group().codePointAt(0)));
    }

    /** Returns any value as printable text: a dash for null, and a fraction to four significant figures. */
    static String of(@Nullable Object value) {
        if (value == null) {
            return "-";
        }
        if (value instanceof Enum) {
            return ((Enum<?>) value).name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
        return value instanceof Double ? number((Double) value) : printable(value.toString());
    }

    private static String number(double value) {
        double size = Math.abs(value);
        if (!Double.isFinite(value) || (size > 0 && size < 1e-3) || size >= 1e9) {
            return String.format(Locale.ROOT, "%.1e", value);
        }
        return size >= 1000 ? Long.toString(Math.round(value))
                : new BigDecimal(value, FIGURES).stripTrailingZeros().toPlainString();
    }
}
