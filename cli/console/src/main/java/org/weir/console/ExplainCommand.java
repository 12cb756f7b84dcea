package org.weir.console;

import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Service;

/** Explains one flow's limit. */
@Service
@Command(scope = "weir", name = "explain", description = "Says why a flow has its limit")
public final class ExplainCommand extends WeirCommand {

    @Argument(name = "flow", required = true,
            description = "A flow's id from weir:flows, or the key of an intent that has one flow")
    @Completion(FlowCompleter.class)
    String flow = "";

    @Override
    void run() {
        show(weir.explain(flow), explanation -> {
            say("%s", explanation.flow().id());
            explanation.text().forEach(sentence -> say("  %s", sentence));
        });
    }
}
