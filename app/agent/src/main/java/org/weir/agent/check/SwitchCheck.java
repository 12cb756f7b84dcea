package org.weir.agent.check;

import static org.weir.api.Finding.Severity.PROBLEM;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.onosproject.app.ApplicationState;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.AnnotationKeys;
import org.onosproject.net.Device;
import org.onosproject.net.DeviceId;
import org.weir.agent.allocate.Allocation;
import org.weir.agent.model.SwitchReport;
import org.weir.api.Remedy;

/** Are there switches, and can those at which traffic enters hold a meter? The others need none. */
final class SwitchCheck {

    private static final String OPENFLOW_APP = "org.onosproject.openflow";
    private static final Map<String, String> BEFORE_METERS = Map.of("OF_10", "1.0", "OF_11", "1.1", "OF_12", "1.2");

    private final Platform onos;
    private final Findings findings;

    SwitchCheck(Platform onos, Findings findings) {
        this.onos = onos;
        this.findings = findings;
    }

    void run(Allocation allocation, Map<DeviceId, SwitchReport> switches) {
        if (Iterables.isEmpty(onos.devices().getAvailableDevices())) {
            noSwitches();
            return;
        }
        Set<DeviceId> entries = new HashSet<>();
        allocation.plan().coverage.switches().forEach(ingress -> entries.add(ingress.device));
        List<Device> old = new ArrayList<>();
        List<String> faults = new ArrayList<>();
        for (Device device : onos.devices().getAvailableDevices()) {
            if (!entries.contains(device.id()) && onos.hosts().getConnectedHosts(device.id()).isEmpty()) {
                continue;
            }
            SwitchReport report = switches.get(device.id());
            String fault = report == null ? null : report.fault();
            // After a quick reconnection ONOS may keep the old protocol on record, so that only explains a fault.
            if (fault != null && BEFORE_METERS.containsKey(protocol(device))) {
                old.add(device);
            } else if (fault != null) {
                faults.add(fault);
            }
        }
        oldOpenFlow(old);
        noMeters(faults);
    }

    private void noSwitches() {
        ApplicationId base = onos.applications().getId(OPENFLOW_APP + "-base");
        if (base != null && onos.applications().getState(base) == ApplicationState.ACTIVE) {
            findings.add(PROBLEM, "no-switches", "No switch is connected to ONOS",
                    "Point the switches at port 6653 of ONOS. Mininet takes --controller remote,ip=ADDRESS"
                            + " --switch ovs,protocols=OpenFlow13", List.of());
        } else {
            findings.add(PROBLEM, "no-switches", "No switch is connected, since ONOS's OpenFlow application is off",
                    "Activate it", Remedies.console("app activate", OPENFLOW_APP));
        }
    }

    private void oldOpenFlow(List<Device> old) {
        if (old.isEmpty()) {
            return;
        }
        old.sort(Comparator.comparing(device -> device.id().toString()));
        List<Remedy> commands = old.stream().filter(device -> "Open vSwitch".equals(device.hwVersion()))
                .limit(Findings.MOST_OF_A_KIND)
                .flatMap(device -> Remedies.setBridge(device.id(), "protocols=OpenFlow13").stream())
                .collect(Collectors.toList());
        findings.add(PROBLEM, "old-openflow", "Switch " + old.get(0).id() + " speaks OpenFlow "
                + BEFORE_METERS.get(protocol(old.get(0))) + ", which has no meters" + andMore(old),
                "Have it speak OpenFlow 1.3. Mininet takes --switch ovs,protocols=OpenFlow13", commands);
    }

    private void noMeters(List<String> faults) {
        if (!faults.isEmpty()) {
            faults.sort(Comparator.naturalOrder());
            findings.add(PROBLEM, "no-meters", "No flow can be metered where it enters, because " + faults.get(0)
                    + andMore(faults), "Open vSwitch has meters in its userspace datapath (Mininet takes --switch"
                    + " ovs,datapath=user), and in the kernel's from version 2.10 with Linux 4.18", List.of());
        }
    }

    private static String andMore(List<?> alike) {
        return alike.size() == 1 ? "" : "; there are " + alike.size() + " such switches";
    }

    private static String protocol(Device device) {
        return String.valueOf(device.annotations().value(AnnotationKeys.PROTOCOL));
    }
}
