package org.weir.agent;

import com.google.common.collect.Iterables;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.onosproject.net.DeviceId;
import org.weir.agent.check.Checker;
import org.weir.agent.cluster.NodeReport;
import org.weir.agent.cluster.Peers;
import org.weir.agent.cluster.SharedState;
import org.weir.agent.enforce.Enforcer;
import org.weir.agent.loop.Node;
import org.weir.agent.model.FlowCatalog;
import org.weir.agent.model.Limit;
import org.weir.agent.model.Observation;
import org.weir.agent.model.RouteProgress;
import org.weir.agent.model.SampleSource;
import org.weir.agent.model.Settings;
import org.weir.agent.model.SwitchReport;
import org.weir.agent.model.Traffic;
import org.weir.agent.observe.Observer;
import org.weir.agent.observe.counters.Sampler;
import org.weir.agent.policy.Policy;
import org.weir.agent.policy.PolicySource;
import org.weir.agent.settings.SettingsSource;

/** This node's stages, joined with what the other nodes report, as the leader sees them. */
final class LocalNode implements Node {

    private final SettingsSource settings;
    private final PolicySource policy;
    private final Observer observer;
    private final Enforcer enforcer;
    private final SharedState state;
    private final Peers peers;
    private final Sampler sampler;
    private final SampleSource samples;
    private final Checker checker;

    LocalNode(SettingsSource settings, PolicySource policy, Observer observer, Enforcer enforcer, SharedState state,
              Peers peers, Sampler sampler, SampleSource samples, Checker checker) {
        this.settings = settings;
        this.policy = policy;
        this.observer = observer;
        this.enforcer = enforcer;
        this.state = state;
        this.peers = peers;
        this.sampler = sampler;
        this.samples = samples;
        this.checker = checker;
    }

    /** Returns what a leader on another node needs from this one. */
    NodeReport report(boolean withTraffic) {
        NodeReport.Builder report = new NodeReport.Builder().warnings(warnings());
        enforcer.reports().forEach((device, switchReport) -> {
            report.putSwitches(device.toString(), switchReport);
            if (withTraffic) {
                report.putOffered(device.toString(), observer.offeredAt(device));
            }
        });
        return report.build();
    }

    @Override
    public Settings settings() {
        return settings.get();
    }

    @Override
    public Map<String, String> settingTexts() {
        return settings.texts();
    }

    @Override
    public Policy policy() {
        return policy.current();
    }

    @Override
    public Set<DeviceId> mastered() {
        return enforcer.reports().keySet();
    }

    @Override
    public FlowCatalog catalog() {
        return observer.catalog();
    }

    @Override
    public SampleSource samples() {
        return samples;
    }

    @Override
    public Checker checker() {
        return checker;
    }

    @Override
    public Observation observe(UnaryOperator<Map<DeviceId, SwitchReport>> complete) {
        List<NodeReport> others = peers.gather(true);
        Map<DeviceId, Map<String, Traffic>> offered = new HashMap<>();
        others.forEach(report -> putByDevice(report.offered(), offered));
        return observer.observe(complete.apply(switches(others)), offered);
    }

    @Override
    public Map<DeviceId, SwitchReport> reports(Consumer<String> warnings) {
        List<NodeReport> others = peers.gather(false);
        warnings().forEach(warnings);
        others.forEach(report -> report.warnings().forEach(warnings));
        return switches(others);
    }

    @Override
    public CompletableFuture<Void> enforce(Map<DeviceId, List<Limit>> limits) {
        return enforcer.want(limits);
    }

    @Override
    public Map<String, RouteProgress> routeProgress() {
        return enforcer.routeProgress();
    }

    private Map<DeviceId, SwitchReport> switches(List<NodeReport> others) {
        Map<DeviceId, SwitchReport> switches = new HashMap<>(enforcer.reports());
        others.forEach(report -> putByDevice(report.switches(), switches));
        return switches;
    }

    private Iterable<String> warnings() {
        return Iterables.concat(settings.warnings(), policy.warnings(), observer.warnings(), state.warnings(),
                enforcer.warnings(), sampler.warnings());
    }

    private static <T> void putByDevice(Map<String, T> byName, Map<DeviceId, T> byDevice) {
        byName.forEach((name, value) -> byDevice.put(DeviceId.deviceId(name), value));
    }
}
