package org.weir.console;

import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.jspecify.annotations.Nullable;
import org.weir.api.OptimizeRequest;

/** Runs a cycle now. */
@Service
@Command(scope = "weir", name = "optimize", description = "Runs a cycle now, waits for it and prints its result")
public final class OptimizeCommand extends WeirCommand {

    @Option(name = "-b", aliases = "--budget",
            description = "Time for this solve, such as 250ms or 2s; by default the budget setting")
    @Completion(value = StringsCompleter.class, values = {"50ms", "250ms", "1s"})
    @Nullable String budget;

    @Option(name = "-c", aliases = "--cold", description = "Start without the last cycle's prices")
    boolean cold;

    @Override
    void run() {
        show(weir.optimize(new OptimizeRequest.Builder().budget(budget).cold(cold).build()), this::sayCycle);
    }
}
