package org.weir.format;

import java.io.IOException;

/** A problem file was refused. The message is one printable line that names the place and the cause. */
public final class ProblemFormatException extends IOException {
    private static final long serialVersionUID = 1L;

    ProblemFormatException(String message) {
        super(Text.printable(message));
    }
}
