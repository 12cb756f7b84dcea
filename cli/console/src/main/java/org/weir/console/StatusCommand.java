package org.weir.console;

import java.util.List;
import java.util.stream.Collectors;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.weir.api.Cycle;
import org.weir.api.Finding;
import org.weir.api.RouteGain;
import org.weir.api.Status;
import org.weir.api.WeirException;

/** Prints the status. */
@Service
@Command(scope = "weir", name = "status", description = "Shows what Weir is doing, and whatever is wrong")
public final class StatusCommand extends WeirCommand {

    @Override
    void run() {
        show(weir.status(), this::sayStatus);
    }

    private void sayStatus(Status status) {
        say("Weir %s, commit %s", status.version(), status.commit());
        say("Mode: %s, led by %s", status.mode(), status.leader());
        say("Flows: %s (%s metered, %s pending, %s unmetered) on %s arcs", status.flows(), status.meteredFlows(),
                status.pendingFlows(), status.unmeteredFlows(), status.arcs());
        if (!status.uninstalledIntents().isEmpty()) {
            say("Intents that ONOS has not installed: %s", status.uninstalledIntents().entrySet().stream()
                    .map(count -> count.getValue() + " " + count.getKey()).collect(Collectors.joining(", ")));
        }
        say("Cycles: %s (%s failed, %s stopped by the budget)", status.cycles(), status.failedCycles(),
                status.budgetStops());
        say("Meters: %s changes, %s failures", status.meterChanges(), status.meterFailures());
        say("Settings: %s", status.settings().entrySet().stream()
                .map(setting -> setting.getKey() + "=" + setting.getValue()).collect(Collectors.joining(", ")));
        Cycle last = status.lastCycle();
        if (last == null) {
            say("No cycle has ended yet.");
            status.warnings().forEach(warning -> say("Warning: %s", warning));
            return;
        }
        sayCycle(last);
        sayRouteGain();
        // The findings hold the warnings, and what else keeps traffic from its limits.
        List<Finding> findings = weir.check().findings();
        findings.forEach(this::sayFinding);
        if (findings.stream().anyMatch(finding -> finding.advice() != null)) {
            say("Run weir:check to see what to do.");
        }
    }

    private void sayRouteGain() {
        RouteGain gain;
        try {
            gain = weir.routeGain();
        } catch (WeirException e) {
            // The warnings that follow matter more.
            say("Routes: the gain from moving flows is unknown: %s", e.getMessage());
            return;
        }
        if (gain.moves() > 0) {
            say("Routes: if every flow could move, %s%s would, and throughput would go from %s to %s Mbit/s;"
                    + " held-back flows would gain %s%%", gain.complete() ? "" : "at least ", gain.moves(),
                    gain.throughput(), gain.possibleThroughput(), Math.round(100 * gain.meanRateGain()));
        }
        if (gain.unsureArcs() > 0) {
            say("  That may be far too high: nobody has set the capacity of %s of the arcs that they would move to",
                    gain.unsureArcs());
        }
    }
}
