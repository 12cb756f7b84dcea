package org.weir.agent.loop;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.onosproject.net.DeviceId;
import org.weir.agent.check.Checker;
import org.weir.agent.model.FlowCatalog;
import org.weir.agent.model.Limit;
import org.weir.agent.model.Observation;
import org.weir.agent.model.RouteProgress;
import org.weir.agent.model.SampleSource;
import org.weir.agent.model.Settings;
import org.weir.agent.model.SwitchReport;
import org.weir.agent.policy.Policy;

/** What a leader needs of the node that it runs on. */
public interface Node {

    Settings settings();

    Policy policy();

    /** Returns the network as it is now. {@code complete} may add to the reports that the masters gave. */
    Observation observe(UnaryOperator<Map<DeviceId, SwitchReport>> complete);

    /** Asks every master for its switches' reports. {@code warnings} hears what else is wrong on the nodes. */
    Map<DeviceId, SwitchReport> reports(Consumer<String> warnings);

    /** Hands switches' new limits to this node's enforcer; the future completes when it has acted on them. */
    CompletableFuture<Void> enforce(Map<DeviceId, List<Limit>> limits);

    /** Returns the settings in force, as they were written. */
    Map<String, String> settingTexts();

    /** Returns the switches that this node masters. */
    Set<DeviceId> mastered();

    FlowCatalog catalog();

    SampleSource samples();

    Checker checker();

    /** Returns how far each route that was handed to the enforcers has come, by flow id. */
    default Map<String, RouteProgress> routeProgress() {
        return Map.of();
    }
}
