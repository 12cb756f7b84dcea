package org.weir.agent.check;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.onosproject.net.DeviceId;
import org.weir.agent.allocate.Allocation;
import org.weir.agent.model.CapacityMistake;
import org.weir.agent.model.SwitchReport;
import org.weir.api.Checkup;
import org.weir.api.Status;

/** Checks the set-up, in the order in which a limit needs its parts: switches, intents, flows, capacities, settings. */
public final class Checker {

    private final Platform onos;
    private final Supplier<List<CapacityMistake>> mistakes;

    public Checker(Platform onos, Supplier<List<CapacityMistake>> mistakes) {
        this.onos = onos;
        this.mistakes = mistakes;
    }

    /** Every warning of the status is among the findings, once. */
    public Checkup check(Status status, Allocation allocation, Map<DeviceId, SwitchReport> switches) {
        Findings findings = new Findings();
        new SwitchCheck(onos, findings).run(allocation, switches);
        new IntentCheck(onos, findings).run(allocation);
        new FlowCheck(findings).run(allocation, switches);
        new CapacityCheck(onos, findings).run(allocation, mistakes.get());
        new SettingsCheck(onos, findings).run(status, allocation);
        status.warnings().forEach(findings::addUnlessFound);
        return new Checkup.Builder().flows(status.flows()).metered(status.meteredFlows())
                .findings(findings.problemsFirst()).build();
    }
}
