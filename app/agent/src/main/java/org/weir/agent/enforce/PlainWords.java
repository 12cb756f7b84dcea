package org.weir.agent.enforce;

import com.google.common.base.Throwables;
import java.util.Locale;

/** Puts errors into the words that an operator reads. */
public final class PlainWords {

    private PlainWords() {
    }

    /** Returns "out of meters" for {@code OUT_OF_METERS}. */
    public static String of(Enum<?> code) {
        return code.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    static String of(Throwable error) {
        Throwable cause = Throwables.getRootCause(error);
        return cause.getMessage() == null ? cause.getClass().getSimpleName() : cause.getMessage();
    }
}
