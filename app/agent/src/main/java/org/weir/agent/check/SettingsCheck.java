package org.weir.agent.check;

import static org.weir.api.Finding.Severity.PROBLEM;
import static org.weir.api.Finding.Severity.WARNING;

import com.google.common.primitives.Ints;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.onosproject.cfg.ConfigProperty;
import org.weir.agent.allocate.Allocation;
import org.weir.api.Finding.Severity;
import org.weir.api.Status;

/** Do Weir's mode or ONOS's settings keep limits from the switches, or make them late? */
final class SettingsCheck {

    private static final String WEIR = "org.weir.agent.WeirManager";
    private static final String COMPILERS = "org.onosproject.net.intent.impl.compiler.IntentConfigurableRegistrator";
    private static final String RULES = "org.onosproject.net.flow.impl.FlowRuleManager";
    private static final String METERS = "org.onosproject.net.meter.impl.MeterManager";
    private static final String PROVIDERS = "org.onosproject.provider.of.";
    private static final String RULE_POLLS = PROVIDERS + "flow.impl.OpenFlowRuleProvider";
    private static final String PORT_POLLS = PROVIDERS + "device.impl.OpenFlowDeviceProvider";
    private static final String METER_POLLS = PROVIDERS + "meter.impl.OpenFlowMeterProvider";
    private static final int SLOWEST_POLL_SECONDS = 30;
    private static final Predicate<String> ON = Boolean::parseBoolean;

    private final Platform onos;
    private final Findings findings;

    SettingsCheck(Platform onos, Findings findings) {
        this.onos = onos;
        this.findings = findings;
    }

    void run(Status status, Allocation allocation) {
        if (status.mode() == Status.Mode.PAUSED) {
            findings.add(PROBLEM, "paused", "Weir is paused, so it sets no limit and changes none", "Resume it",
                    Remedies.console("weir:resume"));
        }
        if (Boolean.parseBoolean(status.settings().get("dryRun"))) {
            findings.add(PROBLEM, "dry-run", "Weir is in a dry run, so it sets no limit and changes none",
                    "End it once weir:flows looks right", Remedies.console("cfg set", WEIR, "dryRun", false));
        }
        if (!allocation.plan().network.observation().skipped().isEmpty()) {
            flag(PROBLEM, COMPILERS, "useFlowObjectives", ON,
                    "Weir may be unable to copy the rules of intents that were submitted meanwhile");
        }
        if (!ON.test(valueOf(property(RULES, "importExtraneousRules")))) {
            flag(WARNING, RULES, "allowExtraneousRules", ON, "switches may hold rules that Weir cannot see, which can"
                    + " take a flow's packets or lose their own to it; setting it back deletes such rules");
        }
        flag(WARNING, RULES, "purgeOnDisconnection", ON, "limits lapse for a while when a switch reconnects");
        flag(WARNING, METERS, "purgeOnDisconnection", ON, "limits lapse for a while when a switch reconnects");
        flag(WARNING, RULE_POLLS, "pollStatsPeriodically", ON.negate(),
                "ONOS does not restore lost rules, and Weir cannot measure the flows that it does not meter");
        flagSlow(RULE_POLLS, "flowPollFrequency", "lost rules and unmetered flows' traffic are noticed late");
        flagSlow(PORT_POLLS, "portStatsPollFrequency", "errors on links are noticed late");
        flagSlow(METER_POLLS, "meterStatsPollInterval", "ONOS confirms meters late");
    }

    private void flagSlow(String component, String name, String effect) {
        flag(WARNING, component, name,
                seconds -> Objects.requireNonNullElse(Ints.tryParse(seconds), 0) > SLOWEST_POLL_SECONDS, effect);
    }

    private void flag(Severity severity, String component, String name, Predicate<String> harmful, String effect) {
        ConfigProperty property = property(component, name);
        if (property != null && harmful.test(valueOf(property))) {
            findings.add(severity, "onos-setting", "ONOS's " + component.substring(component.lastIndexOf('.') + 1)
                    + " has " + name + " " + valueOf(property) + ", so " + effect, "Go back to ONOS's default",
                    Remedies.console("cfg set", component, name, property.defaultValue()));
        }
    }

    /** Returns null if the component is not running, or this ONOS has no such setting. */
    private @Nullable ConfigProperty property(String component, String name) {
        // ONOS logs an error when it is asked about a component that it does not have.
        return onos.settings().getComponentNames().contains(component)
                ? onos.settings().getProperty(component, name) : null;
    }

    private static String valueOf(@Nullable ConfigProperty property) {
        return property == null ? "" : String.valueOf(property.value()).strip();
    }
}
