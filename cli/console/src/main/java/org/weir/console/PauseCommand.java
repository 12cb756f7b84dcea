package org.weir.console;

import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

/** Holds the limits. */
@Service
@Command(scope = "weir", name = "pause", description = "Holds the present limits until weir:resume")
public final class PauseCommand extends WeirCommand {

    @Override
    void run() {
        show(weir.pause(), status -> say("Mode: %s. The limits stay as they are until weir:resume.", status.mode()));
    }
}
