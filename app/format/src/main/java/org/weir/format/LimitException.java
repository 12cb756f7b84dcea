package org.weir.format;

import java.io.IOException;

/** One of the {@link Limits} was passed, so that no more of the file may be read. */
final class LimitException extends IOException {
    private static final long serialVersionUID = 1L;

    LimitException(String message) {
        super(message);
    }
}
