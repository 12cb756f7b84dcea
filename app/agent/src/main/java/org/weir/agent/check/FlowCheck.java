package org.weir.agent.check;

import static org.weir.api.Finding.Severity.PROBLEM;
import static org.weir.api.Finding.Severity.WARNING;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.onosproject.net.DeviceId;
import org.weir.agent.allocate.Allocation;
import org.weir.agent.allocate.Share;
import org.weir.agent.model.MeterState;
import org.weir.agent.model.SwitchReport;
import org.weir.api.Finding.Severity;

/** Which flows lack their limit although nobody wants them to, gathered by the reason that the stages gave. */
final class FlowCheck {

    private final Findings findings;

    FlowCheck(Findings findings) {
        this.findings = findings;
    }

    void run(Allocation allocation, Map<DeviceId, SwitchReport> switches) {
        ListMultimap<String, String> unmetered = LinkedListMultimap.create();
        ListMultimap<String, String> troubled = LinkedListMultimap.create();
        for (Share share : allocation.shares()) {
            SwitchReport report = switches.get(share.flow().device());
            // A switch without meters is a finding of its own.
            if (share.trafficClass().exempt() || (report != null && report.fault() != null)) {
                continue;
            }
            MeterState meter = report == null ? null : report.meters().get(share.flow().id());
            if (share.reason() != null) {
                unmetered.put(share.reason(), share.flow().id());
            } else if (meter != null && meter.reason() != null) {
                boolean blocked = meter.phase() == MeterState.Phase.BLOCKED;
                (blocked ? unmetered : troubled).put(meter.reason(), share.flow().id());
            }
        }
        // No class takes an intent that Weir could not trace.
        Set<String> exemptible = Set.copyOf(unmetered.keySet());
        allocation.plan().network.observation().skipped()
                .forEach(intent -> unmetered.put(intent.reason(), intent.id()));
        add(PROBLEM, "unmetered-flows", "cannot be metered", unmetered, exemptible);
        add(WARNING, "troubled-flows", "may escape a limit", troubled, Set.of());
    }

    private void add(Severity severity, String kind, String state, ListMultimap<String, String> flowsByReason,
            Set<String> exemptible) {
        flowsByReason.keySet().stream().sorted(Comparator.comparingInt(reason -> -flowsByReason.get(reason).size()))
                .limit(Findings.MOST_OF_A_KIND).forEach(reason -> {
                    List<String> flows = flowsByReason.get(reason);
                    String advice = "Remove the cause" + (exemptible.contains(reason)
                            ? ". If the flow needs no limit, put it into an exempt class" : "");
                    findings.add(severity, kind, Findings.count(flows.size(), "flow") + " " + state
                            + Findings.example(flows.size(), Collections.min(flows)) + ": " + reason, advice,
                            List.of());
                });
        int further = flowsByReason.keySet().size() - Findings.MOST_OF_A_KIND;
        if (further > 0) {
            findings.add(severity, kind, "There are " + flowsByReason.size() + " such flows in all, with "
                    + Findings.count(further, "more reason"), "See each flow's reason in weir:flows", List.of());
        }
    }
}
