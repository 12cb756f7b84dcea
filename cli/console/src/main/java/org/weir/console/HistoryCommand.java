package org.weir.console;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.CommandException;
import org.jspecify.annotations.Nullable;
import org.weir.api.Cycle;
import org.weir.api.HistoryCsv;

/** Lists past cycles. */
@Service
@Command(scope = "weir", name = "history", description = "Lists the last cycles, oldest first")
public final class HistoryCommand extends WeirCommand {

    private static final int SCREENFUL = 20;

    @Option(name = "-n", aliases = "--last",
            description = "Print this many cycles; by default 20 in a table, and all as JSON or CSV")
    @Nullable Integer last;

    @Option(name = "--csv", description = "Output CSV")
    boolean csv;

    @Override
    void run() throws CommandException {
        if (csv && outputJson()) {
            throw refusal("choose either --csv or --json");
        }
        int wanted = Objects.requireNonNullElse(last, csv || outputJson() ? Integer.MAX_VALUE : SCREENFUL);
        if (wanted < 1) {
            throw refusal("--last: " + wanted + " is less than 1");
        }
        List<Cycle> all = weir.history();
        List<Cycle> cycles = all.subList(Math.max(0, all.size() - wanted), all.size());
        if (csv) {
            HistoryCsv.of(cycles).lines().forEach(line -> say("%s", line));
        } else {
            show(cycles, this::sayCycles);
        }
    }

    private void sayCycles(List<Cycle> cycles) {
        if (cycles.isEmpty()) {
            say("No cycle has ended yet.");
            return;
        }
        new Table<Cycle>()
                .number("Cycle", Cycle::number)
                .text("Time", cycle -> Instant.ofEpochSecond(cycle.timeMillis() / 1000))
                .text("Trigger", Cycle::trigger)
                .text("Status", cycle -> cycle.status() + (cycle.applied() ? "" : ", not applied"))
                .number("Utility", Cycle::utility)
                .number("Non-reliability", Cycle::nonReliability)
                .number("Gap", Cycle::gap)
                .number("Iterations", Cycle::iterations)
                .number("Solve ms", Cycle::solveMillis)
                .number("Flows", Cycle::flows)
                .number("Changed", Cycle::metersChanged)
                .print(cycles);
    }
}
