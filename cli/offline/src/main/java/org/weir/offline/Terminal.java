package org.weir.offline;

import java.io.InputStream;
import java.io.PrintWriter;
import org.weir.format.Text;

/** Where a command reads and writes. */
final class Terminal {
    final InputStream in;
    final PrintWriter out;
    final PrintWriter err;
    final StatusLine status;

    Terminal(InputStream in, PrintWriter out, PrintWriter err, StatusLine status) {
        this.in = in;
        this.out = out;
        this.err = err;
        this.status = status;
    }

    void complain(String message) {
        status.clear();
        out.flush();
        err.println("weir: " + Text.printable(message));
        err.flush();
    }
}
