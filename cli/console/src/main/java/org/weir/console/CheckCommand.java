package org.weir.console;

import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.weir.api.Checkup;
import org.weir.api.Finding;
import org.weir.api.Remedy;

/** Prints the findings of a check, each with its advice and commands. */
@Service
@Command(scope = "weir", name = "check",
        description = "Names what keeps traffic from its limits, and gives the commands that mend it")
public final class CheckCommand extends WeirCommand {

    @Override
    void run() {
        show(weir.check(), this::sayCheckup);
    }

    private void sayCheckup(Checkup checkup) {
        for (Finding finding : checkup.findings()) {
            sayFinding(finding);
            if (finding.advice() != null) {
                say("  %s%s", finding.advice(), finding.commands().isEmpty() ? "." : ":");
            }
            finding.commands().forEach(command ->
                    say("    %s %s", command.where() == Remedy.Where.CONSOLE ? "onos>" : "$", command.text()));
        }
        say("%s%s of %s flows are metered.", checkup.findings().isEmpty() ? "All is well. " : "", checkup.metered(),
                checkup.flows());
    }
}
