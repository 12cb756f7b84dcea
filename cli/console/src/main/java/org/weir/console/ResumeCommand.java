package org.weir.console;

import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

/** Ends a pause. */
@Service
@Command(scope = "weir", name = "resume", description = "Lets cycles change limits again after weir:pause")
public final class ResumeCommand extends WeirCommand {

    @Override
    void run() {
        show(weir.resume(), status -> say("Mode: %s.", status.mode()));
    }
}
