package org.weir.format;

import java.util.Locale;
import java.util.regex.Pattern;

/** Makes text from a problem file safe to show on a terminal or in a log. */
public final class Text {
    private static final int LONGEST_QUOTE = 100;
    private static final Pattern AFTER_UNDERSCORE = Pattern.compile("_(.)");

    private Text() {
    }

    /** Returns the text with control characters, line breaks and invisible marks spelled out as JSON escapes. */
    public static String printable(String text) {
        StringBuilder shown = new StringBuilder(text.length());
        text.codePoints().forEach(codePoint -> {
            if (isInvisible(codePoint)) {
                shown.append(String.format("\\u%04x", codePoint));
            } else {
                shown.appendCodePoint(codePoint);
            }
        });
        return shown.toString();
    }

    /** Returns a constant's name as the files spell it. */
    static String camelCase(Enum<?> constant) {
        return AFTER_UNDERSCORE.matcher(constant.name().toLowerCase(Locale.ROOT))
                .replaceAll(found -> found.group(1).toUpperCase(Locale.ROOT));
    }

    static String quoted(String text) {
        return '"' + shortened(text) + '"';
    }

    static String shortened(String text) {
        return text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    }

    private static boolean isInvisible(int codePoint) {
        switch (Character.getType(codePoint)) {
            case Character.CONTROL:
            case Character.FORMAT:
            case Character.SURROGATE:
            case Character.LINE_SEPARATOR:
            case Character.PARAGRAPH_SEPARATOR:
                return true;
            default:
                return false;
        }
    }
}
