package org.weir.offline;

import java.io.PrintWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.weir.format.Text;

/** One line of progress that is redrawn in place, a few times a second, and wiped before anything else is printed. */
final class StatusLine {
    private static final long REDRAW_NANOS = Duration.ofMillis(200).toNanos();
    /** A line that wrapped could not be redrawn. */
    private static final int WIDTH = 79;

    private final PrintWriter screen;
    private final LongSupplier clock;
    private long drawnAt;
    private int drawnLength;

    private StatusLine(PrintWriter screen, LongSupplier clock) {
        this.screen = screen;
        this.clock = clock;
    }

    static StatusLine on(PrintWriter screen, LongSupplier clock) {
        return new StatusLine(screen, clock);
    }

    /** Its clock stands still, so it never even formats an update. */
    static StatusLine hidden() {
        return new StatusLine(new PrintWriter(Writer.nullWriter()), () -> 0);
    }

    void show(String text) {
        String line = Text.printable(text);
        line = line.length() > WIDTH ? "..." + line.substring(line.length() - WIDTH + 3) : line;
        screen.print('\r' + line + " ".repeat(Math.max(0, drawnLength - line.length())));
        screen.flush();
        drawnLength = line.length();
        drawnAt = clock.getAsLong();
    }

    /** Shows the text unless the line was drawn just now. */
    void update(Supplier<String> text) {
        if (clock.getAsLong() - drawnAt >= REDRAW_NANOS) {
            show(text.get());
        }
    }

    void clear() {
        if (drawnLength > 0) {
            screen.print('\r' + " ".repeat(drawnLength) + '\r');
            screen.flush();
            drawnLength = 0;
        }
    }
}
